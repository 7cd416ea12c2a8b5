"""Prints the measurements of docs/reference/speed.md. Usage: bench.py PROGRAM"""

import os
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

RUNS = 5
PANEL = "n150x6-l03"
PANELS = Path(__file__).resolve().parents[2] / "panels"
FRAME_CLOCKS = 1344 * 806
REAL_TIME_HZ = 65e6

Command = Sequence[str | Path]


@dataclass
class Cost:
    seconds: float
    cpu_seconds: float
    megabytes: float


def cost_of(command: Command) -> Cost:
    """GNU time counts the memory, since a child's own count would start at the size of this process."""
    start = time.perf_counter()
    timed: Command = ["time", "-f", "%U %S %M", *command]
    done = subprocess.run(timed, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE, text=True, check=False)
    seconds = time.perf_counter() - start
    if done.returncode != 0:
        sys.exit(f"{done.stderr}failed: {command}")
    user, system, kilobytes = map(float, done.stderr.split()[-3:])
    return Cost(seconds, user + system, kilobytes / 1024)


def medians(*commands: Command) -> list[Cost]:
    """The commands take turns, so that a busy machine slows them alike."""
    rounds = [[cost_of(command) for command in commands] for _ in range(RUNS)]
    return [
        Cost(
            statistics.median(cost.seconds for cost in costs),
            statistics.median(cost.cpu_seconds for cost in costs),
            statistics.median(cost.megabytes for cost in costs),
        )
        for costs in zip(*rounds, strict=True)
    ]


def build_baseline(folder: Path) -> Path:
    here = Path(__file__).resolve().parent
    fast = ["-O3", "--x-assign", "fast", "--x-initial", "fast", "-MAKEFLAGS", "OPT_FAST=-O3 OPT_GLOBAL=-O3"]
    sources = [str(here / "baseline.v"), str(here / "baseline.cc")]
    cost_of(["verilator", "--cc", "--exe", "--build", *fast, "--Mdir", folder, *sources])
    return folder / "Vbaseline"


def sim(program: str, level: str, frames: int, *more: str | Path) -> Command:
    return [program, "sim", PANEL, "--level", level, "--frames", str(frames), *more]


def report_rates(program: str, baseline: Path) -> None:
    runs = [("baseline", 200), ("word", 200), ("pin", 40)]
    costs = medians([baseline, "200"], *(sim(program, level, frames) for level, frames in runs[1:]))
    rates = [frames * FRAME_CLOCKS / cost.seconds for (_, frames), cost in zip(runs, costs, strict=True)]
    print(f"{PANEL}, noise, every check on; whole commands, medians of {RUNS} interleaved runs")
    for (name, _), rate, cost in zip(runs, rates, costs, strict=True):
        print(
            f"  {name:8} {rate / 1e6:6.1f} million pixel clocks a second  {rate / rates[0]:.2f} of the baseline"
            f"  {rate / REAL_TIME_HZ:.2f} of real time  {cost.cpu_seconds / cost.seconds:.1f} cores"
        )


def report_growth(program: str) -> None:
    print("10 frames against 100")
    for level in ("word", "pin"):
        few, many = medians(sim(program, level, 10), sim(program, level, 100))
        seconds = f"{few.seconds:.2f} and {many.seconds:.2f} s"
        print(f"  {level:8} {seconds}  {few.megabytes:.0f} and {many.megabytes:.0f} MB")


def report_all(program: str, baseline: Path) -> None:
    unit, cost = medians([baseline, "40"], [program, "sim", "--all"])
    print(
        f"sim --all: {cost.seconds:.2f} s, or {cost.seconds / unit.seconds:.1f} runs of 40 baseline frames"
        f"  {cost.megabytes:.0f} MB  {cost.cpu_seconds / cost.seconds:.1f} of {os.cpu_count()} cores"
    )


def report_check(program: str, folder: Path) -> None:
    print("check, against GTKWave's vcd2fst on the same VCD")
    wave = folder / "link.vcd"
    for frames in (1, 10):
        cost_of(sim(program, "pin", frames, "--wave", wave, "--wave-lines", "all"))
        check, convert = medians(
            [program, "check", wave, "--panel", PANEL, "--expect-pattern", "noise"],
            ["vcd2fst", wave, folder / "link.fst"],
        )
        print(
            f"  {wave.stat().st_size / 1e6:5.0f} MB file: {check.seconds:.2f} s and {check.megabytes:.0f} MB,"
            f" against {convert.seconds:.2f} s"
        )


def report_bitstreams(program: str, folder: Path) -> None:
    """These are long, so each runs once."""
    print("check of a bitstream: compiled afresh, and from the cache; then a whole build with a power cycle")
    models = Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache") / "paneldrive/models"
    fpgas = [("ice40hx8k-breakout", "hx8k", "bin"), ("ulx3s", "12f", "bit"), ("ulx3s", "85f", "bit")]
    for board, device, ending in fpgas:
        target = ["--board", board, "--device", device]
        build: Command = [program, "build", PANEL, *target, "-o", folder]
        cost_of(build)
        shutil.rmtree(models, ignore_errors=True)
        bitstream = folder / f"{PANEL}-{board}.{ending}"
        check: Command = [program, "check", bitstream, "--panel", PANEL, *target, "--expect-pattern", "bars"]
        costs = [cost_of(check), cost_of(check), cost_of([*build, "--verify", "--power-cycle"])]
        print(f"  {board} {device}:", *(f"{cost.seconds:.0f} s and {cost.megabytes:.0f} MB;" for cost in costs))


def report_look_up(program: str, folder: Path) -> None:
    """Runs a copy of the program, whose catalogue can be grown."""
    panels = shutil.copytree(PANELS, folder / "share/paneldrive/panels")
    copy = shutil.copy(program, folder / "paneldrive")
    by_file, by_label = [copy, "show", PANEL], [copy, "show", "LP156WH4-TLA1"]
    print("show, of a part number against a panel file")
    for size in (1, 10):
        for table in (PANELS / "catalogue").glob("*.tsv"):
            credit, heading, *rows = table.read_text().splitlines(keepends=True)
            others = [f"Z{n}{row}" for n in range(1, size) for row in rows]
            (panels / "catalogue" / table.name).write_text("".join([credit, heading, *others, *rows]))
        file, label = medians(by_file, by_label)
        more = f"{1e3 * (label.seconds - file.seconds):.0f} ms and {label.megabytes - file.megabytes:.0f} MB more"
        print(f"  catalogue x {size:<2} {more}")


def main() -> None:
    program = sys.argv[1]
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        baseline = build_baseline(folder / "baseline")
        report_rates(program, baseline)
        report_growth(program)
        report_all(program, baseline)
        report_check(program, folder)
        report_look_up(program, folder / "copy")
        report_bitstreams(program, folder)


if __name__ == "__main__":
    main()
