"""cocotb tests of the monitor. monitor_test.py knows which of them must fail."""

import cocotb
import numpy as np
import pytest
from cocotb.clock import Clock
from cocotb.triggers import Timer

from paneldrive.cocotb import PanelMonitor

Y, X = np.indices((8, 48))


def picture(frame):
    return np.dstack([X * 4, Y * 4 + 32 * frame, X * Y * 4]) % 256


async def start(dut, swap=0):
    dut.swap.value, dut.rst.value = swap, 1
    Clock(dut.clk, 50, "ns").start()
    await Timer(120, "ns")
    dut.rst.value = 0
    return PanelMonitor(dut, "ttl.toml", ttl_clk=dut.clk, ttl_data="gpio[19:2]")


@cocotb.test
async def passes_with_a_new_picture_for_each_frame(dut):
    monitor = await start(dut)
    for frame in range(4):
        monitor.panel.expect_pixels(picture(frame))
        assert np.array_equal(await monitor.frame() & 0xFC, picture(frame))
        assert monitor.panel.whole_frames == frame + 1


@cocotb.test
async def passes_with_pins_in_an_array_and_an_inner_scope(dut):
    first = await start(dut)
    assert first.stop() == first.stop()
    colours = {f"ttl_{colour}": dut.colours[n] for n, colour in enumerate("rgb")}
    monitor = PanelMonitor(dut, "ttl.toml", ttl_clk="socket.spare[1]", **colours)
    monitor.panel.expect_pixels(picture(0))
    await monitor.frame()


@cocotb.test
async def fails_at_the_frame_with_a_fault(dut):
    monitor = await start(dut, swap=1)
    monitor.panel.expect_pixels(picture(0))
    await monitor.frame()


@cocotb.test
async def fails_at_its_end_though_it_awaits_no_frame(dut):
    monitor = await start(dut)
    monitor.panel.expect_pattern("black")
    await Timer(100, "us")


@cocotb.test
async def fails_when_the_link_never_starts(dut):
    await PanelMonitor(dut, "ttl.toml", ttl_clk=dut.clk, ttl_data="gpio[19:2]").frame(timeout_ms=0.2)


@cocotb.test
async def passes_with_a_fault_that_it_expects(dut):
    monitor = await start(dut, swap=1)
    monitor.panel.expect_pixels(picture(0), 0)
    await Timer(100, "us")
    assert [fault["cause"] for fault in monitor.stop()["diagnosis"]] == ["colours_swapped"]
    with pytest.raises(RuntimeError, match="has stopped"):
        await monitor.frame()


@cocotb.test
async def passes_once_it_is_refused(dut):
    with pytest.raises(ValueError, match="no signal is named like lvds_data"):
        PanelMonitor(dut, "lvds.toml")
    with pytest.raises(ValueError, match="gpio is 20 wide"):
        PanelMonitor(dut, "ttl.toml", ttl_data=dut.gpio)
    with pytest.raises(TypeError, match="ttl_clk must be the handle"):
        PanelMonitor(dut, "ttl.toml", ttl_clk=dut.clk.value)
    monitor = await start(dut)
    with pytest.raises(ValueError, match="takes its pins from a monitor"):
        monitor.panel.ttl(10**12, 0, 0, 0, 0, 0)
    with pytest.raises(ValueError, match="takes its pins from a monitor"):
        PanelMonitor(dut, monitor.panel)
    await monitor.frame()
