#include <regex>

#include "bitstream/bench_folder.h"

namespace paneldrive::test {
namespace {

Steps ecp5Tools() {
    const Fpga fpga = loadBoard("ulx3s").device("").fpga;
    return fpga.family->steps({.fpga = fpga}, [](const std::string& news) { WARN(news); });
}

/// Makes top.config, which packed() turns into a bitstream.
void placeForUlx3s(const BenchFolder& folder, const std::string& script, const std::string& lpf) {
    folder.write("top.lpf", lpf);
    folder.tool({"yosys", "-q", "-p", script + " -json top.json"});
    folder.tool({ecp5Tools().placeAndRoute.front(), "--12k", "--package=CABGA381", "--json=top.json",
                 "--lpf=top.lpf", "--textcfg=top.config"});
}

std::string packed(const BenchFolder& folder, const std::string& config) {
    folder.write("packed.config", config);
    folder.tool({ecp5Tools().pack.front(), "packed.config", "top.bit"});
    return "top.bit";
}

/// Changes the first place that matches, from `after` on.
std::string edited(const std::string& config, const std::string& pattern, const std::string& with,
                   std::size_t after = 0) {
    const std::string rest = std::regex_replace(config.substr(after), std::regex(pattern), with,
                                                std::regex_constants::format_first_only);
    REQUIRE((rest != config.substr(after)));
    return config.substr(0, after) + rest;
}

TEST_CASE("An ECP5 bitstream with every cell is read back, and each change to it is caught", "[.long]") {
    const BenchFolder folder("ulx3s", linkText("jeida-18", 1));
    folder.drawEveryCell();
    // From the files that build keeps, with two pairs exchanged.
    BuildPlan plan = planBuild(loadPanel(folder / "small.toml"), loadBoard("ulx3s"));
    plan.source = UserSource{{}, "every_cell", 2};
    writeFiles(designFiles(plan), folder.path());
    fs::copy(beside("every_cell.v"), folder.path());
    const std::string lpf = folder.read("small-ulx3s.lpf");
    placeForUlx3s(folder, "read_verilog *.v; synth_ecp5 -top pd_board_top",
                  replaced(replaced(replaced(lpf, "\"A4\"", "?"), "\"A2\"", "\"A4\""), "?", "\"A2\""));
    for (const char* cell : {"PFUMX", "L6MUX21", "CCU2C", "TRELLIS_DPR16X4", "DP16KD"})
        CHECK(contains(folder.read("top.json"), fmt::format("\"type\": \"{}\"", cell)));
    const std::string config = folder.read("top.config");

    const Json swapped = folder.check(1, packed(folder, config));
    CHECK(swapped.at("diagnosis").at(0).at("cause") == "lanes_swapped");
    const std::string rewired = " --signal lvds_data[0]=A2 --signal lvds_data[1]=a4";
    const Json sound =
        folder.check(0, "top.bit --require fpga.pins,fpga.pll,pair.mismatch,power.t2" + rewired);
    CHECK(sound.at("measured").at("pixels_compared") == 96 * 12);
    CHECK(sound.at("measured").at("clock_hz").get<double>() == Approx(plan.clocks.linkHz).epsilon(1e-5));

    const auto said = [&](const std::string& changed) {
        return saidIn(folder.check(1, packed(folder, changed) + rewired));
    };
    CHECK_THAT(said(edited(config, "CLKOS_DIV [01]+", "CLKOS_DIV 0001111")),
               ContainsSubstring("clock.frequency"));
    CHECK_THAT(said(edited(config, "enum: ECLKSYNC\\w+.MODE ECLKSYNCB\n", "")),
               ContainsSubstring("a gearbox is out of step"));
    // A gearbox's D3 comes in on JA1, in a tile beside the left edge.
    CHECK_THAT(said(edited(config, "arc: JA1 \\w+\n", "", config.find("C1:CIB_LR"))),
               ContainsSubstring("pixel.mismatch") || ContainsSubstring("clock.pattern"));
    CHECK_THAT(said(edited(config, "INIT 0110100110010110", "INIT 0110100110010111")),
               ContainsSubstring("pixel.mismatch"));
}

TEST_CASE("Someone else's design for an ECP5 is checked, with its own PLL and its own pins") {
    const BenchFolder folder("ulx3s", linkText("rgb666", 1));
    folder.drawTheirVideo();
    std::string lpf =
        "LOCATE COMP \"clk_25mhz\" SITE \"G2\";\nLOCATE COMP \"run\" SITE \"D6\";\nIOBUF PORT \"run\" "
        "PULLMODE=UP;\n";
    for (const LinkPin& use : planWiring(loadPanel(folder / "small.toml"), loadBoard("ulx3s"), "").pins) {
        const std::string port = replacedAll(replacedAll(use.port, "ttl_data", "lcd_rgb"), "ttl_", "lcd_");
        lpf +=
            fmt::format("LOCATE COMP \"{0}\" SITE \"{1}\";\nIOBUF PORT \"{0}\" IO_TYPE=LVCMOS33 DRIVE=4;\n",
                        port, use.pin.ball);
    }
    for (const char* file : {"their_ecp5.sv", "their_video.svh"}) fs::copy(beside(file), folder.path());
    placeForUlx3s(folder, "read_verilog -sv their_ecp5.sv; synth_ecp5 -top top", lpf);
    const std::string config = folder.read("top.config");

    const Json result = folder.check(0, packed(folder, config));
    CHECK(result.at("measured").at("clock_hz").get<double>() == Approx(20e6));
    CHECK(result.at("measured").at("setup_ps").get<double>() == Approx(37'500).margin(2));
    CHECK(isAmong("power.t2", result.at("not_checked")));
    CHECK_THAT(saidIn(result), ContainsSubstring("drives none of backlight_en (ball B13)") &&
                                   ContainsSubstring("D6 as high") &&
                                   ContainsSubstring("wants ball L2 held high"));

    const std::string bytes = folder.read("top.bit");
    std::string damaged = bytes;
    damaged[30'000] ^= 1;
    for (const std::string& bad : {damaged, bytes.substr(0, 50'000)}) {
        folder.write("bad.bit", bad);
        CHECK_THAT(folder.refusal("bad.bit --board ulx3s"),
                   ContainsSubstring("bad.bit: it is damaged or cut short"));
    }
    CHECK_THAT(folder.refusal("top.bit --board ulx3s --device 85f"),
               ContainsSubstring("it is for an LFE5U-12F, but the board has an LFE5U-85F"));
    CHECK_THAT(folder.refusal("top.bit --board icebreaker"),
               ContainsSubstring("it is for an ECP5, but the board has an iCE40"));
    CHECK_THAT(folder.refusal("top.bit"), ContainsSubstring("so give --board"));

    // Held in reset, with a bank that is set up for another supply and a VCO that is too fast.
    const std::string wrong =
        edited(edited(config, "BANK.VCCIO 3V3", "BANK.VCCIO 2V5"), "CLKOS3_DIV [01]+", "CLKOS3_DIV 0100111");
    CHECK_THAT(saidIn(folder.check(1, packed(folder, wrong) + " --signal low=D6")),
               ContainsSubstring("is set up for 2.5 V, but its bank has 3.3 V") &&
                   ContainsSubstring("PLL's VCO runs at 1000 MHz, outside 400 to 800") &&
                   ContainsSubstring("the link never starts") && ContainsSubstring("ttl_de (ball C11)"));
}

}  // namespace
}  // namespace paneldrive::test
