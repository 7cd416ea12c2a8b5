"""cocotb tests of an export with --bus, between other people's bus models and the virtual panel.

Every address and bit comes from the export's C header. bus_test.py runs them.
"""

import itertools
import os
import random
import re
from pathlib import Path
from types import SimpleNamespace

import cocotb
import numpy as np
from cocotb.clock import Clock
from cocotb.triggers import ClockCycles, RisingEdge, Timer
from cocotbext.axi import AxiLiteBus, AxiLiteMaster, AxiReadBus, AxiResp, AxiSlaveRead
from cocotbext.wishbone.driver import WBOp, WishboneMaster
from cocotbext.wishbone.monitor import WishboneSlave

from paneldrive.cocotb import PanelMonitor

DEFINES = re.findall(r"#define PANELDRIVE_TOP_(\w+) (\w+?)u?\n", Path("lcd/paneldrive_top.h").read_text())
H = SimpleNamespace(**{name: int(value, 0) for name, value in DEFINES})
STYLE = os.environ["BUS_STYLE"]
RAM = np.random.default_rng(16).integers(256, size=1 << 16, dtype=np.uint8)  # and errors above it
CHANCE = random.Random(16)


def stalls(share):
    return iter(lambda: CHANCE.random() < share, None)


class Axi:
    def __init__(self, dut):
        self.master = AxiLiteMaster(AxiLiteBus.from_prefix(dut, "s_axil"), dut.clk_bus, dut.rst_bus)
        writes, reads = self.master.write_if, self.master.read_if
        channels = [writes.aw_channel, writes.w_channel, writes.b_channel, reads.ar_channel, reads.r_channel]
        if hasattr(dut, "m_axi_araddr"):
            target = SimpleNamespace(read=self._fetch)
            memory = AxiSlaveRead(AxiReadBus.from_prefix(dut, "m_axi"), dut.clk_bus, dut.rst_bus, target=target)
            channels += [memory.ar_channel, memory.r_channel]
        for channel in channels:
            channel.set_pause_generator(stalls(0.3))
        self.fetched = []

    async def _fetch(self, address, length):
        self.fetched.append(address)
        return RAM[address : address + length].reshape(4).tobytes()

    async def read(self, address):
        """Returns None for an error."""
        answer = await self.master.read(address, 4)
        return int.from_bytes(answer.data, "little") if answer.resp == AxiResp.OKAY else None

    async def write(self, address, value, size=4):
        """Returns whether it was accepted."""
        return (await self.master.write(address, value.to_bytes(size, "little"))).resp == AxiResp.OKAY


class PipelinedSlave(WishboneSlave):
    """The model misses a request that comes while it answers another, so this looks for one in every clock."""

    async def _monitor_recv(self):
        while True:
            await RisingEdge(self.clock)
            if self.bus.cyc.value == 1:
                self._respond()
            else:
                self._reply_Q.queue.clear()


class Wishbone:
    def __init__(self, dut):
        self.dut, self.fetched = dut, []
        names = {name: name for name in ("cyc", "stb", "we", "adr", "ack")} | {"datwr": "dat_w", "datrd": "dat_r"}
        self.master = WishboneMaster(dut, "s_wb", dut.clk_bus, timeout=5, signals_dict=names)
        if STYLE == "classic":
            del self.master.bus.stall
        if hasattr(dut, "m_wb_adr"):
            memory = (WishboneSlave if STYLE == "classic" else PipelinedSlave)(
                dut, "m_wb", dut.clk_bus, signals_dict=names | {"datwr": "adr"},
                datgen=iter(self._fetch, None), ackgen=iter(lambda: 1 + (self.fetched[-1] >= len(RAM)), None),
                waitreplygen=stalls(0.3), waitstallgen=iter(lambda: (CHANCE.randrange(3), CHANCE.randrange(6)), None),
            )  # fmt: skip
            if STYLE == "classic":
                del memory.bus.stall
                cocotb.start_soon(self._stall_until_acknowledged())

    async def _stall_until_acknowledged(self):
        while True:
            self.dut.m_wb_stall.value = self.dut.m_wb_ack.value != 1
            await self.dut.m_wb_ack.value_change

    def _fetch(self):
        self.fetched.append(address := int(self.dut.m_wb_adr.value))
        return int.from_bytes(RAM[address : address + 4].tobytes(), "little")

    async def read(self, address):
        (answer,) = await self.master.send_cycle([WBOp(address, idle=CHANCE.randrange(3))])
        return int(answer.datrd) if answer.ack == 1 else None

    async def write(self, address, value, size=4):
        lane = address % 4
        access = WBOp(address - lane, value << 8 * lane, CHANCE.randrange(3), ((1 << size) - 1) << lane)
        return (await self.master.send_cycle([access]))[0].ack == 1


async def start(dut):
    dut.rst.value = dut.rst_bus.value = dut.i_power_on.value = 1
    await Timer(1, "ns")
    bus = Axi(dut) if STYLE == "axi" else Wishbone(dut)
    Clock(dut.clk_ref, 1000, "ns", impl="gpi").start()
    Clock(dut.clk_bus, 67_346 if STYLE == "classic" else 173_114, "ps", impl="gpi").start(start_high=False)
    await ClockCycles(dut.clk_ref, 3)
    await RisingEdge(dut.clk_bus)
    dut.rst.value = dut.rst_bus.value = 0
    return bus


def picture(base, stride, deep, scale):
    y, x = np.indices((H.HEIGHT, H.WIDTH)) // scale
    if deep:
        return np.dstack([RAM[base + y * stride + 4 * x + byte] for byte in (2, 1, 0)])
    at = base + y * stride + 2 * x
    half = RAM[at] + 256 * RAM[at + 1].astype(int)
    return np.dstack([(half >> 11) * 33 // 4, (half >> 5 & 63) * 65 // 16, (half & 31) * 33 // 4])


@cocotb.test(timeout_time=5, timeout_unit="ms")
async def the_registers_answer_with_the_link_clock_stopped(dut):
    bus = await start(dut)
    memory = hasattr(H, "BASE_OFFSET")
    assert await bus.read(H.ID_OFFSET) == 0x5044 << H.ID_CODE_SHIFT | H.ID_PATTERNS | H.ID_MEMORY * memory
    assert await bus.read(H.SIZE_OFFSET) == H.HEIGHT << H.SIZE_HEIGHT_SHIFT | H.WIDTH << H.SIZE_WIDTH_SHIFT

    # After a reset, and after all ones are written.
    values = {
        H.BRIGHTNESS_OFFSET: (255, 255),
        H.FRAMES_OFFSET: (0, 0),
        H.PATTERN_OFFSET: (0, H.PATTERN_NUMBER_MASK | H.PATTERN_SHOW),
        H.IRQ_ENABLE_OFFSET: (0, H.IRQ_ENABLE_VBLANK | H.IRQ_ENABLE_UNDERFLOW | H.IRQ_ENABLE_BUS_ERROR),
    }
    if memory:
        values |= {
            H.BASE_OFFSET: (H.FRAME_ADDRESS, 0xFFFFFFFC),
            H.STRIDE_OFFSET: (2 * H.WIDTH, 0xFFFC),
            H.FORMAT_OFFSET: (0, H.FORMAT_X8R8G8B8),
            H.SCALE_OFFSET: (1, 1),
        }
    for offset, (first, ones) in values.items():
        assert await bus.read(offset) == first
        assert await bus.write(offset, 0xFFFFFFFF)
        assert await bus.read(offset) == ones
    if memory:
        assert await bus.write(H.BASE_OFFSET + 2, 0x12, size=1) and await bus.read(H.BASE_OFFSET) == 0xFF12FFFC

    for offset in (max(values) + 4, 0x40 + H.POWER_OFFSET, 0xFFC):
        assert await bus.read(offset) is None and not await bus.write(offset, 1)
    await Timer(300, "us")
    assert await bus.read(H.STATUS_OFFSET) == H.STATUS_OFF | H.STATUS_PENDING
    assert dut.clk_link.value == 0 and dut.panel_vcc_en.value == 0 and not bus.fetched


@cocotb.test(timeout_time=20, timeout_unit="ms")
async def a_pattern_shows_and_the_power_follows_its_register(dut):
    bus = await start(dut)
    monitor = PanelMonitor(dut, "panel.toml", power_pins=False)
    monitor.panel.expect_pattern("bars")
    await bus.write(H.PATTERN_OFFSET, H.PATTERN_SHOW | 2)
    await bus.write(H.POWER_OFFSET, H.POWER_ON)
    await monitor.frame()
    assert monitor.stop()["measured"]["pixels_compared"] >= H.WIDTH * H.HEIGHT
    assert await bus.read(H.STATUS_OFFSET) == H.STATUS_VBLANK | H.STATUS_LINK_UP | H.STATUS_BACKLIGHT
    assert await bus.read(H.FRAMES_OFFSET) == 2 and dut.o_irq.value == 0 and not bus.fetched

    assert dut.backlight_pwm.value == 1
    await bus.write(H.BRIGHTNESS_OFFSET, 0)
    await Timer(5, "us")
    assert dut.backlight_pwm.value == 0
    await bus.write(H.POWER_OFFSET, 0)
    await RisingEdge(dut.o_off)
    await Timer(5, "us")
    assert await bus.read(H.STATUS_OFFSET) == H.STATUS_VBLANK | H.STATUS_OFF


@cocotb.test(timeout_time=20, timeout_unit="ms", skip=not hasattr(H, "BASE_OFFSET"))
async def each_frame_shows_the_page_that_was_set_in_the_frame_before(dut):
    bus = await start(dut)
    monitor = PanelMonitor(dut, "panel.toml", power_pins=False)
    await bus.write(H.IRQ_ENABLE_OFFSET, H.IRQ_ENABLE_VBLANK)
    pages = [
        (0x1000 * (n + 1) - 4 * CHANCE.randrange(40), 4 * CHANCE.randrange(200), deep, scale)
        for n, (scale, deep) in enumerate(itertools.product((1, 2, 3, 4), (0, 1)))
    ]
    pages.insert(3, (len(RAM) - 8, 0, 1, 1))  # its third word is an error

    for frame, page in enumerate([*pages, pages[0]]):
        if frame != 3:
            monitor.panel.expect_pixels(picture(*page), frame=frame)
        for offset, value in zip((H.BASE_OFFSET, H.STRIDE_OFFSET, H.FORMAT_OFFSET, H.SCALE_OFFSET), page, strict=True):
            await bus.write(offset, value)
        await bus.write(H.POWER_OFFSET, H.POWER_ON)
        await RisingEdge(dut.o_irq)

        fetched, bus.fetched = bus.fetched, []
        flags = await bus.read(H.STATUS_OFFSET) & (H.STATUS_UNDERFLOW | H.STATUS_BUS_ERROR | H.STATUS_PENDING)
        assert flags == (frame == 4) * (H.STATUS_UNDERFLOW | H.STATUS_BUS_ERROR)
        await bus.write(H.STATUS_OFFSET, flags | H.STATUS_VBLANK)
        if frame not in (0, 4):
            base, stride, deep, scale = pages[frame - 1]
            words, lines = -(-H.WIDTH // (scale * (2 - deep))), -(-H.HEIGHT // scale)
            assert fetched == [base + y * stride + 4 * x for y in range(lines) for x in range(words)]
        await Timer(CHANCE.randrange(1, 250), "us")

    await monitor.frame()
    assert monitor.stop()["measured"]["pixels_compared"] >= 8 * H.WIDTH * H.HEIGHT
