// What became public after release 0.1.0. The other files here expect only what that release had.
#include <fmt/core.h>

#include "released/waveform.h"
#include "released/workspace.h"
#include "support/catch.h"
#include "support/program.h"

namespace paneldrive::test {
namespace {

Json failureOf(const Workspace& work, const std::string& wave, const std::string& arguments) {
    work.write("a.vcd", wave);
    return work.result(1, "check a.vcd --expect-pattern bars " + arguments);
}

TEST_CASE("Since 0.1.0: the report gives the syncs' polarity, and check takes it from a modeline") {
    const Workspace work;
    checkKept(R"({"measured": {"hsync_positive": true, "vsync_positive": false},
                  "violations": [{"rule": "h.sync"}]})"_json,
              failureOf(work, vcdOf(lvdsTraces(1)),
                        "--panel lvds.toml --modeline " + replaced(smallModeline, "+h", "-h")));
}

TEST_CASE("Since 0.1.0: pair.mismatch, and the pins lvds_clk_n and lvds_data_n") {
    const auto [clockName, dataName, flags] = GENERATE(table<std::string, std::string, std::string>(
        {{"lvds_clk_n", "lvds_data_n", ""}, {"c", "d", " --signal lvds_clk_n=c --signal lvds_data_n=d"}}));
    std::vector<Trace> traces = lvdsTraces(1);
    traces.push_back({clockName, 1, [at = traces[0].at](int step) { return at(step) ^ 1; }});
    traces.push_back({dataName, 3, [at = traces[1].at](int step) { return at(step) ^ 7; }});
    const Workspace work;
    work.exits(0, "check - --panel lvds.toml --require pair.mismatch" + flags, vcdOf(traces));
    traces[3].at = traces[1].at;
    checkKept(R"({"violations": [{"rule": "pair.mismatch"}]})"_json,
              failureOf(work, vcdOf(traces), "--panel lvds.toml" + flags));
}

TEST_CASE("Since 0.1.0: clock.modulation, and its keys in a panel file and for import --set") {
    const Json limits = R"({"limits": {"modulation_ps": {"max": 20}, "modulation_cycles": {"max": 100},
                                       "modulation_swing_ps": {"min": 300}}})"_json;
    const Workspace work;
    work.write("p.toml", work.read("lvds.toml") +
                             "modulation_ps = { max = 20 }\nmodulation_cycles = { max = 100 }\n"
                             "modulation_swing_ps = { min = 300 }\n");
    checkKept(limits, work.json(0, "show p.toml"));
    work.exits(0, "check - --panel p.toml --require clock.modulation", vcdOf(lvdsTraces(1)));

    work.exits(0,
               "import - -o set.toml --set modulation_ps=..20 --set modulation_cycles=..100 --set "
               "modulation_swing_ps=300..",
               wordsIn(smallModeline).at(0));
    checkKept(limits, work.json(0, "show set.toml"));
}

TEST_CASE("Since 0.1.0: four more causes") {
    const Workspace work;
    const auto found = [&](const std::string& cause, const std::string& wave, const std::string& link) {
        checkKept(Json::array({{{"cause", cause}}}),
                  failureOf(work, wave, link + " --modeline " + smallModeline).at("diagnosis"));
    };
    std::vector<Trace> traces = rgbTraces();
    found("wrong_clock_edge", vcdOf(traces), "--mapping rgb666 --latch-edge rising");
    traces[1].at = [clock = traces[0].at, de = traces[1].at](int step) { return clock(step) & de(step); };
    found("de_gated", vcdOf(traces), "--mapping rgb666");

    traces = lvdsTraces(1);
    traces[0].at = [clock = traces[0].at](int step) { return clock(step) & clock(step + 2); };
    found("clock_pattern", vcdOf(traces), "--mapping jeida-18");

    traces = lvdsTraces(2);
    traces[1].at = [data = traces[1].at](int step) {
        return (data(step) & 007) | (data(step + stepsPerClock) & 070);
    };
    found("channel_skew", vcdOf(traces, 2), "--mapping jeida-18");
}

TEST_CASE("Since 0.1.0: a board file takes loading and tie_off") {
    const Workspace work;
    const std::string board =
        "loading = ['Take J7 off.']\n" + readFile(sourceFolder() / "tests/released/board-format-1.toml");
    const std::string to = GENERATE("pull-up", "pull-down", "high", "low", "nowhere");
    work.write("mine.toml",
               fmt::format("{}[[tie_off]]\nball = 'L2'\nto = '{}'\nlabel = 'gpio0'\nnote = 'a note'\n"
                           "volts = 3.3\nlvds_volts = 2.5\n",
                           board, to));
    CHECK(work.buildAccepts("lvds.toml --board mine.toml") == (to != "nowhere"));
}

TEST_CASE("Since 0.1.0: an export knows its own files from .paneldrive-export") {
    const Workspace work;
    work.exits(0, "export lvds.toml -o lcd");
    CHECK(work.has("lcd/.paneldrive-export"));
    work.write("lcd/paneldrive_top.v", work.read("lcd/paneldrive_top.v") + "// Changed\n");
    work.exits(2, "export lvds.toml -o lcd");
    fs::remove(work / "lcd/.paneldrive-export");
    work.exits(0, "export lvds.toml -o lcd");
}

TEST_CASE("Since 0.1.0: an output may not be an input") {
    const Workspace work;
    work.exits(2, "sim lvds.toml --html lvds.toml");
    CHECK(work.read("lvds.toml") == smallPanelText("jeida-18", 1));
}

TEST_CASE("Since 0.1.0: import reads bus-format and data-lines, and the names of outputs") {
    const std::string timing =
        "panel-timing { clock-frequency = <20000000>; hactive = <96>; hfront-porch = <4>; "
        "hsync-len = <6>; hback-porch = <10>; vactive = <12>; vfront-porch = <1>; vsync-len = <2>; "
        "vback-porch = <3>; };";
    const auto [text, link] = GENERATE_COPY(table<std::string, std::string>({
        {"panel { bus-format = <MEDIA_BUS_FMT_RGB888_1X7X4_JEIDA>; " + timing + " };",
         R"({"mapping": "jeida-24"})"},
        {"panel { compatible = \"panel-dpi\"; data-lines = <24>; " + timing + " };",
         R"({"mapping": "rgb888"})"},
        {"panel { compatible = \"panel-dpi\"; data-lines = <18>; " + timing + " };",
         R"({"mapping": "rgb666"})"},
        {"xrandr --newmode m 20 96 100 106 116 12 13 15 18\nxrandr --addmode DPI-1 m\n",
         R"({"type": "ttl"})"},
    }));
    const Workspace work;
    work.exits(0, "import - -o p.toml", text);
    checkKept(Json::parse(link), work.json(0, "show p.toml").at("link"));
}

TEST_CASE("Since 0.1.0: list's kinds and keys, and the new panels and boards") {
    const Workspace work;
    checkKept(
        R"({"panels": [{"name": "sipeed-4.3", "summary": "<text>"}, {"name": "sipeed-5"}, {"name": "sipeed-7"}],
                  "boards": [{"name": "icebreaker"}, {"name": "tangnano20k"}, {"name": "tangnano9k"},
                             {"name": "tangprimer20k"}, {"name": "ulx3s-3v3"}],
                  "patterns": [{"name": "bars"}], "faults": [{"name": "<text>"}]})"_json,
        work.json(0, "list"));
    checkKept(
        R"({"boards": [{"name": "tangnano9k", "fits": true, "rework": false, "reason": "<text>"}]})"_json,
        work.json(0, "list boards --panel sipeed-5"));
    checkKept(wordsIn("--load --flash"), wordsIn(work.exits(0, "build --help")));
}

TEST_CASE("Since 0.1.0: rgb565, DE's polarity, sync-only panels and the enable pin") {
    const Workspace work;
    const std::string modeline = wordsIn(smallModeline).at(0);
    work.exits(0,
               "import - -o low.toml --mapping rgb565 --set de_active_low=true --set enable_pin=reset --set "
               "enable_ms=1..",
               modeline);
    checkKept(R"({"link": {"mapping": "rgb565", "de_active_low": true},
                  "power": {"enable_pin": "reset", "enable_ms": {"min": 1}}})"_json,
              work.json(0, "show low.toml"));
    checkKept(
        R"({"measured": {"power_ms": {"enable": "<number>"}}, "not_checked": ["power.enable_off"]})"_json,
        work.result(0, "sim low.toml"));
    work.exits(0, "import - -o syncs.toml --mapping rgb666 --sync-only", modeline);
    checkKept(R"({"link": {"sync_only": true}})"_json, work.json(0, "show syncs.toml"));
    checkKept(wordsIn("--de-active-low --sync-only"), wordsIn(work.exits(0, "check --help")));
}

TEST_CASE("Since 0.1.0: exports for Gowin and AMD, and panel_enable") {
    const Workspace work;
    work.exits(0, "export sipeed-5 -o g --phy gowin --part GW1NR-9 --ref-clock 27");
    work.exits(0, "export sipeed-5 -o x --phy xc7 --part XC7A35T --ref-clock 100");
    CHECK_THAT(work.read("g/paneldrive_top.sdc"), ContainsSubstring("clk_link"));
    CHECK_THAT(work.read("x/paneldrive_top.xdc"), ContainsSubstring("clk_ref"));
    CHECK_THAT(work.read("x/paneldrive_top.v"), ContainsSubstring("output wire        panel_enable,"));
}

TEST_CASE("Since 0.1.0: part numbers, the usual connectors and a panel's warnings") {
    const Workspace work;
    checkKept(R"({"panels": [{"name": "LP156WH4-TLN1", "summary": "<text>"}]})"_json,
              work.json(0, "list panels lp156wh4"));
    checkKept(R"({"connectors": [{"name": "laptop-30", "summary": "<text>"}, {"name": "laptop-40"},
                                 {"name": "rgb-40"}, {"name": "rgb-50"}]})"_json,
              work.json(0, "list connectors"));
    work.exits(0, "import lp156wh4tln1 --connector laptop-40 --set hfront=40 -o p.toml");
    checkKept(R"({"mode": {"hactive": 1366, "hfront": 40}, "warnings": ["<text>"],
                  "connector": {"name": "laptop-40", "checks": ["<text>"], "pins": [
                      {"pin": 31, "signal": "backlight_ground"}, {"pin": 35, "signal": "backlight_pwm"},
                      {"pin": 36, "signal": "backlight_enable"},
                      {"pin": 38, "signal": "backlight_supply", "volts": {"min": 6, "typ": 12, "max": 21}}]}})"_json,
              work.json(0, "show p.toml"));
    checkKept(R"({"connector": {"pins": [{"signal": "bias"}, {"signal": "high"}, {"signal": "low"},
                                         {"signal": "reset"}]}})"_json,
              work.json(0, "show innolux,at070tn92 --connector rgb-50"));
    checkKept(R"({"connector": {"pins": [{"signal": "disp"}]}})"_json,
              work.json(0, "show rgb.toml --connector rgb-40"));
    CHECK(work.buildAccepts("0H597H --board tangnano9k --connector laptop-40"));
    work.exits(2, "show LP156WH4-TPA1");
}

TEST_CASE("Since 0.1.0: build --power-cycle, verify.stage, the design's files, and check of a bitstream") {
    const Workspace work;
    work.addSource();
    checkKept(
        R"({"verify": {"stage": "bitstream", "measured": {"power_ms": {"t4": "<number>"}}}})"_json,
        work.json(
            0, "build rgb.toml --board ice40hx8k-breakout -o . --source picture.v --verify --power-cycle"));
    for (const char* ending : {"-top.v", "-core.v", ".pcf"})
        CHECK(work.has(std::string("rgb-ice40hx8k-breakout") + ending));
    checkKept(
        R"({"pass": true, "measured": {"pixel_errors": 0}})"_json,
        work.result(
            0,
            "check rgb-ice40hx8k-breakout.bin --panel rgb.toml --board ice40hx8k-breakout --device hx8k "
            "--duration 3 --expect picture.png --require fpga.pins,fpga.pll --signal ttl_clk=R15 "
            "--signal backlight_pwm=none --signal high=A1 --signal low=A2"));
}

TEST_CASE("Since 0.1.0: new, and a panel file with a datasheet's tables") {
    const Workspace work;
    work.exits(0, "new -o p.toml");
    work.exits(0, "new --output p.toml --force");
    work.write("p.toml", R"(format = 1
        name = ""
        warnings = ["A doubt."]
        link = { type = "ttl", mapping = "rgb888", channels = 1 }
        mode = { hactive = 800, vactive = 480 }
        power = { t4_ms = { min = 500 } }
        [limits]
        clock_mhz = { typ = 33.3, max = 50 }
        h_blank = { min = 62, typ = 256 }
        v_blank = { typ = 45, max = 170 }
        setup_ns = { min = 8 }
        hold_ns = { min = 8 })");
    checkKept(R"({"mode": {"pixel_clock_khz": 33300}, "warnings": ["A doubt."], "assumed": ["mode.hfront"],
                  "limits": {"clock_khz": {"typ": 33300}, "h_blank": {"min": 62}, "v_blank": {"max": 170},
                             "setup_ps": {"min": 8000}, "hold_ps": {"min": 8000}}})"_json,
              work.json(0, "show p.toml"));
    work.exits(0, "import - -o set.toml --set h_blank=10..20..30", wordsIn(smallModeline).at(0));
    checkKept(R"({"limits": {"h_blank": {"typ": 20}}})"_json, work.json(0, "show set.toml"));
}

TEST_CASE(
    "Since 0.1.0: --watch, --record, --keys and --param, a source's i_keys, WIDTH and HEIGHT, and a board's "
    "keys") {
    const Workspace work;
    work.write("a.v", R"(
module a #(parameter WIDTH = 1, HEIGHT = 1, MORE = 0)
          (input clk, rst, input [11:0] i_x, i_y, input [7:0] i_frame, i_keys, output reg [23:0] o_rgb);
    always @(posedge clk) o_rgb <= {24{WIDTH == 96 && HEIGHT == 12 && MORE == 3 && i_keys == 8'd1 << i_frame}};
endmodule)");
    work.exits(0, "sim lvds.toml --pattern white --png white.png");
    work.exits(
        0,
        "sim lvds.toml --source a.v --param MORE=3 --expect white.png --frames 8 --record a.gif --keys "
        "0:up,1:down,2:left,3:right,4:a,5:b,6:select,7:start,8:none,9:a+b,10:0xff");
    CHECK(work.has("a.gif"));
    checkKept(wordsIn("--watch"), wordsIn(work.exits(0, "sim --help")));
    checkKept(wordsIn("--record"), wordsIn(work.exits(0, "check --help")));
    checkKept(wordsIn("--param"), wordsIn(work.exits(0, "build --help")));
    work.write("mine.toml", readFile(sourceFolder() / "tests/released/board-format-1.toml") + R"(
[keys]
up = { ball = "R18", label = "UP", note = "n", volts = 3.3, lvds_volts = 3.3, active_low = true }
down.ball = "V1"
left.ball = "U1"
right.ball = "H16"
a.ball = "E8"
b.ball = "D8"
select.ball = "D7"
start.ball = "E7"
)");
    CHECK(work.buildAccepts("lvds.toml --board mine.toml"));
}

}  // namespace
}  // namespace paneldrive::test
