"""Starts the installed program, and the simulators and compilers with its flags."""

import os
import subprocess
from pathlib import Path
from xml.etree import ElementTree

HERE = Path(__file__).resolve().parent


def prefix():
    return Path(os.environ["PANELDRIVE_PREFIX"])


def run(folder, *command, status=0, **environment):
    """Returns all that it printed. A status of None is any failure."""
    done = subprocess.run(
        command, cwd=folder, env=os.environ | environment, text=True, timeout=600,
        stdout=subprocess.PIPE, stderr=subprocess.STDOUT,
    )  # fmt: skip
    assert done.returncode != 0 if status is None else done.returncode == status, done.stdout
    return done.stdout


def flags(tool):
    return run(HERE, "paneldrive", "flags", tool).split()


def icarus(folder, *arguments):
    """Compiles, with no warning, and returns the command that simulates."""
    assert run(folder, "iverilog", *flags("iverilog"), "-o", "bench.vvp", *arguments) == ""
    return ["vvp", *flags("vvp"), folder / "bench.vvp"]


def verilator(folder, *arguments, optimise="-O0"):
    quick = ["-MAKEFLAGS", f"OPT_FAST={optimise}", "-MAKEFLAGS", f"OPT_GLOBAL={optimise}"]
    run(folder, "verilator", "--binary", *quick, *flags("verilator"), "-o", "bench", *arguments)
    return [folder / "obj_dir/bench"]


def compile_c(folder, source):
    found = run(folder, "pkg-config", "--cflags", "--libs", "paneldrive", PKG_CONFIG_PATH=f"{prefix()}/lib/pkgconfig")
    run(folder, "cc", "-std=c99", "-Wall", "-Wextra", "-pedantic", "-Werror", source, "-o", "bench", *found.split())
    return [folder / "bench"]


def cocotb_tests(folder, simulator, sources, top, module, build_args=(), **generics):
    """Returns whether each test passed, and the log."""
    from cocotb_tools.runner import get_runner

    runner = get_runner(simulator)
    runner.build(sources=sources, hdl_toplevel=top, build_dir=folder, build_args=list(build_args))
    results, log = folder / "results.xml", folder / "log"
    os.environ.pop("PYTEST_CURRENT_TEST", None)  # or the runner exits at a test that is meant to fail
    runner.test(module, top, parameters=generics, results_xml=str(results), log_file=log)
    cases = ElementTree.parse(results).iter("testcase")
    return {case.get("name"): case.find("failure") is None for case in cases}, log.read_text()
