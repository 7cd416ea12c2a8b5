"""Prints what the virtual panel costs in other people's benches, for docs/reference/speed.md.

Run it with the Python that has the wheel and requirements.txt. With arguments, it runs one cocotb test.
"""

import os
import subprocess
import sys
import tempfile
from dataclasses import dataclass
from pathlib import Path

from cocotb_tools.check_results import get_results
from cocotb_tools.runner import get_runner
from costs import RUNS, Command, cost_of, medians

HERE = Path(__file__).resolve().parent
LIBRARIES = [f"-y{HERE.parents[1] / folder}" for folder in ("rtl", "examples/own_bench", "tests/simulators")]


@dataclass
class Mode:
    """Of vga_design.v, at 25 MHz."""

    width: int
    height: int

    def microseconds(self, frames: int) -> int:
        return (40 + frames * (self.height + 45)) * (self.width + 160) // 25

    def write_files(self) -> None:
        import cv2
        import numpy as np

        y, x = np.indices((self.height, self.width))
        cv2.imwrite("want.png", np.dstack([x ^ y, y, x]).astype(np.uint8))
        totals = [self.width + more for more in (0, 16, 112, 160)] + [self.height + more for more in (0, 10, 12, 45)]
        Path("mode.txt").write_text(f"25 {' '.join(map(str, totals))} -hsync -vsync")
        cost_of(["paneldrive", "import", "mode.txt", "--mapping", "rgb888", "--force", "-o", "panel.toml"])


VGA, SMALL = Mode(640, 480), Mode(160, 120)
THEIR_VGA = (
    "+hactive=640 +hfront=16 +hsync=96 +hback=48 +vactive=480 +vfront=10 +vsync=2 +vback=33 +first_line=490 +pattern=0"
)


def flags(tool: str) -> list[str]:
    return subprocess.check_output(["paneldrive", "flags", tool], text=True).split()


def in_icarus(microseconds: int, **parameters: int) -> Command:
    program = "-".join(map(str, parameters.values())) + ".vvp"
    settings = [f"-Pmodule_cost.{name}={value}" for name, value in parameters.items()]
    sources = [HERE / "module_cost.v", HERE / "vga_design.v"]
    cost_of(["iverilog", *flags("iverilog"), *LIBRARIES, *settings, "-o", program, *sources])
    return ["vvp", *flags("vvp"), program, f"+us={microseconds}", *THEIR_VGA.split()]


def in_cocotb(simulator: str, monitor: str, clock: str = "gpi", mode: Mode = VGA, frames: int = 1) -> Command:
    return [sys.executable, __file__, simulator, monitor, clock, str(mode.width), str(mode.height), str(frames)]


def run_cocotb(simulator: str, monitor: str, clock: str, mode: Mode, frames: int) -> None:
    runner = get_runner(simulator)
    source = HERE / ("vga_design.vhd" if simulator == "ghdl" else "vga_design.v")
    sizes = {} if simulator == "ghdl" else {"WIDTH": mode.width, "HEIGHT": mode.height}
    runner.build(sources=[source], hdl_toplevel="vga_design", parameters=sizes, build_dir=".", always=True)
    plusargs = [f"+monitor={monitor}", f"+clock={clock}", f"+frames={frames}", f"+us={mode.microseconds(frames)}"]
    sys.exit(get_results(runner.test("monitor_cost", "vga_design", plusargs=plusargs)) != (1, 0))


def report_modules() -> None:
    print(f"one frame under Icarus, without the module and with it; medians of {RUNS} interleaved runs")
    for name, microseconds, design in (
        ("LVDS, XGA, bars", 16_800, {"LVDS": 1}),
        ("parallel, VGA, two counters", VGA.microseconds(1), {"LVDS": 0}),
        ("parallel, VGA, noise", VGA.microseconds(1), {"LVDS": 0, "NOISE": 1}),
    ):
        bare, watched = medians(*(in_icarus(microseconds, **design, WATCHED=on) for on in (0, 1)))
        more = 100 * (watched.seconds / bare.seconds - 1)
        print(f"  {name:28} {bare.seconds:.2f} and {watched.seconds:.2f} s: {more:.0f} % more", flush=True)


def report_monitors() -> None:
    print("one VGA frame under cocotb, with every pixel compared: no monitor, paneldrive's and cocotbext-dvi's")
    monitors = ("none", "paneldrive", "cocotbext-dvi")
    for clock in ("gpi", "py"):
        none, ours, theirs = (cost.seconds for cost in medians(*(in_cocotb("icarus", it, clock) for it in monitors)))
        print(f"  Icarus, {clock:3} clock {none:.1f}, {ours:.1f} and {theirs:.1f} s: {theirs / ours:.1f} times as fast")
    # cocotbext-dvi's test does not pass under GHDL.
    none, ours = (cost.seconds for cost in medians(*(in_cocotb("ghdl", it) for it in monitors[:2])))
    print(f"  GHDL, gpi clock   {none:.1f} and {ours:.1f} s", flush=True)


def report_memory() -> None:
    print(f"10 frames of {SMALL.width}x{SMALL.height} against 100, under Icarus")
    sizes = {"LVDS": 0, "WIDTH": SMALL.width, "HEIGHT": SMALL.height}
    module = [cost_of(in_icarus(SMALL.microseconds(frames), **sizes)) for frames in (10, 100)]
    monitor = [cost_of(in_cocotb("icarus", "paneldrive", "gpi", SMALL, frames)) for frames in (10, 100)]
    for name, (few, many) in (("module", module), ("monitor", monitor)):
        print(f"  {name:8} {few.megabytes:.1f} and {many.megabytes:.1f} MB")


def main() -> None:
    if sys.argv[1:]:
        simulator, monitor, clock, width, height, frames = sys.argv[1:]
        run_cocotb(simulator, monitor, clock, Mode(int(width), int(height)), int(frames))
    with tempfile.TemporaryDirectory() as folder:
        os.chdir(folder)
        VGA.write_files()
        report_modules()
        report_monitors()
        SMALL.write_files()
        report_memory()


if __name__ == "__main__":
    main()
