"""Runs clang-tidy on every C++ file of the build. Usage: tidy.py BUILD_FOLDER

Nearly all of its time goes on library headers, so each target's files are joined and read as one.
"""

import json
import os
import re
import shlex
import subprocess
import sys
from collections import defaultdict
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent


def flags_of(command: str) -> tuple[str, ...]:
    return tuple(word for word in shlex.split(command) if re.match(r"-(D|I|std=|isystem)|/.*(?<!\.cpp)$", word))


def main() -> None:
    build = Path(sys.argv[1]).resolve()
    groups: dict[tuple[Path, tuple[str, ...]], list[Path]] = defaultdict(list)
    for entry in json.loads((build / "compile_commands.json").read_text()):
        source = Path(entry["file"])
        if source.is_relative_to(ROOT) and not source.is_relative_to(build):
            groups[source.parent, flags_of(entry["command"].split(" ", 1)[1])].append(source)
    (build / "tidy").mkdir(exist_ok=True)

    def check(group: tuple[Path, tuple[str, ...]]) -> bool:
        folder, flags = group
        joined = build / "tidy" / f"{folder.parent.name}-{groups[group][0].stem}-{folder.name}.cpp"
        joined.write_text("".join(f'#include "{source}"  // NOLINT\n' for source in groups[group]))
        command = ["clang-tidy", "--quiet", f"--config-file={ROOT / '.clang-tidy'}", str(joined), "--", *flags]
        done = subprocess.run(command, capture_output=True, text=True, check=False)
        if done.returncode != 0:
            print(done.stdout, done.stderr, flush=True)
        return done.returncode == 0

    with ThreadPoolExecutor(os.cpu_count()) as pool:
        sys.exit(0 if all(list(pool.map(check, groups))) else 1)


if __name__ == "__main__":
    main()
