"""The package, as its wheel installs it."""

import re
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import numpy as np
import pytest
from captures import CAPTURES, PICTURE, write_panels
from tools import HERE, run

import paneldrive
from paneldrive import SimulatedPanel

HEALTHY = CAPTURES["healthy"]
SHOWN = PICTURE & 0xFC | PICTURE >> 6


@pytest.fixture
def folder(tmp_path, monkeypatch):
    write_panels(tmp_path)
    monkeypatch.chdir(tmp_path)
    return tmp_path


def test_the_wheel_needs_no_checkout_and_only_the_libraries_of_any_linux(folder):
    package = Path(paneldrive.__file__).parent
    assert (package / "py.typed").exists()
    for program in ("bin/paneldrive", "lib/libpaneldrive.so.0", "lib/paneldrive.vpi"):
        for name, path in re.findall(r"(\S+) => (\S+)", run(folder, "ldd", package / "_prefix" / program)):
            assert package in Path(path).resolve().parents or re.match(r"lib(c|m|z|gcc_s|stdc\+\+)\.so", name)
    assert str(package) in run(folder, "paneldrive", "flags", "iverilog")
    assert "PASS" in run(folder, "paneldrive", "sim", "sipeed-4.3", "--frames", "1")
    run(folder, "paneldrive", "show", "no-such-panel", status=2)


def test_the_package_is_typed_for_its_users(folder):
    (folder / "user.py").write_text("import paneldrive\nwidth: str = paneldrive.SimulatedPanel('a').width\n")
    assert '"int", variable has type "str"' in run(folder, sys.executable, "-m", "mypy", "user.py", status=1)


@pytest.mark.parametrize("kind", ["lvds", "ttl"])
def test_numbers_and_arrays_give_the_same_and_asking_changes_nothing(folder, kind):
    whole, pieces = SimulatedPanel(f"{kind}.toml"), SimulatedPanel(f"{kind}.toml")
    for panel in (whole, pieces):
        panel.expect_pixels(PICTURE)
    HEALTHY.feed(whole, kind)
    assert whole.result()["pass"] and whole.whole_frames == 3
    assert whole.frame().dtype == np.uint8 and np.array_equal(whole.frame(), SHOWN)

    for part in (0, 1, slice(2, 2), slice(2, 4000), 4000, 4001, slice(4002, 9000), slice(9000, None)):
        HEALTHY.feed(pieces, kind, part)
        assert pieces.result()["measured"]["frames"] == pieces.whole_frames
    assert pieces.result() == whole.result()


def test_a_modeline_and_a_mapping_stand_for_a_panel():
    panel = SimulatedPanel(modeline="20 48 52 58 64 8 9 10 12 -hsync +vsync", mapping="jeida-18", channels=2)
    HEALTHY.feed(panel, "lvds")
    assert (panel.width, panel.height) == (48, 8)
    assert "V sync polarity is negative, but the mode has positive" in panel.report()


def test_each_frame_may_have_a_picture_of_its_own(folder):
    panel = SimulatedPanel("ttl.toml")
    panel.expect_png("want.png")
    panel.expect_pattern("black", 1)
    HEALTHY.feed(panel, "ttl")
    assert {word["frame"] for word in panel.result()["wrong_words"]} == {1}
    assert panel.result()["measured"]["pixel_errors"] == 48 * 8
    with pytest.raises(ValueError, match="frame 2 has been checked already"):
        panel.expect_pixels(PICTURE, 2)


def test_reports_and_pictures_are_written(folder):
    panel = SimulatedPanel("ttl.toml", partial=True, resolution_ps=1000)
    HEALTHY.feed(panel, "ttl")
    assert "<testsuites" in panel.report("junit") and "0000: -- -- -- -- ff ff ff 00" in panel.report("html")
    panel.save_png(folder / "seen.png")
    again = SimulatedPanel("ttl.toml")
    again.expect_png("seen.png")
    HEALTHY.feed(again, "ttl")
    assert again.result()["pass"]


def test_panels_on_different_threads_are_independent(folder):
    def result_of(name):
        panel = SimulatedPanel("lvds.toml")
        panel.expect_png("want.png")
        CAPTURES[name].feed(panel, "lvds")
        return panel.result()

    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(result_of, CAPTURES)) == list(map(result_of, CAPTURES))


def test_a_first_call_that_is_refused_connects_nothing(folder):
    panel = SimulatedPanel("ttl.toml")
    with pytest.raises(ValueError, match="time goes back"):
        panel.ttl([5, 1], 0, 0, 0, 0, 0, panel_vcc_en=1)
    panel.ttl([0, 10], [0, 1], 0, 0, 0, 0)
    assert "power.signals_while_off" in panel.result()["not_checked"]


def test_an_error_has_the_commands_message(folder):
    with pytest.raises(ValueError) as error:
        SimulatedPanel("n150x6")
    assert run(HERE, "paneldrive", "show", "n150x6", status=2) == f"paneldrive: {error.value}\n"


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda _: SimulatedPanel(), "say what was meant"),
        (lambda _: SimulatedPanel("a\0b"), "null character"),
        (lambda _: SimulatedPanel(modeline="20 48", mapping="rgb666"), "the modeline"),
        (lambda _: SimulatedPanel("lvds.toml", resolution_ps=0), "must be at least 1"),
        (lambda panel: panel.expect_png("none.png"), "none.png"),
        (lambda panel: panel.expect_pattern("bars", -1), "there is no frame -1"),
        (lambda panel: panel.expect_pixels(PICTURE[:4]), r"shape is \(4, 48, 3\)"),
        (lambda panel: panel.expect_pixels(PICTURE / 255), "whole numbers from 0 to 255"),
        (lambda panel: panel.frame(), "no whole frame yet"),
        (lambda panel: panel.report("pdf"), "unknown format"),
        (lambda panel: panel.save_png("lvds.toml"), "it is also an input"),
        (lambda panel: panel.ttl(20, 0, 0, 0, 0, 0), "has an LVDS link"),
        (lambda panel: panel.lvds([20, 30, 25], 0, 0), "time goes back from 30 to 25 ps"),
        (lambda panel: panel.lvds(20.5, 0, 0), "ps must be a whole number"),
        (lambda panel: panel.lvds(np.array([20.0]), 0, 0), "ps must be one row of whole numbers"),
        (lambda panel: panel.lvds(20, 0, [1, 2]), "a time for each value"),
        (lambda panel: panel.lvds(20, 0, 64), "lvds_data is 64, but must be from 0 to 63"),
        (lambda panel: panel.lvds([20], [-1], 0), "lvds_clk is -1"),
        (lambda panel: panel.lvds(20, 0, 0, vcc=1), "unknown pin 'vcc'"),
        (lambda panel: panel.lvds(20, 0, 0, backlight_en=1), "give backlight_en in the first call"),
    ],
)
def test_bad_input_is_refused_and_changes_nothing(folder, call, message):
    panel = SimulatedPanel("lvds.toml")
    panel.lvds(10, 0, 0)
    with pytest.raises((ValueError, TypeError), match=message):
        call(panel)
    panel.lvds(10, 1, 1)
