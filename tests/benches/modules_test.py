"""pd_lvds_panel and pd_ttl_panel: how they end a simulation, their outputs and files, and what they refuse."""

import re
from xml.etree import ElementTree

import pytest
from captures import write_panels
from tools import HERE, icarus, run, verilator

FRAME = 64 * 12  # clocks
SOURCES = ["-y", HERE.parent / "simulators", "-y", HERE.parents[1] / "rtl", HERE / "module_bench.v"]
BARS = "+pattern=2"


@pytest.fixture
def folder(tmp_path):
    write_panels(tmp_path)
    return tmp_path


def in_icarus(folder, timescale="1ns/1ps", **parameters):
    (folder / "options").write_text(f"+timescale+{timescale}\n")
    settings = [f"-Pmodule_bench.{name}={value!r}".replace("'", '"') for name, value in parameters.items()]
    return icarus(folder, "-c", "options", *settings, *SOURCES)


@pytest.fixture(scope="module", params=["icarus", "verilator"])
def bench(request, tmp_path_factory):
    """Its command, and the exit status of a failure."""
    folder = tmp_path_factory.mktemp(request.param)
    if request.param == "icarus":
        return in_icarus(folder, "10ns/100ps", NS=0.1), 1
    return verilator(folder, "--timescale", "10ns/100ps", "-GNS=0.1", *SOURCES), None


def report_of(instance, log):
    return re.search(rf"\.{instance}: (.*\n(?:  .*\n)*)", log)[1]


def outputs(log):
    return list(dict.fromkeys(re.findall(r"outputs (\d+ \d)", log)))


def test_it_ends_the_simulation_after_its_frames_and_writes_its_files(bench, folder):
    log = run(folder, *bench[0], BARS)
    assert report_of("u_panel", log).startswith("ttl: PASS\n  2 whole frames, 768 pixels compared, 0 wrong")
    assert re.search(r"link clock, MHz +20 ", log)
    assert "power.t2" in report_of("u_panel", log).split("not checked:")[1]
    assert report_of("u_watch", log).startswith("ttl: PASS")
    assert outputs(log)[0] == "1 1"
    assert (folder / "seen.png").read_bytes().startswith(b"\x89PNG")
    assert ElementTree.parse(folder / "junit.xml").find("testsuite").get("failures") == "0"
    assert "PASS" in (folder / "page.html").read_text()


def test_a_fault_fails_the_simulation_and_the_output(bench, folder):
    log = run(folder, *bench[0], BARS, "+swap_colours", status=bench[1])
    assert "diagnosis, colours_swapped" in report_of("u_panel", log)
    assert outputs(log)[0] == "1 0"
    assert ElementTree.parse(folder / "junit.xml").find("testsuite").get("failures") == "1"


@pytest.mark.parametrize(
    ("plusargs", "message"),
    [
        (["+cycles=0"], "no whole frame: the link never starts. The wait ended after 3.1"),
        (["+cycles=0", "+dry"], "the link never starts"),
        (["+hactive=0", "+hback=54"], "The wait ended after 1.1"),
        ([f"+cycles={2 * FRAME}"], "the next frame does not come"),
        ([f"+finish={2 * FRAME}"], "the simulation ends after 1 of the 2 FRAMES"),
        ([f"+finish={FRAME}"], "ms longer\n"),  # with no advice to give --partial
    ],
)
def test_frames_that_do_not_come_are_a_failure_and_no_hang(bench, folder, plusargs, message):
    assert message in report_of("u_panel", run(folder, *bench[0], BARS, *plusargs, status=bench[1]))


def test_a_bench_that_finishes_twice_still_gets_each_report_and_fails(bench, folder):
    log = run(folder, *bench[0], BARS, "+hasty", status=bench[1])
    assert "ends after 1 of the 2 FRAMES" in report_of("u_panel", log)
    assert report_of("u_watch", log).startswith("ttl: PASS")


def test_a_supply_that_only_ever_falls_is_checked(bench, folder):
    log = run(folder, *bench[0], BARS, f"+cycles={2 * FRAME - 100}", "+switch_off", status=bench[1])
    assert "power.signals_while_off: a link pin is high" in report_of("u_watch", log)


def test_a_timeout_takes_the_place_of_the_usual_wait(folder):
    log = run(folder, *in_icarus(folder, FRAMES=0, TIMEOUT_MS=0.1), "+cycles=0", status=1)
    assert "the link never starts. The wait ended after 0.1 ms: if the design needs longer, set TIMEOUT_MS\n" in log
    log = run(folder, *in_icarus(folder, FRAMES=0, TIMEOUT_MS=0.1), BARS, f"+cycles={3 * FRAME}", status=1)
    assert "the next frame does not come. The wait ended after 0.1" in log


def test_with_no_frames_asked_for_the_bench_ends_the_simulation(folder):
    command = [*in_icarus(folder, FRAMES=0), BARS]
    assert outputs(run(folder, *command, f"+finish={5 * FRAME}"))[-1] == "4 1"
    log = run(folder, *command, f"+cycles={5 * FRAME}", "+dry")
    assert "4 whole frames" in log and "ran out of events" in log
    log = run(folder, *command, f"+cycles={5 * FRAME}", f"+finish={6 * FRAME}", status=1)
    assert outputs(log)[-2:] == ["4 1", "4 0"]
    assert "the clock stops" in log


@pytest.mark.parametrize(("timescale", "ns"), [("1ns/1ns", 1), ("1us/1ps", 1e-3), ("1fs/1fs", 1e6), ("1s/10fs", 1e-9)])
def test_any_timescale_gives_the_same_times(folder, timescale, ns):
    log = run(folder, *in_icarus(folder, timescale, NS=ns), BARS)
    assert re.search(r"link clock, MHz +20 ", log) and re.search(r"data setup, ps +25000 ", log)


def test_a_socket_may_wire_only_the_top_bits(folder):
    assert "the colours are rgb565 and the panel is rgb666" in run(folder, *in_icarus(folder, BITS=16), BARS)


@pytest.mark.parametrize(
    ("settings", "message"),
    [
        ({"PANEL": "n150x6"}, "unknown panel 'n150x6'"),
        ({"PANEL": "lvds.toml"}, "lvds has an LVDS link: use pd_lvds_panel"),
        ({"PANEL": "m150x3-t05"}, "CHANNELS is 1, but m150x3-t05 has 2"),
        ({"BITS": 17}, "BITS is 17, but ttl has 18"),
        ({"PATTERN": "bats"}, "did you mean 'bars'"),
        ({"FRAMES": -1}, "FRAMES is -1"),
        ({"PNG": "ttl.toml"}, "it is also an input"),
        ({"PNG": "junit.xml"}, "two outputs"),
        ({"timescale": "1s/1s"}, "give the bench a finer `timescale"),
    ],
)
def test_bad_parameters_are_refused_at_once(folder, settings, message):
    log = run(folder, *in_icarus(folder, **settings), status=2)
    assert re.search(rf"paneldrive: module_bench\.u_panel: .*{re.escape(message)}", log)
    assert "FAIL" not in log and not (folder / "page.html").exists()


def test_flags_are_refused_for_an_unknown_tool(folder):
    assert "iverilog, vvp, verilator" in run(folder, "paneldrive", "flags", "vcs", status=2)
