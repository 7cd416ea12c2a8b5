"""Prints the speed of `sim`, for docs/reference/speed.md. It needs a display. Usage: sim_speed.py PROGRAM"""

import os
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from costs import PANEL, RUNS, Command, cost_of, medians, sim

GAME = Path(__file__).resolve().parents[2] / "examples/bricks/bricks.v"
GAME_BACKGROUND = "101830"
FRAME_CLOCKS = 1344 * 806
REAL_TIME_HZ = 65e6


def build_baseline(folder: Path) -> Path:
    here = Path(__file__).resolve().parent
    fast = ["-O3", "--x-assign", "fast", "--x-initial", "fast", "-MAKEFLAGS", "OPT_FAST=-O3 OPT_GLOBAL=-O3"]
    sources = [str(here / "baseline.v"), str(here / "baseline.cc")]
    cost_of(["verilator", "--cc", "--exe", "--build", *fast, "--Mdir", folder, *sources])
    return folder / "Vbaseline"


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


def report_window(program: str) -> None:
    print("--watch, against the same run without a window, or against real time where that is slower")
    for name, level, frames, more in (
        ("noise", "pin", 60, []),
        ("noise", "word", 200, []),
        ("bricks", "pin", 60, ["--source", str(GAME)]),
        ("bricks", "word", 100, ["--source", str(GAME)]),
    ):
        plain, watched = medians(sim(program, level, frames, *more), sim(program, level, frames, *more, "--watch"))
        least = max(plain.seconds, frames * FRAME_CLOCKS / REAL_TIME_HZ)
        rate, share = frames / watched.seconds, least / watched.seconds
        print(f"  {name:6} {level:4} {rate:4.1f} frames a second  {share:.2f} of the rate")


def report_recording(program: str, folder: Path) -> None:
    print("--record, 10 frames against 100: the largest process")
    for name in ("a.gif", "a.mp4"):
        few, many = (
            cost_of(sim(program, "word", frames, "--source", GAME, "--record", folder / name)) for frames in (10, 100)
        )
        print(
            f"  {name}    {few.seconds:.2f} and {many.seconds:.2f} s  {few.megabytes:.0f} and {many.megabytes:.0f} MB"
        )


def seconds_until_shown(text: str) -> float:
    """The window's title has the verdict, and the colour under the pointer."""
    start = time.perf_counter()
    point = "xdotool search --name paneldrive mousemove --window %1 9 9 getwindowname".split()
    while text not in subprocess.run(point, capture_output=True, text=True, check=False).stdout:
        if time.perf_counter() - start > 120:
            sys.exit(f"the window never shows {text}")
        time.sleep(0.05)
    return time.perf_counter() - start


def report_turnaround(program: str, folder: Path) -> None:
    (cached,) = medians(sim(program, "pin", 1, "--source", GAME))
    source = folder / GAME.name
    source.write_text(GAME.read_text())
    command: Command = [program, "sim", PANEL, "--source", source, "--watch"]
    edits = []
    with subprocess.Popen(command, stdout=subprocess.DEVNULL) as watching:
        try:
            opened = seconds_until_shown(GAME_BACKGROUND)
            for edit in range(RUNS):
                colour = f"{4 * edit:06x}"  # which a 6-bit panel shows as it is
                source.write_text(GAME.read_text().replace(GAME_BACKGROUND, colour))
                edits.append(seconds_until_shown(colour))
        finally:
            watching.terminate()
    print(f"--source, cached: {cached.seconds:.2f} s for one frame, and {opened:.2f} s to a picture in the window")
    print(f"--source, edited: {statistics.median(edits):.2f} s from the save to the new picture")


def main() -> None:
    program = sys.argv[1]
    subprocess.run(["verilator", "--version"], check=True)
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        os.environ["XDG_CACHE_HOME"] = str(folder / "cache")  # so that no edit has been compiled before
        baseline = build_baseline(folder / "baseline")
        report_rates(program, baseline)
        report_growth(program)
        report_all(program, baseline)
        report_window(program)
        report_turnaround(program, folder)
        report_recording(program, folder)


if __name__ == "__main__":
    main()
