// What only the 7 series needs.
#include "base/lists.h"
#include "family/clock_plan.h"
#include "family/family_rig.h"
#include "support/catch.h"

namespace paneldrive::test {
namespace {

Fpga artix(int grade) {
    const Family* family = families()[indexOfName("family", "xc7", mapped(families(), &Family::name))];
    return {family, family->parts.back(), grade};
}

/// Synthesis does not mind a board's balls.
Board artixBoard(double clockHz) {
    Board board = loadBoard("ice40hx8k-breakout");
    board.devices = {{"any", artix(1)}};
    board.clockHz = clockHz;
    return board;
}

std::string xc7Pins(const std::optional<Edit>& edit = {}) {
    const ScratchFolder folder;
    std::vector<std::string> arguments{sourceFolder() / "tests/family/xc7_bench.sv"};
    for (const char* library : {"rtl", "rtl/phy/xc7", "sim/cells/xc7"})
        arguments.insert(arguments.end(), {"-y", sourceFolder() / library});
    if (edit) {
        writeFile(folder / edit->file,
                  replaced(readFile(sourceFolder() / "rtl/phy/xc7" / edit->file), edit->from, edit->to));
        arguments.push_back(edit->file);
    }
    return icarus(arguments, folder).output;
}

Cell mmcmCell(const std::string& period, int divide, const std::string& multiplier, int out) {
    return {.parameters = {{"DIVCLK_DIVIDE", divide}, {"CLKOUT0_DIVIDE_F", out}},
            .texts = {{"CLKIN1_PERIOD", period}, {"CLKFBOUT_MULT_F", multiplier}}};
}

}  // namespace

TEST_CASE("The 7-series PHY sends each word's top bit first, and its pairs go off with no clock") {
    // The words are 40, 32 and 0B, and time runs to the right.
    const std::string line = replacedAll(
        "clock 1100011_1100011_1100011, P 1000000_0110010_0001011, N 0111111_1001101_1110100, then 0000\n",
        "_", "");
    std::string starts;
    for (int start = 0; start < 7; ++start) starts += line;
    CHECK(xc7Pins() == starts);
}

TEST_CASE("A 7-series LVDS PHY with a fault shows it at its pins") {
    const std::string unknown = "clock xxxxxxx";
    const auto [file, from, to, seen] =
        GENERATE_COPY(table<std::string, std::string, std::string, std::string>({
            {"lvds", ".D1(word[6]), .D2(word[5])", ".D1(word[5]), .D2(word[6])", "P 0100000"},
            {"lvds", ".T1(reset)", ".T1(1'b0)", "then 0011"},
            {"lvds", ".RST(reset)", ".RST(1'b0)", unknown},
            {"lvds", ".RST(reset)", ".RST(!locked)", unknown},
            {"lvds", "u_start (.clk(clk_link)", "u_start (.clk(clk_fast)", unknown},
            {"lvds", ".CLK(clk_fast)", ".CLK(!clk_fast)", unknown},
            {"lvds", ".SLOW_DIVIDE(7)", ".SLOW_DIVIDE(8)", "xxxxxxx, P"},
            {"lvds", "\"SDR\"", "\"DDR\"", unknown},
            {"lvds", "TQ(\"BUF\")", "TQ(\"SDR\")", unknown},
            {"lvds", ".DATA_WIDTH(7)", ".DATA_WIDTH(8)", unknown},
            {"mmcm", ".CLKFBIN(feedback)", ".CLKFBIN(1'b0)", "never ready"},
            {"mmcm", ".RST(!i_enable)", ".RST(1'b0)", "never ready"},
        }));
    INFO(to);
    CHECK_THAT(xc7Pins(Edit{"pd_xc7_" + file + ".v", from, to}), ContainsSubstring(seen));
}

TEST_CASE("A netlist with two MMCMs shows its picture", "[.long]") {
    const Synthesised good(artixBoard(10e6), linkText("jeida-18", 1));
    CHECK(good.plan.clocks.plls.size() == 2);
    const Result result = good.verified();
    CHECK(result.passed());
    CHECK(result.measured.clockHz == Approx(20e6).epsilon(1e-4));
}

TEST_CASE("A grade 1 Artix-7 makes a laptop panel's 65 MHz from the usual oscillators") {
    const auto [referenceMhz, mmcms] =
        GENERATE(table<double, std::size_t>({{100, 1}, {50, 1}, {125, 1}, {200, 1}, {12, 2}}));
    const ClockPlan plan = planClocks(loadPanel("n150x4-l05"), artix(1), referenceMhz * 1e6);
    INFO(referenceMhz);
    CHECK(plan.linkHz == Approx(65e6).epsilon(1e-3));
    CHECK(plan.plls.size() == mmcms);
}

TEST_CASE(
    "Every plan for the fastest Artix-7 has dividers that the slowest allows, at the period Vivado is "
    "given") {
    const Fpga fpga = artix(3);
    const Panel panel = loadPanel(GENERATE("n150x6-l03", "m150x3-t05"));
    const int slowDivide = panel.link.isParallel() ? 1 : 7;
    for (const double referenceMhz : {10.0, 12.0, 18.7, 60.0, 100.0}) {
        int plans = 0;
        int illegal = 0;
        fpga.family->forEachPlan(fpga, panel, referenceMhz * 1e6, [&](const ClockPlan& plan) {
            ++plans;
            for (const Pll& pll : plan.plls) {
                const double detectorHz = 1e12 / std::round(1e12 / pll.inputHz) / (pll.in / 8.0);
                const bool legal = pll.in % 8 == 0 && pll.feedback >= 16 && pll.feedback <= 512 &&
                                   within(detectorHz, {10, 450}) &&
                                   within(detectorHz * pll.feedback / 8, {600, 1200});
                if (!legal) ++illegal;
            }
            if (plan.plls.back().out * slowDivide > 128) ++illegal;
        });
        INFO(referenceMhz);
        CHECK(plans > 0);
        CHECK(illegal == 0);
    }
}

TEST_CASE("An MMCM's rate comes from its cell, which must keep within the data sheet") {
    const Family& family = *artix(1).family;
    CHECK(family.pllOutputHz(mmcmCell("10.000000", 5, "45.500000", 2), 100e6) == Approx(455e6));
    const auto [cell, complaint] = GENERATE(table<Cell, std::string>({
        {mmcmCell("20.0", 5, "45.5", 2), "CLKIN1_PERIOD is 20 ns"},
        {mmcmCell("", 5, "45.5", 2), "CLKIN1_PERIOD is not set"},
        {mmcmCell("10.0", 5, "45.4", 2), "multiplier is 45.4"},
        {mmcmCell("10.0", 8, "65.0", 2), "multiplier is 65"},
        {mmcmCell("10.0", 11, "64.0", 2), "phase detector"},
        {mmcmCell("10.0", 1, "12.125", 2), "VCO"},
        {mmcmCell("10.0", 1, "9.0", 1), "output"},
    }));
    CHECK_THROWS_WITH(family.pllOutputHz(cell, 100e6), ContainsSubstring(complaint));
}

TEST_CASE("An export for the 7 series names the speed grade that its rate needs") {
    const auto [kilohertz, status, said] = GENERATE(table<int, int, std::string>({
        {66000, 0, "2.5 V"},
        {67000, 0, "This rate needs an Artix-7 of speed grade 2 or faster."},
        {95000, 2, "rated for 628 Mb/s a lane"},
    }));
    const ScratchFolder work;
    writeFile(work / "small.toml",
              replaced(smallPanelFile(linkText("jeida-18", 1), kilohertz), "min = 5000, max = 45000",
                       fmt::format("min = {}, max = {}", kilohertz - 200, kilohertz + 200)));
    const Finished finished =
        paneldrive({"export", work / "small.toml", "--phy", "xc7", "--ref-clock", "100", "-o", work / "lcd"});
    CHECK(finished.status == status);
    CHECK_THAT(finished.errors, ContainsSubstring(said));
    CHECK(contains(finished.errors, "speed grade") == (kilohertz > 66000));
}

TEST_CASE("Exports for the 7 series say that they were not placed, lint clean and go through synth_xilinx") {
    const auto [panel, reference, input, cells] =
        GENERATE(table<std::string, std::string, std::string, std::string>({
            {"n150x6-l03", "12", "axis", "select -assert-count 4 t:OBUFTDS; select -assert-any t:RAMB*"},
            {"m150x3-t05", "50", "xy", "select -assert-count 38 t:ODDR"},
        }));
    const ScratchFolder work;
    const Finished finished = paneldrive(
        {"export", panel, "--phy", "xc7", "--ref-clock", reference, "--input", input, "-o", work.path()});
    REQUIRE(finished.status == 0);
    CHECK_THAT(finished.errors, ContainsSubstring("not placed or routed"));
    CHECK(contains(finished.errors, "2.5 V") == (panel == "n150x6-l03"));

    succeed({{"verilator", "--lint-only", "-Wall", "--top-module", "paneldrive_top", "-F", "paneldrive_top.f",
              "-y", sourceFolder() / "sim/cells/xc7"},
             work.path()});
    // yosys checks the cells' ports and parameters against its own copy of AMD's list.
    succeed({{"yosys", "-q", "-p",
              "read_verilog -defer *.v; synth_xilinx -flatten -top paneldrive_top; check -assert; " + cells},
             work.path()});
}

}  // namespace paneldrive::test
