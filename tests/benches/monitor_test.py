"""The cocotb monitor, under each simulator."""

import re

import pytest
from captures import write_panels
from tools import HERE, cocotb_tests, run


@pytest.mark.parametrize("simulator", ["icarus", "verilator"])
def test_the_monitor_fails_just_the_tests_that_it_should(simulator, tmp_path):
    if simulator == "verilator" and run(HERE, "verilator", "--version").split()[1] < "5.036":
        pytest.skip("cocotb 2 needs Verilator 5.036")
    write_panels(tmp_path)
    passed, log = cocotb_tests(tmp_path, simulator, [HERE / "counting_design.v"], "counting_design", "monitor_cocotb")
    assert len(passed) == 7 and passed == {name: name.startswith("passes") for name in passed}, log
    for text in ("4 whole frames, 1536 pixels compared, 0 wrong", "diagnosis, colours_swapped", "should be #000000"):
        assert text in log
    assert re.search(r"the link never starts\. The wait ended after 0\.2\d* ms", log)


@pytest.mark.parametrize("swap_lanes", [False, True])
def test_the_monitor_watches_vhdl_under_ghdl(swap_lanes, tmp_path):
    source = HERE.parent / "simulators/their_link.vhd"
    passed, log = cocotb_tests(tmp_path, "ghdl", [source], "their_link", "ghdl_cocotb", swap_lanes=swap_lanes)
    assert passed == {"both_links": not swap_lanes}, log
    assert ("diagnosis, lanes_swapped" in log) == swap_lanes
    assert log.count("48x8: PASS") == 2 - swap_lanes
