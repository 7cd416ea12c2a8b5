"""Feeds pd_axis_in from cocotbext-axi's stream source, under Icarus.

Run it with cocotb's Python. It then starts the simulator, which imports it again for the test.
"""

# mypy: disable-error-code="import-untyped"

import random
import sys
import tempfile
from pathlib import Path
from typing import Any

import cocotb
from cocotb.clock import Clock
from cocotb.triggers import ClockCycles, FallingEdge
from cocotb_tools.check_results import get_results
from cocotb_tools.runner import get_runner
from cocotbext.axi import AxiStreamBus, AxiStreamFrame, AxiStreamSource

WIDTH, HEIGHT, HTOTAL, VTOTAL = 16, 6, 22, 9
LATENCY = 2
FILL = 0x123456


async def show_frame(dut: Any) -> list[int]:
    """Plays pd_core's part for one frame, blanking first, and returns its pixels."""
    places = [(x, y % VTOTAL) for y in range(HEIGHT, HEIGHT + VTOTAL) for x in range(HTOTAL)]
    active = [x < WIDTH and y < HEIGHT for x, y in places]
    pixels = []
    for clock, (x, y) in enumerate(places):
        await FallingEdge(dut.clk_link)
        if clock >= LATENCY and active[clock - LATENCY]:
            pixels.append(int(dut.o_rgb0.value))
        dut.i_x.value, dut.i_y.value, dut.i_active.value = x, y, active[clock]
    return pixels


async def frames_arrive_whole_and_a_short_line_spoils_only_its_own(dut: Any) -> None:
    chance = random.Random(1)
    dut.i_width.value, dut.i_height.value, dut.i_fill.value, dut.i_active.value = WIDTH, HEIGHT, FILL, 0
    dut.rst_stream.value = dut.rst_link.value = 1
    Clock(dut.clk_link, 30).start()
    Clock(dut.clk_stream, 14).start()
    source = AxiStreamSource(AxiStreamBus.from_prefix(dut, "s_axis"), dut.clk_stream, dut.rst_stream, byte_lanes=1)
    source.set_pause_generator(iter(lambda: chance.random() < 0.4, None))
    await ClockCycles(dut.clk_link, 3)
    dut.rst_stream.value = dut.rst_link.value = 0
    await ClockCycles(dut.clk_link, 1)

    frames = [[chance.getrandbits(24) for _ in range(WIDTH * HEIGHT)] for _ in range(4)]
    for number, frame in enumerate(frames):
        for y in range(HEIGHT):
            line = frame[y * WIDTH :][: 5 if (number, y) == (2, 1) else WIDTH]
            await source.send(AxiStreamFrame(line, tuser=[int(y == 0), 0]))

    good = WIDTH + 4
    frames[2][good:] = [FILL] * (WIDTH * HEIGHT - good)
    for number, frame in enumerate(frames):
        assert await show_frame(dut) == frame
        assert int(dut.o_fault.value) == (number == 2)


def main() -> int:
    rtl = Path(__file__).resolve().parents[2] / "rtl"
    with tempfile.TemporaryDirectory() as folder:
        runner = get_runner("icarus")
        runner.build(
            sources=[rtl / "pd_axis_in.v"],
            build_args=[f"-y{rtl}"],
            hdl_toplevel="pd_axis_in",
            parameters={"DEPTH": 32},
            build_dir=folder,
        )
        results = runner.test(Path(__file__).stem, "pd_axis_in", extra_env={"COCOTB_LOG_LEVEL": "WARNING"})
        tests, failures = get_results(results)
    print(f"{tests} run, {failures} failed")
    return 0 if (tests, failures) == (1, 0) else 1


if __name__ == "__main__":
    sys.exit(main())
else:
    stream_test = cocotb.test()(frames_arrive_whole_and_a_short_line_spoils_only_its_own)
