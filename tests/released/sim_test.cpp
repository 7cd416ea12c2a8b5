#include <algorithm>
#include <set>

#include "picture/png.h"
#include "released/workspace.h"
#include "support/catch.h"
#include "support/program.h"

namespace paneldrive::test {
namespace {

TEST_CASE("sim reports a pass with every released key") {
    const Workspace work;
    checkKept(R"({"results": [{
        "panel": "lvds", "pass": true, "level": "pin",
        "measured": {"clock_hz": 20e6, "h_total": 116, "h_active": 96, "v_total": 18, "v_active": 12,
                     "frames": 2, "pixels_compared": 2304, "pixel_errors": 0, "power_ms": {"t2": "<number>"},
                     "setup_ps": "<number>", "hold_ps": "<number>", "jitter_ps": "<number>"},
        "violations": [], "diagnosis": [], "not_checked": ["power.t3", "power.t4", "power.t5", "power.t6"],
        "warnings": [], "wrong_bits": [], "wrong_words": []}]})"_json,
              work.json(0, "sim lvds.toml"));
}

TEST_CASE("sim reports a failure with every released key") {
    const Workspace work;
    const Json result = work.result(1, "sim lvds.toml --fault pair_inverted");
    checkKept(R"({
        "pass": false, "measured": {"pixel_errors": 2304},
        "violations": [{"rule": "pixel.mismatch", "message": "<text>",
                        "time_ps": "<integer>", "count": "<integer>"}],
        "diagnosis": [{"cause": "pair_inverted", "message": "<text>"}],
        "wrong_bits": [{"lane": "lane 1", "by_slot": ["<integer>"]}],
        "wrong_words": [{"frame": 0, "x": 0, "y": 0, "expected": "<text>", "seen": "<text>"}]})"_json,
              result);
    CHECK(result.at("wrong_bits").at(0).at("by_slot").size() == 7);
}

TEST_CASE("Each fault keeps its name, and the name of its cause") {
    const Workspace work;
    const auto found = [&](const std::string& fault, const std::string& cause) {
        checkKept(Json::array({{{"cause", cause}}}),
                  work.result(1, "sim dual.toml --fault " + fault).at("diagnosis"));
    };
    for (const std::string& name : wordsIn("lanes_swapped pair_inverted lane_stuck bits_reversed clock_slip "
                                           "channels_swapped wrong_mapping colours_swapped pixels_shifted"))
        found(name, name);
    found("clock_inverted", "pair_inverted");
    found("cable_reversed", "lanes_swapped");
    found("only_18_bits", "wrong_mapping");
}

TEST_CASE("sim's flags choose what is driven") {
    const Workspace work;
    const auto [status, flags, expected] = GENERATE(table<int, std::string, std::string>({
        {0, "--frames 3 --level word", R"({"level": "word", "measured": {"frames": 3}})"},
        {0, "--level pin", R"({"level": "pin"})"},
        {0, "--power-cycle", R"({"measured": {"power_ms":
            {"t2": "<number>", "t3": "<number>", "t4": "<number>", "t5": "<number>", "t6": "<number>"}}})"},
        {1, "--modeline '40 96 100 106 140 12 13 15 22'", R"({
            "measured": {"clock_hz": 40e6, "h_total": 140, "v_total": 22},
            "violations": [{"rule": "clock.frequency"}, {"rule": "h.total"}, {"rule": "v.total"}]})"},
    }));
    CAPTURE(flags);
    checkKept(Json::parse(expected), work.result(status, "sim lvds.toml " + flags));
}

TEST_CASE("sim --corners gives a result for each") {
    checkKept(R"({"results": [{"corner": "<text>", "measured": {"h_total": 130}},
                              {"corner": "<text>", "measured": {"v_total": 16}}]})"_json,
              Workspace().json(0, "sim lvds.toml --corners"));
}

TEST_CASE("sim writes its reports, and a picture and a waveform for each panel") {
    const Workspace work;
    work.exits(0, "sim lvds.toml rgb.toml --png a.png --wave a.vcd --junit a.xml --html a.html");
    for (const std::string& name :
         wordsIn("a-lvds.png a-rgb.png a-lvds.vcd a-rgb.vcd a-lvds.gtkw a-rgb.gtkw")) {
        CAPTURE(name);
        CHECK(work.has(name));
    }
    CHECK_THAT(work.read("a.html"), ContainsSubstring("<html"));
    const std::string query = "count(/testsuites/testsuite/testcase[@name='power.t5']/skipped)";
    CHECK(std::stoi(succeed({{"xmllint", "--xpath", query, work / "a.xml"}}).output) == 2);
}

TEST_CASE("sim's waveform keeps the names and widths of its signals") {
    const auto [panel, signals] = GENERATE(table<std::string, std::string>(
        {{"dual.toml", "lvds_clk:2 lvds_data:8 r:8 g:8 b:8 ch2_r:8 ch2_g:8 ch2_b:8"},
         {"rgb.toml", "ttl_clk:1 ttl_de:1 ttl_hs:1 ttl_vs:1 ttl_data:18 r:6 g:6 b:6"}}));
    const Workspace work;
    work.exits(0, "sim " + panel + " --wave a.vcd");
    const std::string text = work.read("a.vcd");
    const std::vector<std::string> words = wordsIn(text.substr(0, text.find("$enddefinitions")));
    Json declared = Json::array();
    for (std::size_t n = 0; n < words.size(); ++n) {
        if (words[n] == "$var") declared.push_back(words.at(n + 4) + ":" + words.at(n + 2));
    }
    checkKept(wordsIn(signals +
                      " de:1 hs:1 vs:1 panel_vcc_en:1 backlight_en:1 backlight_pwm:1 ddc_scl:1 ddc_sda:1"),
              declared);
}

TEST_CASE("sim --wave-lines sets the length of a waveform that check reads") {
    const Workspace work;
    const auto linesIn = [&](const std::string& file, const std::string& flags) {
        work.exits(0, "sim lvds.toml --wave " + file + " " + flags);
        const Json result =
            work.result(0, "check " + file + " --panel lvds.toml --partial --expect-pattern noise");
        return result.at("measured").at("pixels_compared").get<int>() / 96;
    };
    CHECK(linesIn("a.vcd", "") == 3);
    CHECK(linesIn("a.vcd", "--wave-lines 5") == 5);
    CHECK(linesIn("a.fst", "--wave-lines all") >= 24);
}

TEST_CASE("sim --image shows a PNG, cut to six bits or dithered") {
    const Workspace work;
    Image grey(96, 12);
    std::fill(grey.pixels.begin(), grey.pixels.end(), 0x838383);
    work.write("grey.png", encodePng(grey));
    const auto seen = [&](const std::string& arguments) {
        work.exits(0, "sim --image grey.png --png seen.png " + arguments);
        const std::vector<Rgb> pixels = readPng(work / "seen.png").pixels;
        return std::set(pixels.begin(), pixels.end());
    };
    CHECK(seen("dual.toml") == std::set<Rgb>{0x838383});
    CHECK(seen("lvds.toml") == std::set<Rgb>{0x828282});
    CHECK(seen("lvds.toml --dither").size() > 1);
}

TEST_CASE("sim --source takes a module with the released ports, and its LATENCY or --latency") {
    const Workspace work;
    work.addSource();
    const std::string sim = "sim lvds.toml --source picture.v spare.v --top picture --expect picture.png";
    checkKept(R"({"measured": {"pixels_compared": 2304, "pixel_errors": 0}})"_json, work.result(0, sim));
    checkKept(R"({"violations": [{"rule": "pixel.mismatch"}]})"_json, work.result(1, sim + " --latency 3"));
}

}  // namespace
}  // namespace paneldrive::test
