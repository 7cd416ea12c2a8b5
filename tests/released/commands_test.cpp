// The program as a whole, and `list`, `show` and `edid`.
#include <fmt/core.h>

#include "released/workspace.h"
#include "support/catch.h"
#include "support/program.h"

namespace paneldrive::test {
namespace {

TEST_CASE("Help is exit 0, and bad input is exit 2") {
    const Workspace work;
    CHECK(wordsIn(work.exits(0, "--version")).at(0) == "paneldrive");
    for (const std::string& command : wordsIn("'' list show sim edid build export check import")) {
        CHECK(work.exits(0, command + " -h") == work.exits(0, command + " --help"));
        work.exits(2, command + " --no-such-flag");
    }
    work.exits(2, "no-such-command");
    work.exits(2, "show no-such-panel");
    work.write("bad.toml", work.read("lvds.toml") + "no_such_key = 1\n");
    work.exits(2, "show bad.toml");
}

TEST_CASE("The built-in panels, boards, patterns and faults keep their names") {
    const Workspace work;
    const std::string panels = "m150x3-t05 n150p5-l04 n150x3-l09 n150x4-l05 n150x6-l03";
    checkKept(wordsIn(panels + R"( ecp5-evn ice40hx8k-breakout ulx3s
        noise border bars ramps stripes checker two-dot crosstalk
        black blue green cyan red magenta yellow white
        lanes_swapped pair_inverted clock_inverted cable_reversed lane_stuck bits_reversed clock_slip
        channels_swapped wrong_mapping only_18_bits colours_swapped pixels_shifted)"),
              wordsIn(work.exits(0, "list")));
    CHECK(work.exits(0, "show N150X6-L03") == work.exits(0, "show n150x6-l03"));

    const Json all = work.json(0, "sim --all --level word --frames 1");
    for (const std::string& panel : wordsIn(panels))
        checkKept(Json::array({{{"panel", panel}, {"pass", true}}}), all.at("results"));
}

TEST_CASE("show --json gives every key of a panel file") {
    const Workspace work;
    work.write("all.toml", readFile(sourceFolder() / "tests/released/panel-format-1.toml"));
    const Json shown = work.json(0, "show all.toml");
    checkKept(R"({
        "name": "Format 1",
        "link": {"type": "lvds", "mapping": "vesa-24", "channels": 1, "de_only": false, "data_mirror": true,
                 "invert_lanes": [2], "invert_clocks": [0]},
        "mode": {"pixel_clock_khz": 40000, "hactive": 800, "hfront": 40, "hsync": 128, "hback": 88,
                 "vactive": 600, "vfront": 1, "vsync": 4, "vback": 23,
                 "hsync_positive": true, "vsync_positive": false},
        "limits": {"clock_khz": {"min": 35000, "max": 45000}, "h_total": {"min": 900, "max": 1100},
                   "h_front": {"min": 2}, "h_sync": {"min": 3}, "h_back": {"min": 4},
                   "h_sync_plus_back": {"over": 7}, "v_total": {"max": 700}, "v_front": {"min": 1},
                   "v_sync": {"min": 2}, "v_back": {"min": 3}, "frame_hz": {"min": 50, "max": 70},
                   "duty_percent": {"min": 40, "max": 60}, "setup_ps": {"min": 400}, "hold_ps": {"min": 450},
                   "jitter_ps": {"max": 200}, "steady_sync": true},
        "power": {"t1_ms": {"min": 0.5, "max": 11}, "t2_ms": {"over": 0, "max": 42}, "t5_ms": {"min": 205},
                  "t6_ms": {"min": 206}, "t3_ms": {"over": 0, "max": 43}, "t4_ms": {"min": 404},
                  "t7_ms": {"min": 7}, "fall_ms": 25, "supply_volts": 3.3, "inrush_amps": 2},
        "backlight": {"pwm_hz": 1000},
        "connector": {"part": "A connector",
                      "pins": [{"pin": 1, "name": "V", "signal": "supply", "note": "a note"}]},
        "assumed": ["link.mapping"]})"_json,
              shown);
    CHECK(shown.at("link").at("lane_order") == Json{1, 0, 2, 3});

    work.write("edp.toml", smallPanelText("jeida-24", 2, "displayport = true"));
    checkKept(R"({"mapping": "jeida-24", "channels": 2, "displayport": true})"_json,
              work.json(0, "show edp.toml").at("link"));
    work.write("rising.toml", smallPanelText("rgb888", 1, "latch_edge = 'rising'"));
    checkKept(R"({"type": "ttl", "mapping": "rgb888", "latch_edge": "rising"})"_json,
              work.json(0, "show rising.toml").at("link"));
}

TEST_CASE("The least panel file opens, with the default power times") {
    const Workspace work;
    const std::string text = work.read("lvds.toml");
    work.write("least.toml", text.substr(0, text.find("[power]")) + "[limits]\nclock_khz = { min = 9000 }\n");
    checkKept(R"({
        "power": {"t1_ms": {"max": 10}, "t2_ms": {"over": 0, "max": 50}, "t5_ms": {"min": 200},
                  "t6_ms": {"min": 200}, "t3_ms": {"over": 0, "max": 50}, "t4_ms": {"min": 1000},
                  "fall_ms": 20},
        "backlight": {"pwm_hz": 200},
        "assumed": ["power.t4_ms", "backlight.pwm_hz"]})"_json,
              work.json(0, "show least.toml"));
}

TEST_CASE("A connector's signals keep their names, on two channels of either link") {
    const auto [panel, common, eachChannel] = GENERATE(table<std::string, std::string, std::string>(
        {{smallPanelText("vesa-24", 2), "ground supply open edid_supply edid_clock edid_data",
          "lane0+ lane0- lane1+ lane1- lane2+ lane2- lane3+ lane3- clock+ clock-"},
         {smallPanelText("rgb888", 2, "latch_edge = 'rising'"), "ground supply clock de hs vs",
          "r0 r1 r2 r3 r4 r5 r6 r7 g0 g1 g2 g3 g4 g5 g6 g7 b0 b1 b2 b3 b4 b5 b6 b7"}}));
    std::vector<std::string> signals = wordsIn(common);
    for (const std::string& signal : wordsIn(eachChannel))
        signals.insert(signals.end(), {signal, "ch2_" + signal});

    std::string text = panel + "[connector]\npart = 'A connector'\n";
    Json pins = Json::array();
    for (const std::string& signal : signals) {
        text +=
            fmt::format("[[connector.pins]]\npin = {}\nname = 'P'\nsignal = '{}'\n", pins.size() + 1, signal);
        pins.push_back({{"pin", pins.size() + 1}, {"signal", signal}});
    }
    const Workspace work;
    work.write("wired.toml", text);
    checkKept(pins, work.json(0, "show wired.toml").at("connector").at("pins"));
}

TEST_CASE("show --format gives a modeline or a device tree that has the mode") {
    const Workspace work;
    const auto [format, mark] =
        GENERATE(table<std::string, std::string>({{"modeline", "Modeline"}, {"dts", "panel-timing"}}));
    const std::string text = work.exits(0, "show lvds.toml --format " + format);
    CHECK_THAT(text, ContainsSubstring(mark));
    work.exits(0, "import - -o back.toml", text);
    CHECK(work.json(0, "show back.toml").at("mode") == work.json(0, "show lvds.toml").at("mode"));
}

TEST_CASE("edid writes a panel's own bytes, or makes some") {
    const Workspace work;
    work.write("all.toml", readFile(sourceFolder() / "tests/released/panel-format-1.toml"));
    const std::string header("\0\xFF\xFF\xFF\xFF\xFF\xFF\0", 8);
    work.exits(0, "edid all.toml -o own.bin");
    CHECK(work.read("own.bin") == header + std::string(119, '\0') + '\6');

    const std::string made = work.exits(0, "edid lvds.toml --output -");
    CHECK(made.size() == 128);
    CHECK(made.starts_with(header));
}

}  // namespace
}  // namespace paneldrive::test
