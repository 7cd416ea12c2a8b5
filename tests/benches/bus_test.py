"""Exports with --bus, under cocotbext-axi's and cocotbext-wishbone's models."""

import pytest
from exports import export, write_panel
from tools import cocotb_tests

FRAMES = "each_frame_shows_the_page_that_was_set_in_the_frame_before"


def results(folder, monkeypatch, style, source, channels, edit=None):
    write_panel(folder, "vesa-24", channels, khz=2000 // channels)
    bus = "axi-lite" if style == "axi" else "wishbone"
    options = ["--base", "0x1234"] * (source == "memory")
    sources = export(folder, "--phy", "generic", "--ref-clock", "1", "--bus", bus, "--input", source, *options)
    if edit:
        path = folder / "lcd" / edit[0]
        assert edit[1] in path.read_text()
        path.write_text(path.read_text().replace(*edit[1:]))
    monkeypatch.setenv("BUS_STYLE", style)
    monkeypatch.setenv("COCOTB_LOG_LEVEL", "WARNING")
    return cocotb_tests(
        folder, "icarus", sources, "paneldrive_top", "bus_cocotb", ["-Ppaneldrive_top.SIM_SHORT_WAITS=1"]
    )


@pytest.mark.parametrize(
    "style, source, channels",
    [
        ("axi", "memory", 2),
        ("pipelined", "memory", 1),
        ("classic", "memory", 1),
        ("axi", "xy", 1),
        ("classic", "axis", 2),
    ],
)
def test_the_models_agree_with_it(tmp_path, monkeypatch, style, source, channels):
    passed, log = results(tmp_path, monkeypatch, style, source, channels)
    assert len(passed) == 3 and all(passed.values()), log


def test_a_scale_that_takes_effect_at_once_fails(tmp_path, monkeypatch):
    edit = ("pd_memory_in.v", ".i_level({deep, repeats})", ".i_level({deep, i_repeats})")
    passed, log = results(tmp_path, monkeypatch, "pipelined", "memory", 1, edit)
    assert [name for name in passed if not passed[name]] == [FRAMES] and "pixel.mismatch" in log
