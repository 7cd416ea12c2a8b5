"""Watches replay_bench.v with a monitor of each kind, and saves their results."""

import json
from pathlib import Path

import cocotb
from cocotb.triggers import RisingEdge

from paneldrive.cocotb import PanelMonitor


@cocotb.test
async def replay(dut):
    monitors = {kind: PanelMonitor(dut, f"{kind}.toml") for kind in ("lvds", "ttl")}
    for monitor in monitors.values():
        monitor.panel.expect_png("want.png")
    await RisingEdge(dut.ended)
    Path("cocotb.json").write_text(json.dumps({kind: monitor.stop() for kind, monitor in monitors.items()}))
