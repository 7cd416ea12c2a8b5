"""examples/soc, from an installed copy."""

import json
import shutil

import numpy as np
import pytest
from exports import with_ecp5_tools
from PIL import Image
from tools import prefix, run


@pytest.fixture
def example(tmp_path):
    return shutil.copytree(prefix() / "share/doc/paneldrive/examples/soc", tmp_path / "soc")


def picture(left):
    y, x = np.indices((68, 120))
    red, green, blue = x // 4, y // 2, np.full_like(x, 12)
    page = np.dstack([red * 33 // 4, green * 65 // 16, blue * 33 // 4])
    page[26:42, left : left + 16] = 255
    return page.repeat(4, axis=0).repeat(4, axis=1)


def lefts_shown(example):
    """Where the square is in each frame, or None if the frame is no whole page."""
    assert run(example, "make").count("sipeed-4.3: PASS") == 4
    frames = [np.asarray(Image.open(example / f"build/frame{n}.png")) for n in range(1, 5)]
    return [next((left for left in range(0, 40, 8) if np.array_equal(frame, picture(left))), None) for frame in frames]


def test_the_firmware_shows_a_new_page_in_each_frame_but_not_without_the_interrupt(example):
    assert lefts_shown(example) == [0, 8, 16, 24]
    firmware = example / "firmware.c"
    firmware.write_text(firmware.read_text().replace("= LCD_IRQ_ENABLE_VBLANK", "= 0"))
    assert lefts_shown(example) == [0, 0, 0, 0]


@pytest.mark.long
def test_it_is_placed_and_routed_with_block_ram_alone_and_passes_from_its_bitstream(example):
    run(example, "make", "bitstream", PATH=with_ecp5_tools(example))
    report = json.loads((example / "build/report.json").read_text())
    assert report["utilization"]["DP16KD"]["used"] in range(33, 36)
    assert len(report["fmax"]) == 2 and all(clock["achieved"] >= 25 for clock in report["fmax"].values())
    check = ["check", "build/top.bit", "--panel", "sipeed-4.3", "--board", "ulx3s", "--png", "seen.png"]
    assert "sipeed-4.3: PASS" in run(example, "paneldrive", *check)
    seen = np.asarray(Image.open(example / "seen.png"))
    assert any(np.array_equal(seen, picture(left)) for left in range(0, 112, 8))
