#!/usr/bin/env python3
"""Follows a page of the manual in an empty folder, as a new user would. Usage: follow.py PROGRAM PAGE

Each fenced block is a step:

- A block whose first line is a comment with only a file's name is saved as that file.
- Each command of any other `sh` block is run, in a shell of its own, and must exit with 0. After
  `<!-- exit status N -->`, the block's last command must exit with N.
- The lines of a `text` block must be in the output of the `sh` block before it, in order. Spacing does not
  matter, and `...` stands for anything.
- A block after `<!-- not run: REASON -->` is passed over. Any other block is an error.

`<!-- with the files of PAGE -->` first saves the files of another page. $PANELDRIVE is the checkout.
"""

import os
import re
import subprocess
import sys
import tempfile
from pathlib import Path

from pages import ROOT, Block, blocks


class BrokenPage(Exception):
    pass


def save_if_file(block: Block, folder: Path) -> bool:
    heading = re.match(r"(?://|#) ([\w-]+\.\w+)\n", block.body)
    if heading:
        (folder / heading[1]).write_text(block.body)
    return heading is not None


def run(block: Block, folder: Path, program: Path) -> str:
    """Returns what the block's commands printed."""
    env = os.environ | {"PATH": f"{program.parent}:{os.environ['PATH']}", "PANELDRIVE": str(ROOT)}
    commands = [line for line in block.body.replace("\\\n", "").splitlines() if line.strip()]
    last_status = int(block.note.removeprefix("exit status ")) if block.note else 0
    output = ""
    for number, command in enumerate(commands, 1):
        shell = ["bash", "-e", "-o", "pipefail", "-c", f"exec 2>&1; {command}"]
        done = subprocess.run(shell, cwd=folder, env=env, input="", capture_output=True, text=True, check=False)
        print(f"$ {command}\n{done.stdout}", end="", flush=True)
        wanted = last_status if number == len(commands) else 0
        if done.returncode != wanted:
            raise BrokenPage(f"{block.place}: `{command}` exited with {done.returncode}, not {wanted}")
        output += done.stdout
    return output


def find_quotation(block: Block, output: str) -> None:
    remaining = (" ".join(line.split()) for line in output.splitlines())
    for line in block.body.splitlines():
        quoted = " ".join(line.split())
        pattern = ".*".join(map(re.escape, quoted.split("...")))
        if quoted not in ("", "...") and not any(re.fullmatch(pattern, printed) for printed in remaining):
            raise BrokenPage(f"{block.place}: the output lacks `{quoted}`, or has it in another order")


def follow(page: Path, program: Path) -> None:
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        for other in re.findall(r"<!-- with the files of (\S+) -->", page.read_text()):
            for block in blocks(page.parent / other):
                save_if_file(block, folder)
        output = None
        for block in blocks(page):
            if block.note.startswith("not run: ") or save_if_file(block, folder):
                continue
            if block.language == "sh":
                output = run(block, folder, program)
            elif block.language == "text" and output is not None:
                find_quotation(block, output)
            else:
                raise BrokenPage(f"{block.place}: this block is not a file, commands or their output")
        if output is None:
            raise BrokenPage(f"{page}: there is nothing to run")


if __name__ == "__main__":
    try:
        follow(Path(sys.argv[2]), Path(sys.argv[1]).absolute())
    except BrokenPage as error:
        sys.exit(str(error))
