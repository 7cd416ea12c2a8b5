// `build`, and board files.
#include <fmt/core.h>

#include "picture/png.h"
#include "released/workspace.h"
#include "support/catch.h"
#include "support/program.h"

namespace paneldrive::test {
namespace {

std::string releasedBoard() { return readFile(sourceFolder() / "tests/released/board-format-1.toml"); }

TEST_CASE("A board file of format 1 builds, with every released flag, file and key") {
    const Workspace work;
    work.addSource();
    work.write("mine.toml", releasedBoard());
    work.write("edp.toml", smallPanelText("jeida-18", 1, "displayport = true"));
    const Json report =
        work.json(0,
                  "build edp.toml --board mine.toml --device 25f -o out --seed 2 --not-edp --dither "
                  "--source picture.v spare.v --top picture "
                  "--verify --expect picture.png --png seen.png");
    checkKept(R"({
        "pass": true, "bitstream": "out/edp-mine.bit", "wiring": "out/edp-mine-wiring.md", "device": "25f",
        "link_clock_hz": "<integer>", "luts": "<integer>", "ffs": "<integer>",
        "clocks": [{"name": "clk_ref", "required_mhz": 25.0, "achieved_mhz": "<number>"},
                   {"name": "clk_link"}],
        "warnings": ["<text>"], "failures": [],
        "verify": {"panel": "edp", "pass": true,
                   "measured": {"pixels_compared": 1152, "pixel_errors": 0}}})"_json,
              report);
    CHECK(work.has("out/edp-mine.bit"));
    CHECK(work.has("out/edp-mine.log"));
    CHECK(readPng(work / "seen.png") == readPng(work / "picture.png"));
    CHECK_THAT(work.read("out/edp-mine-report.txt"), ContainsSubstring("openFPGALoader -b ulx3s"));
    const std::string wiring = work.read("out/edp-mine-wiring.md");
    for (const std::string& fromBoard :
         wordsIn("'Go by the labels.' 'Set bank 7 to 2.5 V.' 'bank 7 reads 2.5 V.' "
                 "GN25 GP8 GN8 'has a stub' D2"))
        CHECK_THAT(wiring, ContainsSubstring(fromBoard));
}

TEST_CASE("A build that fails is exit 1, and removes the last bitstream") {
    const Workspace work;
    work.addSource();
    const std::string stem = "build/bitstream/rgb-ice40hx8k-breakout";
    work.write(stem + ".bin", "old");
    work.write(stem + "-wiring.md", "old");
    checkKept(
        R"({"pass": false, "bitstream": null, "wiring": null, "device": "hx8k",
            "verify": {"violations": [{"rule": "pixel.mismatch"}]}})"_json,
        work.json(1,
                  "build rgb.toml --board ice40hx8k-breakout --source picture.v --latency 3 "
                  "--verify --expect picture.png"));
    CHECK(work.has(stem + "-report.txt"));
    CHECK_FALSE(work.has(stem + ".bin"));
    CHECK_FALSE(work.has(stem + "-wiring.md"));
}

TEST_CASE("The built-in boards keep their devices") {
    const Workspace work;
    for (const std::string& board : wordsIn("'ulx3s --device 12f' 'ulx3s --device 25f' 'ulx3s --device 45f' "
                                            "'ulx3s --device 85f' 'ecp5-evn --device 85f' "
                                            "'ice40hx8k-breakout --device hx8k'")) {
        CHECK(work.buildAccepts("n150x6-l03 --output out --board " + board));
        CHECK(work.buildAccepts("m150x3-t05 --board " + board));
    }
    CHECK_FALSE(work.buildAccepts("n150x6-l03 --board ulx3s --device 99f"));
    work.write("edp.toml", smallPanelText("jeida-18", 1, "displayport = true"));
    CHECK_FALSE(work.buildAccepts("edp.toml --board ulx3s"));
}

TEST_CASE("A board file takes every released part, and the keys that the example leaves out") {
    const Workspace work;
    const auto accepts = [&](const std::string& board) {
        work.write("mine.toml", board);
        return work.buildAccepts("lvds.toml --board mine.toml");
    };
    const std::string board = releasedBoard();
    for (const std::string& part :
         wordsIn("LFE5U-12F LFE5U-25F LFE5U-45F LFE5U-85F LFE5UM-25F LFE5UM-45F LFE5UM-85F "
                 "LFE5UM5G-25F LFE5UM5G-45F LFE5UM5G-85F"))
        CHECK(accepts(replaced(replaced(board, "LFE5U-25F", part), "speed = 6", "speed = 8")));
    const std::string ice40 = replaced(board, "speed = 6", "");
    for (const std::string& part : wordsIn("iCE40HX4K iCE40HX8K"))
        CHECK(accepts(replaced(ice40, "LFE5U-25F", part)));

    CHECK(accepts(replaced(board, R"("G2")", R"("G2", label = "X1", volts = 3.3, lvds_volts = 2.5)")));
    CHECK(accepts(replaced(board, R"("D2")", R"("D2", label = "L3", note = "blue", active_low = true)")));
    CHECK_FALSE(accepts(replaced(board, R"("G2")", R"("G2", no_such_key = 1)")));

    std::string data = "rework = ['Fit J1.']\nchecks = ['J1 is on.']\ndata = [";
    for (int bit = 0; bit < 18; ++bit)
        data += fmt::format("{{ ball = 'P{}', label = 'J1', note = 'n' }},", bit + 1);
    work.write("mine.toml", replaced(replaced(ice40, "LFE5U-25F", "iCE40HX1K"), "data = [", data));
    CHECK(work.buildAccepts("rgb.toml --board mine.toml"));
}

}  // namespace
}  // namespace paneldrive::test
