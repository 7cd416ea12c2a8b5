#!/usr/bin/env python3
"""Builds every panel on every board at several seeds, and prints the table in docs/reference/boards.md.

Fails if a build misses timing, or has under 10 % to spare on its fastest clock.
"""

import argparse
import itertools
import json
import os
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parents[2]
LEAST_MARGIN = 0.10


@dataclass(frozen=True)
class Build:
    report: dict[str, Any] | None  # None if there was no build
    errors: str


def build(program: str, panel: str, board: str, seed: int, verify: bool) -> Build:
    with tempfile.TemporaryDirectory() as folder:
        command = [program, "build", panel, "--board", board, "--seed", str(seed), "--json", "-o", folder]
        if verify:
            command.append("--verify")
        done = subprocess.run(command, capture_output=True, text=True, check=False)
    print(f"{panel} on {board}, seed {seed}: status {done.returncode}", file=sys.stderr)
    return Build(json.loads(done.stdout) if done.returncode in (0, 1) else None, done.stderr.strip())


def margin(clock: dict[str, Any]) -> float:
    return float(clock["achieved_mhz"] / clock["required_mhz"] - 1)


def row(builds: list[Build]) -> tuple[list[str], bool]:
    """A pair's cells, and whether it met the target."""
    reports = [each.report for each in builds if each.report is not None]
    if len(reports) < len(builds):
        errors = next(each.errors for each in builds if each.report is None)
        misfit = not reports and "does not fit" in errors
        print(errors, file=sys.stderr)
        return ["does not fit" if misfit else "FAILED", "", "", "", ""], misfit

    clocks = [report["clocks"] for report in reports]
    fastest = min((max(each, key=lambda clock: clock["required_mhz"]) for each in clocks), key=margin)
    link = min(margin(clock) for each in clocks for clock in each if clock["name"] == "clk_link")
    passed = all(report["pass"] for report in reports) and margin(fastest) >= LEAST_MARGIN
    return [
        f"{reports[0]['link_clock_hz'] / 1e6:.3f}",
        str(reports[0]["luts"]),
        str(reports[0]["ffs"]),
        f"{link:.0%}",
        f"{margin(fastest):.0%} at {fastest['required_mhz']:.1f} MHz" + ("" if passed else " FAILED"),
    ], passed


def names(folder: str) -> list[str]:
    return sorted(path.stem for path in (ROOT / folder).glob("*.toml"))


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("program")
    parser.add_argument("--seeds", type=int, default=10, help="seeds from 1 to this")
    parser.add_argument("--panel", action="append", help="only this panel; may be repeated")
    parser.add_argument("--board", action="append", help="only this board; may be repeated")
    parser.add_argument("--verify", action="store_true", help="also simulate each pair's netlist, once")
    parser.add_argument("--jobs", type=int, default=os.cpu_count())
    options = parser.parse_args()

    pairs = list(itertools.product(options.panel or names("panels"), options.board or names("constraints")))
    with ThreadPoolExecutor(options.jobs) as pool:
        started = [
            [
                pool.submit(build, options.program, panel, board, seed, options.verify and seed == 1)
                for seed in range(1, options.seeds + 1)
            ]
            for panel, board in pairs
        ]
        rows = [row([future.result() for future in futures]) for futures in started]

    print("| Panel | Board | Link clock, MHz | LUTs | Flip-flops | Link margin | Fastest clock's margin |")
    print("|---|---|---|---|---|---|---|")
    for pair, (cells, _) in zip(pairs, rows, strict=True):
        print("| " + " | ".join([*pair, *cells]) + " |")
    return 0 if all(passed for _, passed in rows) else 1


if __name__ == "__main__":
    sys.exit(main())
