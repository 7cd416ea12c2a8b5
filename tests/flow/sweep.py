#!/usr/bin/env python3
"""Builds every panel on every board that fits it, at several seeds, and prints the table in docs/reference/boards.md.

Fails if a build misses timing, or has under 15 % to spare on any clock.
"""

import argparse
import json
import os
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from typing import Any

LEAST_MARGIN = 0.15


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
    """The cells for one panel on one board, and whether it met the target."""
    reports = [each.report for each in builds if each.report is not None]
    if len(reports) < len(builds):
        print(next(each.errors for each in builds if each.report is None), file=sys.stderr)
        return ["FAILED", "", "", ""], False

    tightest = min((clock for report in reports for clock in report["clocks"]), key=margin)
    passed = all(report["pass"] for report in reports) and margin(tightest) >= LEAST_MARGIN
    return [
        f"{reports[0]['link_clock_hz'] / 1e6:.3f}",
        str(reports[0]["luts"]),
        str(reports[0]["ffs"]),
        f"{margin(tightest):.0%} at {tightest['required_mhz']:.1f} MHz" + ("" if passed else " FAILED"),
    ], passed


def listed(program: str, kind: str, *more: str) -> list[dict[str, Any]]:
    done = subprocess.run([program, "list", kind, "--json", *more], capture_output=True, text=True, check=True)
    return list(json.loads(done.stdout)[kind])


def boards_for(program: str, panel: str) -> list[str]:
    """Those that fit, and those that would but for being experimental."""
    boards = listed(program, "boards", "--panel", panel)
    return [board["name"] for board in boards if board["fits"] or board["reason"].startswith("experimental")]


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("program")
    parser.add_argument("--seeds", type=int, default=10, help="seeds from 1 to this")
    parser.add_argument("--panel", action="append", help="only this panel; may be repeated")
    parser.add_argument("--board", action="append", help="only this board; may be repeated")
    parser.add_argument("--verify", action="store_true", help="also verify each design, once")
    parser.add_argument("--jobs", type=int, default=os.cpu_count())
    options = parser.parse_args()

    designs = [
        (panel, board)
        for panel in options.panel or [each["name"] for each in listed(options.program, "panels")]
        for board in boards_for(options.program, panel)
        if not options.board or board in options.board
    ]
    with ThreadPoolExecutor(options.jobs) as pool:
        started = [
            [
                pool.submit(build, options.program, panel, board, seed, options.verify and seed == 1)
                for seed in range(1, options.seeds + 1)
            ]
            for panel, board in designs
        ]
        rows = [row([future.result() for future in futures]) for futures in started]

    print("| Panel | Board | Link clock, MHz | LUTs | Flip-flops | Least margin |")
    print("|---|---|---|---|---|---|")
    for design, (cells, _) in zip(designs, rows, strict=True):
        print("| " + " | ".join([*design, *cells]) + " |")
    return 0 if rows and all(passed for _, passed in rows) else 1


if __name__ == "__main__":
    sys.exit(main())
