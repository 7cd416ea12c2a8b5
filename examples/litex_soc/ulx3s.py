#!/usr/bin/env python3
"""LiteX's colour bars on a 1024x768 LVDS panel, from a ULX3S 25F. docs/integrator/litex.md says how to run it."""

# mypy: disable-error-code="misc"

from typing import Any

from litex.build.generic_platform import IOStandard, Misc, Pins, Subsignal
from litex.build.io import CRG
from litex.soc.integration.builder import Builder
from litex.soc.integration.soc_core import SoCMini
from litex_boards.platforms import radiona_ulx3s

from paneldrive.litex import PanelPHY

CLOCK_HZ = 25e6

# The pins that `paneldrive build --board ulx3s` uses. Bank 7 must be at 2.5 V: see docs/reference/boards.md.
LCD = [
    ("lcd", 0,
        Subsignal("lvds_clk", Pins("H4"), IOStandard("LVDS")),
        Subsignal("lvds_data", Pins("A4 A2 C4"), IOStandard("LVDS")),
        Subsignal("panel_vcc_en", Pins("E14"), IOStandard("LVCMOS33")),
        Subsignal("backlight_en", Pins("B13"), IOStandard("LVCMOS33")),
        Subsignal("backlight_pwm", Pins("C13"), IOStandard("LVCMOS33")),
    ),
    # Pulled up, so that the ESP32 does not reload the FPGA. Its GPIO0 is on one of these, by the board's version.
    ("esp32_gpio0", 0, Pins("L2 F1"), IOStandard("LVCMOS33"), Misc("PULLMODE=UP")),
]  # fmt: skip


class DisplaySoC(SoCMini):
    """It has no processor. The registers are reached over the serial port, with litex_server and litex_cli."""

    def __init__(self, platform: Any) -> None:
        super().__init__(platform, CLOCK_HZ, with_uartbone=True)
        self.crg = CRG(platform.request("clk25"))
        platform.request("esp32_gpio0")

        self.lcd = PanelPHY(
            platform, platform.request("lcd"), "n150x6-l03", phy="ecp5", part="LFE5U-25F", ref_clk_freq=CLOCK_HZ
        )
        self.add_video_colorbars(phy=self.lcd, timings=self.lcd.timings, clock_domain=self.lcd.clock_domain)


if __name__ == "__main__":
    board = radiona_ulx3s.Platform(device="LFE5U-25F", toolchain="trellis")
    board.add_extension(LCD)
    Builder(DisplaySoC(board), output_dir="build", csr_csv="build/csr.csv").build(timingstrict=True)
