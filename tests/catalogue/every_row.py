#!/usr/bin/env python3
"""Prints the table of boards in docs/builder/catalogue.md, and takes every row of the catalogue through sim.

Fails if a row does not pass, if there are under 2000, or if under 90 % of them fit a board with no rework.
"""

import argparse
import json
import subprocess
import sys
from collections import Counter
from typing import Any

LEAST_ROWS = 2000
LEAST_SHARE = 0.9
BATCH = 50


def run(*command: str) -> Any:
    done = subprocess.run([*command, "--json"], capture_output=True, text=True, check=False)
    if done.returncode not in (0, 1):
        sys.exit(done.stderr)
    return json.loads(done.stdout)


def usable_rows(program: str) -> list[str]:
    found = run(program, "list", "panels", "*")["panels"]
    files = run(program, "list", "panels")["panels"]
    return [row["name"] for row in found if row not in files and "a clock" in row["summary"]]


def report_fits(program: str, names: list[str]) -> bool:
    as_sold: Counter[str] = Counter()
    fits: Counter[str] = Counter()
    for name in names:
        boards = run(program, "list", "boards", "--panel", name)["boards"]
        for board in boards:
            as_sold[f"`{board['name']}`"] += board["fits"] and not board["rework"]
            fits[f"`{board['name']}`"] += board["fits"]
        as_sold["some board"] += any(board["fits"] and not board["rework"] for board in boards)
        fits["some board"] += any(board["fits"] for board in boards)
    print(f"Of {len(names)} rows:\n\n| Board | With no rework | With rework, if need be |\n|---|---|---|")
    for board in fits:
        print(f"| {board} | {100 * as_sold[board] / len(names):.1f} % | {100 * fits[board] / len(names):.1f} % |")
    return as_sold["some board"] >= LEAST_SHARE * len(names)


def simulate(program: str, names: list[str]) -> bool:
    passed = 0
    for start in range(0, len(names), BATCH):
        for result in run(program, "sim", *names[start : start + BATCH], "--frames", "1")["results"]:
            if result["pass"] and result["measured"]["pixels_compared"] > 0:
                passed += 1
            else:
                print(f"{result['panel']} FAILED: {result['violations']}")
        print(f"{min(start + BATCH, len(names))} of {len(names)}", file=sys.stderr)
    print(f"\n{passed} of {len(names)} rows pass sim.")
    return passed == len(names)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("program")
    parser.add_argument("--no-sim", action="store_true", help="only print the table")
    arguments = parser.parse_args()
    names = usable_rows(arguments.program)
    enough = report_fits(arguments.program, names) and len(names) >= LEAST_ROWS
    return 0 if (arguments.no_sim or simulate(arguments.program, names)) and enough else 1


if __name__ == "__main__":
    sys.exit(main())
