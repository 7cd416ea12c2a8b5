"""Every way into the virtual panel gives the same result for the same pins."""

import json

import pytest
from captures import CAPTURES, EDID, write_panels
from tools import HERE, cocotb_tests, compile_c, icarus, run, verilator

import paneldrive

BENCH = HERE / "replay_bench.v"
# Each of these uses the same pins as another capture.
LONG = {"red for blue", "colour in place of DE", "every N wire of the data stuck", "a fast clock", "a wrong EDID byte"}


@pytest.fixture(scope="module")
def programs(tmp_path_factory):
    folder = tmp_path_factory.mktemp("programs")
    return icarus(folder, BENCH), verilator(folder, BENCH), compile_c(folder, HERE / "replay.c")


@pytest.mark.parametrize(
    "name", [pytest.param(name, marks=pytest.mark.long if name in LONG else ()) for name in CAPTURES]
)
def test_the_file_c_icarus_verilator_python_and_cocotb_agree(name, programs, tmp_path):
    capture = CAPTURES[name]
    in_icarus, in_verilator, in_c = programs
    write_panels(tmp_path)
    (tmp_path / "stimulus.txt").write_text(capture.stimulus())
    logs = [run(tmp_path, *in_icarus, "+dump", status=1 if capture.rules else 0)]
    if capture.x_at is None:  # Verilator has no X
        logs.append(run(tmp_path, *in_verilator, status=None if capture.rules else 0))
    no_panels = ["-Preplay_bench.PANELS=0"]
    passed, log = cocotb_tests(tmp_path, "icarus", [BENCH], "replay_bench", "replay_cocotb", no_panels)
    assert passed == {"replay": True}, log

    for kind in ("lvds", "ttl"):
        status = 1 if kind in capture.rules else 0
        check = ["paneldrive", "check", "wave.vcd", "--panel", f"{kind}.toml", "--expect", "want.png"]
        text = run(tmp_path, *check, status=status)
        document = run(tmp_path, *check, "--json", status=status)
        result = json.loads(document)["results"][0]
        assert not status or capture.rules[kind] in [violation["rule"] for violation in result["violations"]], text
        assert kind not in capture.cause or result["diagnosis"][0]["cause"] == capture.cause[kind], text
        assert result["edid"] == [None] * 4 + EDID[4:15] + [EDID[15] ^ capture.edid_byte]

        for log in logs:
            assert f"u_{kind}: {text}" in log
        assert run(tmp_path, *in_c, kind, status=status) == document
        assert json.loads((tmp_path / "cocotb.json").read_text())[kind] == result
        panel = paneldrive.SimulatedPanel(tmp_path / f"{kind}.toml")
        panel.expect_png(tmp_path / "want.png")
        capture.feed(panel, kind)
        assert (panel.report(), panel.result()) == (text, result)
