"""Runs clang-tidy on every C++ file of the build. Usage: tidy.py BUILD_FOLDER

Nearly all of its time goes on library headers, so a target's files are read as one where they can be.
"""

import json
import os
import re
import shlex
import subprocess
import sys
import tempfile
from collections import defaultdict
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent


def findings(sources: list[Path], flags: list[str]) -> str:
    with tempfile.NamedTemporaryFile("w", suffix=".cpp") as joined:
        joined.writelines(f'#include "{source}"  // NOLINT\n' for source in sources)
        joined.flush()
        command = ["clang-tidy", "--quiet", f"--config-file={ROOT / '.clang-tidy'}", joined.name, "--", *flags]
        done = subprocess.run(command, capture_output=True, text=True, check=False)
    if len(sources) > 1 and "clang-diagnostic-error" in done.stdout:  # two files use one private name
        print(f"{sources[0].parent}: reading each file alone, which is slower", flush=True)
        return "".join(findings([source], flags) for source in sources)
    return "" if done.returncode == 0 else done.stdout + done.stderr


def main() -> None:
    build = Path(sys.argv[1]).resolve()
    sources: dict[str, list[Path]] = defaultdict(list)
    flags: dict[str, list[str]] = {}
    for entry in json.loads((build / "compile_commands.json").read_text()):
        source = Path(entry["file"])
        if not source.is_relative_to(ROOT) or source.is_relative_to(build):
            continue
        words = shlex.split(entry["command"])
        target = words[words.index("-o") + 1].split(".dir/")[0]
        sources[target].append(source)
        flags[target] = [
            word
            for before, word in zip(words, words[1:], strict=False)
            if re.match("-(D|I|std=|isystem)", word) or before == "-isystem"
        ]
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        sys.exit("".join(pool.map(findings, sources.values(), flags.values())) or 0)


if __name__ == "__main__":
    main()
