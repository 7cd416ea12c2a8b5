#!/usr/bin/env python3
"""Finds the RTL's synchronisers by their structure, and checks that both stages of each are marked ASYNC_REG."""

import json
import shutil
import subprocess
import tempfile
import unittest
from functools import cache
from pathlib import Path
from typing import Any

RTL = Path(__file__).resolve().parents[2] / "rtl"

# Each top's asynchronous inputs, and how many flip-flops take a signal from outside their clock domain.
TOPS = {
    "pd_core": (["i_link_ready"], 2),
    "pd_axis_in": ([], 20),
    "pd_control": (["i_fault", "i_backlight"], 18),
    "pd_memory_in": ([], 19),
    "pd_edid_rom": (["i_scl", "i_sda"], 2),
    "pd_board_controls": (["i_pattern_down", "i_power_down"], 2),
    "pd_keys": (["i_down"], 8),
    "pd_gearbox_start": (["i_locked"], 1),
}


def gate_netlist(top: str, rtl: Path) -> Any:
    sources = [path for folder in ("", "board", "bus", "phy/generic") for path in (rtl / folder).glob("*.v")]
    script = f"prep -flatten -top {top}; techmap; opt_clean; write_json"
    command = ["yosys", "-q", "-f", "verilog -defer", "-p", script, *map(str, sources)]
    return json.loads(subprocess.run(command, capture_output=True, check=True).stdout)["modules"][top]


def survey(top: str, rtl: Path = RTL) -> tuple[int, set[str]]:
    """The number of first stages, and the names of the first and second stages that lack the mark."""
    module = gate_netlist(top, rtl)
    cells = [cell["connections"] for cell in module["cells"].values() if cell["type"].startswith("$_")]
    flops = {cell["Q"][0]: cell for cell in cells if "Q" in cell}
    gates = {cell["Y"][0]: cell for cell in cells if "Y" in cell}
    asynchronous = {bit for port in TOPS[top][0] for bit in module["ports"][port]["bits"]}

    @cache
    def sources(bit: int) -> set[int]:
        if bit not in gates:
            return {bit}
        return {source for pin, bits in gates[bit].items() if pin != "Y" for source in sources(bits[0])}

    def is_first_stage(flop: dict[str, Any]) -> bool:
        # With constant data, what crosses is the release of the reset.
        crossing = flop["R"] if flop["D"] == ["1"] and "R" in flop else flop["D"]
        return any(bit in asynchronous or flops.get(bit, flop)["C"] != flop["C"] for bit in sources(crossing[0]))

    first = {bit for bit, flop in flops.items() if is_first_stage(flop)}
    second = {bit for bit, flop in flops.items() if sources(flop["D"][0]) & first}
    nets = {name: net for name, net in module["netnames"].items() if not net["hide_name"]}
    marked = {bit for net in nets.values() if net["attributes"].get("ASYNC_REG") == "TRUE" for bit in net["bits"]}
    return len(first), {name for name, net in nets.items() if ((first | second) - marked).intersection(net["bits"])}


class Synchronisers(unittest.TestCase):
    def test_every_synchroniser_is_marked(self) -> None:
        for top, (_, first_stages) in TOPS.items():
            with self.subTest(top):
                self.assertEqual(survey(top), (first_stages, set()))

    def test_a_missing_mark_is_found(self) -> None:
        for top, file, name in (
            ("pd_core", "pd_sync.v", "u_link.u_run.o_level"),
            ("pd_edid_rom", "pd_i2c_filter.v", "u_target.u_scl.samples"),
        ):
            with self.subTest(file), tempfile.TemporaryDirectory() as folder:
                rtl = shutil.copytree(RTL, Path(folder) / "rtl")
                (rtl / file).write_text((rtl / file).read_text().replace('(* ASYNC_REG = "TRUE" *)', "", 1))
                self.assertIn(name, survey(top, rtl)[1])


if __name__ == "__main__":
    unittest.main()
