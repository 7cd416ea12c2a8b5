#include "base/text.h"
#include "picture/png.h"
#include "released/waveform.h"
#include "released/workspace.h"
#include "support/catch.h"
#include "support/program.h"

namespace paneldrive::test {
namespace {

const Json everyPixelRight = R"({"pass": true, "measured": {"frames": 1, "pixels_compared": 1152}})"_json;

TEST_CASE("check reads the standard pins, and writes the reports") {
    const Workspace work;
    const auto [panel, wave] = GENERATE(table<std::string, std::string>(
        {{"lvds.toml", vcdOf(lvdsTraces(1))}, {"rgb.toml", vcdOf(rgbTraces())}}));
    work.write("a.vcd", wave);
    const std::string check = "check a.vcd --panel " + panel;
    checkKept(everyPixelRight,
              work.result(0, check + " --expect-pattern bars --png a.png --html a.html --junit a.xml"));
    CHECK(readPng(work / "a.png").row(0)[12] == 0xFFFF00);
    CHECK_THAT(work.read("a.html"), ContainsSubstring("<html"));
    CHECK_THAT(work.read("a.xml"), ContainsSubstring("<testsuite"));

    checkKept(everyPixelRight, work.result(0, check + " --expect a.png"));
    checkKept(R"({"not_checked": ["pixel.mismatch"]})"_json, work.result(0, check));
    work.exits(1, "check - --expect-pattern ramps --panel " + panel, wave);
}

TEST_CASE("check takes a modeline and a link in place of a panel") {
    const Workspace work;
    const std::string check = "check a.vcd --expect-pattern bars --modeline " + smallModeline;
    work.write("a.vcd", vcdOf(lvdsTraces(2), 2));
    checkKept(R"({"measured": {"h_active": 48}, "warnings": ["<text>"]})"_json,
              work.result(0, check + " --mapping jeida-18"));
    checkKept(everyPixelRight, work.result(0, check + " --mapping jeida-18 --channels 2"));
    work.exits(2, check + " --mapping jeida-18 --channels 1");

    std::vector<Trace> traces = rgbTraces();
    work.write("a.vcd", vcdOf(traces));
    checkKept(everyPixelRight, work.result(0, check + " --mapping rgb666"));
    checkKept(everyPixelRight, work.result(0, check + " --mapping rgb666 --latch-edge falling"));
    traces[0].at = [clock = traces[0].at](int step) { return clock(step) ^ 1; };
    work.write("a.vcd", vcdOf(traces));
    checkKept(everyPixelRight, work.result(0, check + " --mapping rgb666 --latch-edge rising"));
}

TEST_CASE("check asks for a whole frame unless it is given --partial") {
    const Workspace work;
    const std::string wave = vcdOf(lvdsTraces(1));
    work.write("a.vcd", wave.substr(0, wave.find('#', wave.size() / 2)));
    checkKept(R"({"violations": [{"rule": "frame.incomplete"}]})"_json,
              work.result(1, "check a.vcd --panel lvds.toml"));
    checkKept(R"({"not_checked": ["v.total"]})"_json,
              work.result(0, "check a.vcd --panel lvds.toml --partial"));
}

TEST_CASE("check finds pins by the released spellings, or by --signal") {
    const auto [names, flags] = GENERATE(table<std::string, std::string>({
        {"tx_clk_p txout0 txout1 txout2", ""},
        {"RXCLK_P RXIN0_P RXIN1_P RXIN2_P", ""},
        {"o_lvds_clock o_lvds_lane0 o_lvds_lane1 o_lvds_lane2", ""},
        {"lvds_ck lvds_d0 lvds_d1 lvds_d2", ""},
        {"i_rx_clk_pos_pad i_rx_dat_pos_pad", ""},
        {"w_lvds_clk_in w_lvds_data_in", ""},
        {"io_lvds_clk_pin+ io_lvds_data_out+", ""},
        {"s p q r",
         "--signal lvds_clk=bench.s --signal lvds_data[0]=p --signal lvds_data[1]=q --signal lvds_data[2]=r"},
        {"s gpio", "--signal lvds_clk=s --signal lvds_data=gpio[2:0]"},
        {"lcd_pclk lcd_den lcd_hsync lcd_vsync lcd_b lcd_g lcd_r", ""},
        {"tft_dclk tft_de tft_hs tft_vs tft_blue tft_green tft_red", ""},
        {"dpi_clk rgb_de dot_hs pix_vs pixel_data", ""},
        {"panel_clk panel_de panel_hs panel_vs panel_d", ""},
        {"c e h v bus",
         "--signal ttl_clk=c --signal ttl_de=e --signal ttl_hs=h --signal ttl_vs=v --signal ttl_data=bus"},
    }));
    const std::vector<std::string> words = wordsIn(names);
    const bool lvds = words.size() <= 4;
    std::vector<Trace> traces = lvds ? lvdsTraces(1) : rgbTraces();
    if (words.size() > traces.size()) {  // the data comes in three parts
        const Trace data = traces.back();
        const int width = data.width / 3;
        traces.pop_back();
        for (int part = 0; part < 3; ++part)
            traces.push_back(
                {"", width, [=](int step) { return data.at(step) >> part * width & ((1 << width) - 1); }});
    }
    for (std::size_t n = 0; n < words.size(); ++n) traces.at(n).name = words[n];

    const Workspace work;
    work.write("a.vcd", vcdOf(traces));
    checkKept(everyPixelRight, work.result(0, "check a.vcd --expect-pattern bars " + flags +
                                                  (lvds ? " --panel lvds.toml" : " --panel rgb.toml")));
}

TEST_CASE("check tells two channels apart by the released spellings") {
    const std::vector<std::string> prefixes =
        wordsIn(GENERATE("lvds_ch1 lvds_ch2", "lvds0 lvds1", "lvds_a lvds_b", "lvds_odd lvds_even"));
    const std::vector<Trace> both = lvdsTraces(2);
    std::vector<Trace> traces;
    for (const int n : {0, 1}) {
        traces.push_back({prefixes[n] + "_clk", 1, [=](int step) { return both[0].at(step) >> n & 1; }});
        traces.push_back({prefixes[n] + "_data", 3, [=](int step) { return both[1].at(step) >> 3 * n & 7; }});
    }
    const Workspace work;
    work.write("a.vcd", vcdOf(traces, 2));
    work.write("two.toml", smallPanelText("jeida-18", 2));
    checkKept(everyPixelRight, work.result(0, "check a.vcd --panel two.toml --expect-pattern bars"));
}

TEST_CASE("Every rule keeps its name, for --require and in the report") {
    const std::string rules =
        R"(clock.frequency clock.pattern clock.duty clock.jitter data.setup_hold data.unknown
        h.total h.active h.front h.sync h.back v.total v.active v.front v.sync v.back
        frame.rate frame.unsteady frame.incomplete sync.not_low channel.mismatch pixel.mismatch
        power.t2 power.t3 power.t4 power.t5 power.t6 power.signals_while_off ddc.timing ddc.data)";
    const Workspace work;
    work.write("a.vcd", vcdOf(lvdsTraces(1)));
    const std::string check = "check a.vcd --panel lvds.toml --junit a.xml --require ";
    work.exits(0, check + "h.total");
    work.exits(2, check + "no.such_rule");
    work.exits(1, check + joined(wordsIn(rules), ","));
    const std::string cases = succeed({{"xmllint", "--xpath", "//testcase/@name", work / "a.xml"}}).output;
    checkKept(wordsIn(rules), split(cases, '"'));
}

}  // namespace
}  // namespace paneldrive::test
