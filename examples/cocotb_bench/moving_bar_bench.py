"""A cocotb test with the virtual panel on a design's pins. Run it with make."""

from typing import Any

import cocotb
import numpy as np
from cocotb.clock import Clock

from paneldrive.cocotb import PanelMonitor


@cocotb.test
async def the_bar_moves(dut: Any) -> None:
    monitor = PanelMonitor(dut, "sipeed-4.3")
    Clock(dut.clk, 111_110, "ps", impl="gpi").start()  # under Icarus, the default clock runs in Python
    y, x = np.indices((272, 480))
    for frame in range(2):
        picture = np.dstack([x, y, x ^ y]) % 256
        picture[x // 32 == frame] = 255
        monitor.panel.expect_pixels(picture, frame)
        await monitor.frame()
    monitor.panel.save_png("seen.png")
