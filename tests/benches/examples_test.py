"""The examples of a bench, from an installed copy."""

import shutil
import sys

import pytest
from tools import compile_c, icarus, prefix, run, verilator

HDL_SOURCES = ["hdl_bench/bench.v", "own_bench/xga_transmitter.v"]


@pytest.fixture
def examples(tmp_path):
    return shutil.copytree(prefix() / "share/doc/paneldrive/examples", tmp_path / "examples")


def test_the_c_bench(examples):
    bench = compile_c(examples, "c_bench/bench.c")
    log = run(examples, *bench)
    assert "frame 0 starts with #ff0000\nframe 1 starts with #0000ff\nsipeed-4.3: PASS" in log
    assert "261120 pixels compared, 0 wrong" in log
    assert "FAIL" in run(examples, *bench, "swap", status=1)


def test_the_verilog_bench_under_icarus(examples):
    assert "786432 pixels compared, 0 wrong" in run(examples, *icarus(examples, *HDL_SOURCES))
    assert (examples / "seen.png").exists()


def test_the_verilog_bench_under_verilator(examples):
    bench = verilator(examples, *HDL_SOURCES, optimise="-O1")
    assert "diagnosis, lanes_swapped" in run(examples, *bench, "+swap", status=None)


def test_the_numpy_bench(examples):
    assert "786432 pixels compared, 0 wrong" in run(examples, sys.executable, "python_bench/numpy_bench.py")
    assert "lanes_swapped" in run(examples, sys.executable, "python_bench/numpy_bench.py", "swap", status=1)


def test_the_cocotb_bench(examples):
    log = run(examples / "cocotb_bench", "make")
    assert "261120 pixels compared, 0 wrong" in log and "PASS=1 FAIL=0" in log
