"""A cocotb test of vga_design, for +us=N microseconds, with +monitor=NAME and cocotb's +clock=gpi or py."""

from typing import Any

import cocotb
from cocotb.clock import Clock
from cocotb.triggers import Timer
from cocotb.utils import get_sim_time


@cocotb.test
async def frames_are_right(dut: Any) -> None:
    Clock(dut.lcd_clk, 40, "ns", impl="gpi" if cocotb.plusargs["clock"] == "gpi" else "py").start(start_high=False)
    length = int(cocotb.plusargs["us"])
    if cocotb.plusargs["monitor"] == "paneldrive":
        from paneldrive.cocotb import PanelMonitor

        monitor = PanelMonitor(dut, "panel.toml")
        for frame in range(int(cocotb.plusargs["frames"])):
            monitor.panel.expect_png("want.png", frame)
            await monitor.frame()
        await Timer(length - int(get_sim_time("us")), "us")
    elif cocotb.plusargs["monitor"] == "cocotbext-dvi":
        from cocotbext.dvi import RGBBus, RGBSink

        sink = RGBSink(dut.lcd_clk, RGBBus.from_prefix(dut, "lcd"), "want.png")
        await Timer(length, "us")
        assert len(sink.frames[0].data) == sink.width * sink.height
    else:
        await Timer(length, "us")
