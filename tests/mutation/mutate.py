#!/usr/bin/env python3
"""Mutation testing: edits the RTL at random, and counts the edits that the benches in tests/rtl catch."""

import argparse
import os
import random
import re
import shutil
import subprocess
import sys
import tempfile
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from functools import cache
from pathlib import Path

from mutants import RTL, Mutant, all_mutants, portable_files, published_faults

HERE = Path(__file__).resolve().parent
sys.path.append(str(HERE.parent / "rtl"))

import benches  # noqa: E402

TARGET_PERCENT = 95
CAUGHT, SURVIVED, INVALID = "caught", "survived", "invalid"


@cache
def modules_under(file: Path) -> frozenset[str]:
    """The module in a file, and all that it instantiates, however deep."""
    found = {file.stem}
    for name in re.findall(r"^\s*(\w+) (?:#\(|u_)", file.read_text(), re.MULTILINE):
        for folder in (*benches.folders_of(RTL), benches.HERE):
            if (folder / f"{name}.v").exists():
                found |= modules_under(folder / f"{name}.v")
    return frozenset(found)


def benches_for(file: str) -> list[str]:
    """The benches that hold a module, the closest to it first."""
    held = {name: modules_under(benches.HERE / f"{name}_bench.v") for name in benches.names()}
    return sorted((name for name in held if Path(file).stem in held[name]), key=lambda name: len(held[name]))


def well_formed(file: str, rtl: Path) -> bool:
    """Whether the widths still match. Lint would refuse any other edit before a test ran."""
    command = ["verilator", "--lint-only", "-Wno-fatal", str(rtl / file)]
    command += [f"+incdir+{folder}" for folder in benches.folders_of(rtl)]
    log = subprocess.run(command, capture_output=True, text=True, check=False).stderr
    return not re.search(r"%Error|%Warning-(WIDTH|SELRANGE)", log)


def trial(mutant: Mutant) -> str:
    with tempfile.TemporaryDirectory() as folder:
        rtl = shutil.copytree(RTL, Path(folder) / "rtl")
        (rtl / mutant.file).write_text(mutant.source())
        if not well_formed(mutant.file, rtl):
            return INVALID
        for name in benches_for(mutant.file):
            outcome = benches.run_bench(name, rtl)
            if not outcome.passed:
                return CAUGHT if outcome.compiled else INVALID
    return SURVIVED


@cache
def known_survivors() -> dict[str, str]:
    """From survivors.txt: each paragraph is a reason, and the mutants that it explains."""
    reasons = {}
    for paragraph in (HERE / "survivors.txt").read_text().split("\n\n"):
        lines = paragraph.splitlines()
        reason = " ".join(line[2:] for line in lines if line.startswith("# "))
        reasons.update({line: reason for line in lines if not line.startswith("#")})
    return reasons


def run_trials(pool: list[Mutant], count: int, jobs: int) -> dict[Mutant, str]:
    """Tries mutants in order until `count` of them have been valid Verilog."""
    verdicts: dict[Mutant, str] = {}
    with ThreadPoolExecutor(jobs) as workers:
        while pool and len(verdicts) < count:
            batch, pool = pool[: count - len(verdicts)], pool[count - len(verdicts) :]
            for mutant, verdict in zip(batch, workers.map(trial, batch), strict=True):
                if verdict != INVALID:
                    verdicts[mutant] = verdict
                if verdict == SURVIVED:
                    print(f"{mutant}\n    {known_survivors().get(str(mutant), 'NOT EXPLAINED')}", flush=True)
    return verdicts


def report(verdicts: dict[Mutant, str]) -> bool:
    reasons = known_survivors()
    drawn = Counter(mutant.file for mutant in verdicts)
    survivors = [mutant for mutant, verdict in verdicts.items() if verdict == SURVIVED]
    for file in sorted(drawn):
        print(f"{file:<28}{drawn[file]:4} mutants{sum(mutant.file == file for mutant in survivors):4} survived")

    equivalent = sum(reasons.get(str(mutant), "").startswith("Equivalent") for mutant in survivors)
    unexplained = sum(str(mutant) not in reasons for mutant in survivors)
    caught = len(verdicts) - len(survivors)
    percent = 100 * caught / max(1, len(verdicts) - equivalent)
    print(f"{len(verdicts)} mutants: {caught} caught, {equivalent} equivalent, {len(survivors) - equivalent} missed.")
    print(f"Caught {percent:.1f} % of those not equivalent (target {TARGET_PERCENT} %); {unexplained} not explained.")
    return percent >= TARGET_PERCENT and unexplained == 0


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--count", type=int, default=400, help="mutants to draw, beside the four published faults")
    parser.add_argument("--file", action="append", choices=portable_files(), help="draw from this file only")
    parser.add_argument("--jobs", type=int, default=os.cpu_count())
    options = parser.parse_args()

    pool = [mutant for mutant in all_mutants() if not options.file or mutant.file in options.file]
    random.Random(options.seed).shuffle(pool)
    faults = published_faults()
    pool = [*faults.values(), *pool]
    count = len(faults) + options.count

    # A file that lint refuses anyway would lose all its mutants in silence.
    for file in portable_files():
        if not well_formed(file, RTL):
            sys.exit(f"{file} does not pass lint with no mutation")

    # A bench that fails anyway would seem to catch everything.
    for name in sorted({name for mutant in pool[:count] for name in benches_for(mutant.file)}):
        outcome = benches.run_bench(name)
        if not outcome.passed:
            sys.exit(f"the {name} bench fails with no mutation: {outcome.log}")

    print(f"Drawing {options.count} of {len(pool) - len(faults)} possible edits, with seed {options.seed}.")
    verdicts = run_trials(pool, count, options.jobs)
    for name, fault in faults.items():
        print(f"{name}: {verdicts.get(fault, INVALID)}")
    return 0 if report(verdicts) and all(verdicts.get(fault) == CAUGHT for fault in faults.values()) else 1


if __name__ == "__main__":
    sys.exit(main())
