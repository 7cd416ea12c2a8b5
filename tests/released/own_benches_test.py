"""The C header, the Verilog modules and the Python package. tests/benches runs this, on an installed copy."""

import inspect
import json
from pathlib import Path

from captures import write_panels
from tools import compile_c, flags, icarus, run

from paneldrive import SimulatedPanel
from paneldrive.cocotb import PanelMonitor
from paneldrive.litex import PanelPHY

RELEASED = Path(__file__).resolve().parent


def test_the_c_header(tmp_path):
    values, counts, document = run(tmp_path, *compile_c(tmp_path, RELEASED / "user_bench.c")).split("\n", 2)
    assert values == "0 8 16 48 50 51 52 53 54 55 56 57 58 ; 0 1 2 3 -1"
    assert counts == "48x8, 2 frames, to 1"
    assert json.loads(document)["results"][0]["pass"]


def test_the_modules_and_their_flags(tmp_path):
    write_panels(tmp_path)
    assert "outputs 0 0 0 0" in run(tmp_path, *icarus(tmp_path, RELEASED / "user_modules.v"), status=1)
    assert all((tmp_path / f"{kind}.{end}").exists() for kind in ("lvds", "ttl") for end in ("png", "xml", "html"))
    run(tmp_path, "verilator", "--lint-only", "--timing", *flags("verilator"), RELEASED / "user_modules.v")


def test_the_python_names():
    released = {
        SimulatedPanel.__init__: "panel modeline mapping channels partial resolution_ps",
        SimulatedPanel.expect_pattern: "name frame",
        SimulatedPanel.expect_png: "path frame",
        SimulatedPanel.expect_pixels: "pixels frame",
        SimulatedPanel.lvds: "ps clocks data unknown",
        SimulatedPanel.ttl: "ps clock de hs vs data unknown",
        SimulatedPanel.result: "",
        SimulatedPanel.report: "format",
        SimulatedPanel.frame: "",
        SimulatedPanel.save_png: "path",
        PanelMonitor.__init__: "scope panel power_pins",
        PanelMonitor.frame: "timeout_ms",
        PanelMonitor.stop: "",
        PanelPHY.__init__: "platform pads panel phy ref_clk_freq ref_domain clock_domain clk_freq part dither name "
        "simulation",
    }
    for method, names in released.items():
        assert list(inspect.signature(method).parameters)[1:][: len(names.split())] == names.split()
    panel = SimulatedPanel("n150x6-l03")
    assert (panel.width, panel.height, panel.whole_frames) == (1024, 768, 0)
