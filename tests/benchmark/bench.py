"""Prints the speed of `check` and of the catalogue, for docs/reference/speed.md. Usage: bench.py PROGRAM"""

import os
import shutil
import sys
import tempfile
from pathlib import Path

from costs import PANEL, Command, cost_of, medians, sim

PANELS = Path(__file__).resolve().parents[2] / "panels"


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
        report_check(program, folder)
        report_look_up(program, folder / "copy")
        report_bitstreams(program, folder)


if __name__ == "__main__":
    main()
