#!/usr/bin/env python3
"""Runs the self-checking Verilog benches under Icarus: those named, or all of them."""

import subprocess
import sys
import tempfile
from dataclasses import dataclass
from pathlib import Path

HERE = Path(__file__).resolve().parent
RTL = HERE.parents[1] / "rtl"

# The sets of parameters that a bench runs with. Any other runs once, with its defaults.
VARIANTS = {
    "axis": ["PIXELS=1", "PIXELS=2"],
    "core": ["LATENCY=0", "LATENCY=1 DITHER=1", "LATENCY=5 PIXELS=1"],
    "dither": ["PIXELS=2 LATENCY=0", "PIXELS=1 LATENCY=3", "PIXELS=2 RGB565=1"],
    "fifo": ["DEPTH=4", "DEPTH=16"],
    "link": ["PIXELS=2 PWM=1 WIDE=1", "PIXELS=1 PWM=0"],
    "memory": [
        "AXI=0 PIXELS=2 WIDTH=26 HBLANK=1",
        "AXI=1 PIXELS=1 WIDTH=45 HEIGHT=5 FRAMES=44",
        "AXI=0 PIXELS=2 WIDTH=530 HEIGHT=3 HBLANK=99 BURST=256 DEPTH=1024 FRAMES=8",
    ],
    "overlay": ["LATENCY=0", "LATENCY=9 PIXELS=1", "LATENCY=2 PATTERNS=0"],
    "pattern": ["PIXELS=2", "PIXELS=1"],
    "power": ["PINS=0", "PINS=1"],
    "registers": ["AXI=0", "AXI=1 WIDTH=4096 HEIGHT=601", "AXI=1 MEMORY=0 PATTERNS=0"],
    "rom": ["CLOCK_KHZ=12000", "CLOCK_KHZ=25000", "CLOCK_KHZ=40000"],
}


@dataclass(frozen=True)
class Outcome:
    passed: bool
    log: str
    compiled: bool = True


def names() -> list[str]:
    return sorted(path.name.removesuffix("_bench.v") for path in HERE.glob("*_bench.v"))


def folders_of(rtl: Path) -> list[Path]:
    """Those that hold the portable modules."""
    return [rtl, rtl / "board", rtl / "bus", rtl / "phy/generic"]


def compile_verilog(top: Path, parameters: str, rtl: Path, program: Path) -> Outcome:
    """Compiles `top` against the modules in the folder `rtl`."""
    command = ["iverilog", "-g2005", "-o", str(program), f"-I{HERE}"]
    command += [f"-y{folder}" for folder in (*folders_of(rtl), HERE)]
    command += [f"-P{top.stem}.{setting}" for setting in parameters.split()]
    done = subprocess.run([*command, str(top)], capture_output=True, text=True, check=False)
    return Outcome(done.returncode == 0, done.stdout + done.stderr, done.returncode == 0)


def run_bench(name: str, rtl: Path = RTL) -> Outcome:
    """Runs each variant of a bench, up to the first that fails."""
    with tempfile.TemporaryDirectory() as folder:
        program = Path(folder) / "bench.vvp"
        for parameters in VARIANTS.get(name, [""]):
            compiled = compile_verilog(HERE / f"{name}_bench.v", parameters, rtl, program)
            if not compiled.passed:
                return compiled
            # A limit on CPU time ends a design that never settles, however busy the machine is.
            command = ["prlimit", "--cpu=10", "--core=0", "vvp", "-n", str(program)]
            done = subprocess.run(command, capture_output=True, text=True, check=False)
            if done.returncode != 0 or done.stdout.split() != ["PASS"]:
                return Outcome(False, f"{parameters} {done.stdout}{done.stderr}".strip())
    return Outcome(True, "PASS")


def main() -> int:
    failures = 0
    for name in sys.argv[1:] or names():
        outcome = run_bench(name)
        print(f"{name}: {outcome.log}", flush=True)
        failures += not outcome.passed
    return 1 if failures else 0


if __name__ == "__main__":
    sys.exit(main())
