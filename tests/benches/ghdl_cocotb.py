"""Watches both links of their_link.vhd."""

import cocotb
import numpy as np

from paneldrive import SimulatedPanel
from paneldrive.cocotb import PanelMonitor


@cocotb.test
async def both_links(dut):
    y, x = np.indices((8, 48))
    n = x + 61 * y + 1
    speckle = np.dstack([(n * n * (5 + 6 * channel) // 8 + n * (37 + 54 * channel)) % 256 for channel in (2, 1, 0)])
    modeline = "20 48 52 58 64 8 9 10 12 -hsync -vsync"
    monitors = [PanelMonitor(dut, SimulatedPanel(modeline=modeline, mapping=name)) for name in ("jeida-18", "rgb666")]
    for monitor in monitors:
        monitor.panel.expect_pixels(speckle)
    assert np.array_equal(await monitors[0].frame() >> 2, speckle >> 2)
