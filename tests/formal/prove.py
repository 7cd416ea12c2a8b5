#!/usr/bin/env python3
"""Proves the properties in NAME_proof.sv by induction, with yosys and z3: those named, or all.

NAME@VARIANT is the same file with another parameter. Each proof must also reach its covers, and must fail on
designs that are broken on purpose.
"""

import shutil
import subprocess
import sys
import tempfile
from dataclasses import dataclass
from pathlib import Path

HERE = Path(__file__).resolve().parent
RTL = HERE.parents[1] / "rtl"


@dataclass(frozen=True)
class Break:
    name: str
    file: str
    right: str
    wrong: str


@dataclass(frozen=True)
class Proof:
    depth: int  # of the base case and of the induction
    cover_depth: int
    breaks: list[Break]
    clocks: str = "async2sync"  # the pass that models them: one clock, or with clk2fflogic any number
    solver: str = ""  # options that suit it
    parameter: str = ""  # NAME VALUE, of its top


ROM_BREAKS = [
    Break("SDA moves as SCL rises", "pd_i2c_target.v", "if (fall) o_sda_low", "if (rise) o_sda_low"),
    Break("no spike filter", "pd_i2c_filter.v", "samples[CLOCKS:1] == {CLOCKS{!o_line}}", "samples[1] != o_line"),
]

PROOFS = {
    "timing": Proof(1, 12, [
        Break("a total one too long", "pd_scan.v", "sync_end + i_back", "sync_end + i_back + 1'b1"),
        Break("a sync one short", "pd_scan.v", "o_count, sync_end", "o_count, sync_end - 1'b1"),
        Break("VS apart from HS with no DE", "pd_timing.v", "i_sync_only ? before_hs : line_end", "line_end"),
    ], solver="--noincr --logic QF_BV"),
    "power": Proof(6, 24, [
        Break("the backlight outlasts a lost lock", "pd_power_seq.v", " or negedge ready", ""),
        Break("no supply during t6", "pd_power_seq.v", "state != OFF;", "state != OFF && state != DARK;"),
        Break("no t6 after DISP alone", "pd_power_seq.v", "has_disp && !lost ? DARK : QUIET", "QUIET"),
        Break("DISP high on a lost lock", "pd_power_seq.v", "o_disp         <= 1'b0", "o_disp <= 1'b1"),
        Break("a link under reset", "pd_power_seq.v", "<= linked || (", "<= (linked && o_reset_n) || ("),
    ]),
    "times": Proof(6, 24, [
        Break("a tick one clock long", "pd_power_seq.v", "i_tick_clocks - 1'b1", "i_tick_clocks"),
        Break("a count that starts at 1", "pd_power_seq.v", "ticks <= {TIME_W{1'b0}}", "ticks <= 1"),
        Break("t3 for t6", "pd_power_seq.v", "reached(ticks, i_t6)", "reached(ticks, i_t3)"),
        Break("t2's limit counted from the link", "pd_power_seq.v", " && next != LOCK", ""),
    ], solver="--noincr --logic QF_BV"),
    "link": Proof(3, 30, [
        Break("the link's reset needs a clock", "pd_sync.v", " or posedge i_clear", ""),
    ], "clk2fflogic"),
    "rom": Proof(20, 220, ROM_BREAKS),
    "rom@25": Proof(40, 440, ROM_BREAKS, parameter="CLOCK_KHZ 25000"),
    "axi": Proof(4, 12, [
        Break("a response that does not wait", "bus/pd_axil_target.v", " || (s_axil_bvalid && !s_axil_bready)", ""),
        Break("a read beside a write", "bus/pd_axil_target.v", " && !write;", ";"),
        Break("an address that is withdrawn", "bus/pd_axi_reader.v", "!m_axi_arready", "1'b0"),
        Break("a burst over 4 KB", "bus/pd_fetch.v", "~o_address[7:0] & ", ""),
    ], solver="--noincr --logic QF_BV"),
    "wishbone": Proof(3, 12, [
        Break("two answers to a classic master", "bus/pd_wishbone_target.v", " && !answering;", ";"),
        Break("no error for a hole", "bus/pd_registers.v", "i_address[9:4] == 0 && ", ""),
        Break("a cycle that ends early", "bus/pd_wishbone_reader.v", "answered == i_length", "!m_wb_stb"),
        Break("a burst that a power-down drops", "bus/pd_fetch.v", "i_valid && i_last)", "i_last || !i_wanted)"),
    ], solver="--noincr --logic QF_BV"),
}


def write_model(name: str, rtl: Path, folder: Path, define: str) -> None:
    proof = PROOFS[name]
    top = f"{name.split('@')[0]}_proof"
    setting = f" -chparam {proof.parameter}" if proof.parameter else ""
    script = (
        f"read_verilog -formal -sv -defer -D{define} {top}.sv; hierarchy -check -top {top}{setting}; "
        f"prep -flatten; check -assert; {proof.clocks}; opt_clean; dffunmap; write_smt2 model.smt2"
    )
    shutil.copytree(HERE, folder, dirs_exist_ok=True)  # a yosys script cannot name every path
    sources = [str(path) for path in sorted([*rtl.glob("*.v"), *rtl.glob("bus/*.v")])]
    subprocess.run(["yosys", "-q", "-f", "verilog -defer", "-p", script, *sources], cwd=folder, check=True)


def solve(proof: Proof, folder: Path, depth: int, *mode: str) -> bool:
    command = ["yosys-smtbmc", "-s", "z3", "--unroll", "--noprogress", *proof.solver.split(), *mode]
    command += ["-t", str(depth), "model.smt2"]
    done = subprocess.run(command, cwd=folder, capture_output=True, text=True, check=False)
    if "Status: PASSED" not in done.stdout and "Status: FAILED" not in done.stdout:
        raise RuntimeError(f"the solver gave no verdict:\n{done.stdout}{done.stderr}")
    return done.returncode == 0


def holds(name: str, rtl: Path, folder: Path) -> bool:
    write_model(name, rtl, folder, "PROVE")
    proof = PROOFS[name]
    return solve(proof, folder, proof.depth, "-i") and solve(proof, folder, proof.depth)


def covered(name: str, folder: Path) -> bool:
    write_model(name, RTL, folder, "COVER")
    has_covers = "yosys-smt2-cover" in (folder / "model.smt2").read_text()
    return has_covers and solve(PROOFS[name], folder, PROOFS[name].cover_depth, "-c")


def refuted(name: str, fault: Break, folder: Path) -> bool:
    rtl = shutil.copytree(RTL, folder / "rtl", dirs_exist_ok=True)
    text = (rtl / fault.file).read_text()
    if fault.right not in text:
        raise RuntimeError(f"{fault.file} no longer holds `{fault.right}`")
    (rtl / fault.file).write_text(text.replace(fault.right, fault.wrong, 1))
    return not holds(name, rtl, folder)


def report(what: str, good: bool) -> bool:
    print(f"{'ok' if good else 'FAILED':<7}{what}", flush=True)
    return good


def main() -> int:
    results = []
    for name in sys.argv[1:] or PROOFS:
        with tempfile.TemporaryDirectory() as scratch:
            folder = Path(scratch)
            results.append(report(f"{name}: holds, by induction", holds(name, RTL, folder)))
            results.append(report(f"{name}: every cover is reached", covered(name, folder)))
            for fault in PROOFS[name].breaks:
                results.append(report(f"{name}: fails with {fault.name}", refuted(name, fault, folder)))
    return 0 if all(results) else 1


if __name__ == "__main__":
    sys.exit(main())
