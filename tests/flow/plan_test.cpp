// All that is decided or written without placing anything: boards, clocks, wiring and exports.
#include <nlohmann/json.hpp>
#include <random>

#include "base/text.h"
#include "bench/netlist/netlist_plls.h"
#include "board/loading.h"
#include "board/wiring_table.h"
#include "family/clock_plan.h"
#include "flow/board_files.h"
#include "flow/small_panel.h"
#include "formats/assumed_panel.h"
#include "generate/build_report.h"
#include "support/catch.h"
#include "support/program.h"

namespace paneldrive::test {
namespace {

using Json = nlohmann::json;
using Words = std::vector<std::string>;

Fpga fpgaOf(const std::string& board) { return loadBoard(board).device("").fpga; }

Panel panelAt(int pixelClockKhz, Mapping mapping = Mapping::Jeida18) {
    Mode mode = loadPanel("n150x6-l03").mode;
    mode.pixelClockKhz = pixelClockKhz;
    return assumedPanel(mode, {.mapping = mapping});
}

Netlist netlistOf(const Family& family, const ClockPlan& clocks) {
    Netlist netlist{.ports = {{"clk_ref", 0}}};
    int net = 0;
    for (const Pll& pll : clocks.plls) {
        netlist.cells.push_back(
            {.name = "pll",
             .type = family.pllPrefix,
             .parameters = {{"CLKI_DIV", pll.in},
                            {"CLKFB_DIV", pll.feedback},
                            {"CLKOP_DIV", pll.loop},
                            {"CLKOS_DIV", pll.out},
                            {"DIVR", pll.in - 1},
                            {"DIVF", pll.feedback - 1},
                            {"DIVQ", std::countr_zero(static_cast<unsigned>(pll.out))}},
             .nets = {{"CLKI", net}, {"REFERENCECLK", net}, {"CLKOS", net + 1}, {"PLLOUTGLOBAL", net + 1}}});
        ++net;
    }
    return netlist;
}

Words exported(Words arguments, const fs::path& folder, const std::string& name = "paneldrive_top") {
    arguments.insert(arguments.begin(), {buildFolder() / "paneldrive", "export"});
    arguments.insert(arguments.end(), {"-o", folder});
    succeed({arguments});
    return split(trimmed(readFile(folder / (name + ".f"))), '\n');
}

}  // namespace

TEST_CASE("A link that a board lacks pins for is refused with the reason") {
    const Board evn = loadBoard("ECP5-EVN");
    CHECK_THROWS_WITH(planBuild(smallPanel(linkText("vesa-24", 2)), evn), ContainsSubstring("10 LVDS pairs"));
    CHECK_THROWS_WITH(planBuild(smallPanel(linkText("rgb888", 2)), evn),
                      ContainsSubstring("48 parallel RGB data pins"));
    Board bare = evn;
    bare.lvds.reset();
    bare.parallel.value().vs.reset();  // NOLINT(bugprone-unchecked-optional-access)
    CHECK_THROWS_WITH(planBuild(smallPanel(linkText("jeida-18", 1)), bare), ContainsSubstring("has none"));
    CHECK_THROWS_WITH(planBuild(smallPanel(linkText("rgb666", 1)), bare), ContainsSubstring("HS and VS"));
    bare.parallel.value().de.reset();  // NOLINT(bugprone-unchecked-optional-access)
    CHECK_THROWS_WITH(planBuild(loadPanel("m150x3-t05"), bare), ContainsSubstring("it needs DE"));
    CHECK_THROWS_WITH(loadBoard("ulx3s").device("86f"), ContainsSubstring("85f"));
}

TEST_CASE("A board file's mistakes are named, with their line") {
    const auto mistake = GENERATE(table<std::string, std::string, std::string>({
        {"format = 1", "format = 2\nnew = 1", "format 2"},
        {"format = 1", "", "format is missing"},
        {"package =", "pakage =", "mine.toml:17: unknown key"},
        {"LFE5U-45F", "XC7A35T", "unknown part"},
        {"speed = 6", "speed = 9", "6 to 8"},
        {"ball = \"B13\"", "ball = \"e14\"", "ball E14 is already in use, as GN25"},
        {"ball_n = \"A5\"", "ball_n = \"B2\"", "already in use, as LED 0"},
        {"ball = \"G2\"", "ball = 'G2\"; BLOCK'", "letters and digits"},
        {"loader = \"ulx3s\"", "loader = \"a; b\"", "letters and digits"},
        {"label = \"GN25\"", "label = \"GN25\", active_low = true", "unknown key"},
        {"lvds_volts = 2.5", "lvds_volts = 5", "1.8, 2.5 or 3.3"},
        {"to = \"pull-up\"", "to = \"up\"", "pull-up"},
        {"ball = \"L2\"", "ball = \"A4\"", "ball A4 is already in use, as wifi_gpio0"},
        {"[lvds]", "[lvds]\nvolts = 3.3", "bank is at 3.3 V, but an ECP5 is rated for LVDS at 2.5 V"},
        {"[lvds]", "[lvds]\ncontrol.safe_led = { ball = 'K2' }", "safe_led is in [control] already"},
        {"[ttl]", "[ttl]\nmapping = 'rgb565'", "rgb565 takes 16 data pins, but there are 36"},
        {"[ttl]", "[ttl]\nlow_bits = 'ground'", "low_bits needs mapping"},
        {"[ttl]", "[ttl]\ntie_off = [{ ball = 'B11', to = 'low' }]", "ball B11 is already in use"},
        {"format = 1", "format = 1\nexperimental = ' '", "give the reason"},
    }));
    const std::string text = replaced(boardText("ulx3s"), std::get<0>(mistake), std::get<1>(mistake));
    CHECK_THROWS_WITH(parseBoard(text, "mine.toml"), ContainsSubstring(std::get<2>(mistake)));
}

TEST_CASE("A board file saved on Windows reads as the same board") {
    const std::string text = "\xEF\xBB\xBF" + joined(split(boardText("ulx3s"), '\n'), "\r\n");
    const Panel panel = loadPanel("n150x6-l03");
    CHECK(wiringTable(planBuild(panel, parseBoard(text, "ulx3s.toml"))) ==
          wiringTable(planOf(panel.id, "ulx3s")));
}

TEST_CASE("The PLL search finds the clocks that were worked out by hand") {
    const Fpga ecp5Grade6 = fpgaOf("ulx3s");
    const Fpga hx8k = fpgaOf("ice40hx8k-breakout");
    const auto linkMhz = [](const char* panel, const Fpga& fpga, double referenceMhz) {
        return planClocks(loadPanel(panel), fpga, referenceMhz * 1e6).linkHz / 1e6;
    };
    CHECK(linkMhz("n150x6-l03", ecp5Grade6, 25) == Approx(65.47619));
    CHECK(linkMhz("n150x6-l03", ecp5Grade6, 12) == Approx(65.142857));
    CHECK(linkMhz("n150p5-l04", ecp5Grade6, 12) == Approx(54));
    CHECK(linkMhz("m150x3-t05", ecp5Grade6, 25) == Approx(32.5));
    CHECK(linkMhz("n150x6-l03", hx8k, 12) == Approx(65.25));
    CHECK(linkMhz("m150x3-t05", hx8k, 12) == Approx(32.625));
}

TEST_CASE("The frame rate limits the clock, and the device's ratings limit both") {
    const Fpga ecp5Grade6 = fpgaOf("ulx3s");
    const Fpga hx8k = fpgaOf("ice40hx8k-breakout");
    Panel panel = loadPanel("n150x4-l05");
    panel.limits.frameHz.max = 60.2;  // 65.476 MHz would make 60.44
    CHECK(planClocks(panel, ecp5Grade6, 25e6).linkHz == Approx(64.285714e6));
    panel.limits.frameHz.min = 60;
    CHECK_THROWS_WITH(planClocks(panel, ecp5Grade6, 25e6),
                      ContainsSubstring("nearest is 65.476 MHz, 0.40 % too fast"));

    CHECK(planClocks(panelAt(78000), ecp5Grade6, 25e6).linkHz == Approx(75e6));
    CHECK_THROWS_WITH(
        planClocks(panelAt(80000), ecp5Grade6, 25e6),
        ContainsSubstring("525 Mb/s") && ContainsSubstring("nearest is 75 MHz, 1.32 % too slow"));
    CHECK(planClocks(panelAt(80000), {ecp5Grade6.family, ecp5Grade6.part, 7}, 25e6).linkHz > 76e6);
    CHECK_THROWS_WITH(planClocks(panelAt(76000), hx8k, 12e6), ContainsSubstring("500 Mb/s"));
    CHECK_THROWS_WITH(planClocks(panelAt(170000, Mapping::Rgb666), ecp5Grade6, 25e6),
                      ContainsSubstring("150 MHz"));
    CHECK_THROWS_WITH(planClocks(panelAt(65000), fpgaOf("icebreaker"), 12e6), ContainsSubstring("two PLLs"));
    CHECK_THROWS_WITH(planClocks(panelAt(51200, Mapping::Rgb888), fpgaOf("icebreaker"), 12e6),
                      ContainsSubstring("meets timing only up to 39 MHz"));
    CHECK_THROWS_WITH(planClocks(panelAt(138500), fpgaOf("tangnano9k"), 27e6),
                      ContainsSubstring("only up to 100 MHz"));
    CHECK_THROWS_WITH(planClocks(panelAt(65000), hx8k, 8e6), ContainsSubstring("10 to 133"));

    Panel slowEdges = loadPanel("m150x3-t05");
    slowEdges.limits.setupPs.min = 20000;
    CHECK_THROWS_WITH(planClocks(slowEdges, hx8k, 12e6), ContainsSubstring("setup and hold"));
}

TEST_CASE("Every plan is within the PLL's ranges, as the netlist's own check finds them") {
    const Fpga ecp5Grade6 = fpgaOf("ulx3s");
    const Fpga hx8k = fpgaOf("ice40hx8k-breakout");
    const auto plls = [](const Fpga& fpga, const ClockPlan& planned, const ClockPlan& built) {
        const BuildPlan plan{
            .board = {.clockHz = planned.referenceHz}, .device = {.fpga = fpga}, .clocks = planned};
        return findPlls(plan, netlistOf(*fpga.family, built));
    };
    std::mt19937 random(1);  // NOLINT(cert-msc51-cpp)
    for (int trial = 0; trial < 120; ++trial) {
        const Fpga& fpga = trial % 2 == 0 ? ecp5Grade6 : hx8k;
        const bool ttl = trial % 4 < 2;
        const double referenceHz = std::array{12e6, 16e6, 25e6, 27e6, 48e6, 100e6}.at(random() % 6);
        const Panel panel =
            panelAt(static_cast<int>(ttl ? 4000 + random() % 90000 : 20000 + random() % 50000),
                    ttl ? Mapping::Rgb666 : Mapping::Jeida18);
        INFO(trial << ": " << panel.mode.pixelClockKhz << " kHz from " << referenceHz);
        const ClockPlan clocks = planClocks(panel, fpga, referenceHz);
        CHECK(panel.limits.clockKhz.admits(clocks.linkHz / 1e3));
        const double lastHz = plls(fpga, clocks, clocks).back().hertz;
        CHECK(lastHz == Approx(clocks.linkHz * (ttl ? 1 << clocks.halvings : 3.5)));
    }
    ClockPlan outside = planClocks(panelAt(65000), ecp5Grade6, 25e6);
    outside.plls[0].loop *= 2;
    CHECK_THROWS_WITH(plls(ecp5Grade6, outside, outside), ContainsSubstring("VCO"));
    CHECK_THROWS_WITH(plls(ecp5Grade6, outside, {}), ContainsSubstring("the netlist has 0"));
    CHECK_THROWS_WITH(plls(ecp5Grade6, outside, {.plls = {{}, {}}}), ContainsSubstring("the netlist has 2"));
}

TEST_CASE("The wiring table opens with the rework, and joins each wire to the right pin") {
    const std::string page = wiringTable(planOf("n150x6-l03", "ulx3s"));
    std::size_t at = 0;
    for (const char* next :
         {"Remove RV3", "fit RV2", "load switch", "1.5 A", "backlight's own supply", "meter", "|"}) {
        INFO(next);
        at = page.find(next, at);
        REQUIRE(at != std::string::npos);
    }
    CHECK(at == page.find('|'));
    CHECK(rowWith(page, "Rxin0+") == Words{"9", "Rxin0+", "lane0+", "GP8", "A4", ""});
    CHECK(rowWith(page, "Rxin2-") == Words{"14", "Rxin2-", "lane2-", "GN10", "B4", ""});
    CHECK(rowWith(page, "CLK+").at(3) == "GP13");
    for (const char* name : {"VEDID", "CLKEDID", "DATAEDID", "BIST"})
        CHECK(rowWith(page, name).at(3) == "leave open");
    CHECK_THAT(page, !ContainsSubstring("150 ohm"));

    CHECK_THAT(rowWith(wiringTable(planOf("n150p5-l04", "ice40hx8k-breakout")), "RXEC-").back(),
               ContainsSubstring("150 ohm") && ContainsSubstring("140 ohm"));

    // The first pixel is in ttl_data[17:0] as R, G, B, and goes on this panel's even bus.
    const BuildPlan ttl = planOf("m150x3-t05", "ulx3s");
    std::map<std::string, std::string> balls;
    for (const PackagePin& pin : ttl.design().pins) balls[pin.port] = pin.ball;
    for (const auto& [name, bit] : {std::pair{"BE0", 0}, {"GE0", 6}, {"RE5", 17}, {"BO0", 18}, {"RO5", 35}}) {
        CHECK(balls.at(fmt::format("ttl_data[{}]", bit)) == rowWith(wiringTable(ttl), name).at(4));
    }
}

TEST_CASE("Without a connector, the table gives signals only, and follows the cable") {
    const Panel panel = smallPanel(linkText("vesa-24", 1, "lane_order = [3, 0, 1, 2]\ninvert_lanes = [1]"));
    const std::string page = wiringTable(planBuild(panel, loadBoard("ulx3s")));
    CHECK_THAT(page, ContainsSubstring("never guess") && !ContainsSubstring("Panel pin"));
    CHECK(rowWith(page, "GP8").at(0) == "lane3+");
    CHECK(rowWith(page, "GP9").at(0) == "lane0-");
    CHECK(rowWith(page, "GP13").at(0) == "clock+");
    CHECK(rowWith(page, "GP12").at(0) == "lane2+");
}

TEST_CASE("A build says when its limits are assumed") {
    const BuildPlan guessed = planBuild(panelAt(65000), loadBoard("ulx3s"));
    CHECK_THAT(buildSummary(guessed, {}, {}, 1), ContainsSubstring("limits are assumed"));
    CHECK_THAT(buildSummary(planOf("n150x6-l03", "ulx3s"), {}, {}, 1),
               !ContainsSubstring("limits are assumed"));
}

TEST_CASE("build refuses an eDP panel without its flag") {
    const ScratchFolder folder;
    writeFile(folder / "edp.toml", smallPanelFile(linkText("vesa-24", 2, "displayport = true"), 40000));
    Words arguments{"build", folder / "edp.toml", "--board", "ulx3s", "-o", folder / "out"};
    const Finished refused = paneldrive(arguments);
    CHECK(refused.status == 2);
    CHECK_THAT(refused.errors, ContainsSubstring("DisplayPort") && ContainsSubstring("--not-edp"));
    arguments.emplace_back("--not-edp");
    CHECK_THAT(paneldrive(arguments).errors, ContainsSubstring("10 LVDS pairs"));  // the next obstacle
    CHECK_FALSE(fs::exists(folder / "out"));
}

TEST_CASE("An export passes Verilator, Icarus and yosys on its own") {
    const ScratchFolder folder;
    writeFile(folder / "deep.toml", smallPanelFile(linkText("vesa-24", 2, "data_mirror = true"), 40000));
    writeFile(folder / "ttl.toml", smallPanelFile(linkText("rgb888", 1), 9000));
    Words arguments =
        GENERATE(Words{"n150x6-l03"}, Words{"m150x3-t05", "--dither", "--pwm"},
                 Words{"deep.toml", "--input", "axis"}, Words{"n150x4-l05", "--input", "axis", "--dither"},
                 Words{"ttl.toml", "--input", "rgb", "--ref-clock", "100"});
    INFO(joined(arguments, " "));
    if (arguments[0].ends_with(".toml")) arguments[0] = folder / arguments[0];
    const fs::path out = folder / "my design";
    const Words files = exported(arguments, out);
    CHECK(succeed({{"verilator", "--lint-only", "-Wall", "-f", "paneldrive_top.f"}, out}).errors.empty());
    CHECK(succeed({{"iverilog", "-g2005", "-Wall", "-tnull", "-f", "paneldrive_top.f"}, out}).errors.empty());
    const std::string script =
        "read_verilog " + joined(files, " ") + "; prep -flatten -top paneldrive_top; check -assert";
    CHECK(succeed({{"yosys", "-q", "-p", script}, out}).errors.empty());
}

TEST_CASE("An export sends the fixed vector from each of its inputs") {
    const ScratchFolder folder;
    const auto simulated = [&](const std::string& input, const std::string& cable) {
        writeFile(folder / "small.toml", smallPanelFile(linkText("jeida-18", 1, cable), 20000));
        exported({folder / "small.toml", "--input", input, "--ref-clock", "1"}, folder.path());
        succeed({{"iverilog", "-g2012", "-D" + input, "-f", "paneldrive_top.f",
                  sourceFolder() / "tests/flow/export_bench.sv"},
                 folder.path()});
        return succeed({{"vvp", "-n", "a.out"}, folder.path()}).output;
    };
    for (const char* input : {"XY", "AXIS", "RGB"}) {
        INFO(input);
        CHECK_THAT(simulated(input, ""), ContainsSubstring("PASS"));
    }
    CHECK_THAT(simulated("XY", "lane_order = [1, 0, 2]"), !ContainsSubstring("PASS"));
}

TEST_CASE("An export with a PHY is clean against the models, and its constraints reach every clock") {
    const ScratchFolder folder;
    for (const char* panel : {"n150p5-l04", "m150x3-t05", "n150x6-l03"}) {
        for (const char* phy : {"ecp5", "ice40"}) {
            INFO(panel << " " << phy);
            exported({panel, "--phy", phy, "--ref-clock", "12", "--input", "rgb"}, folder / phy);
            succeed({{"verilator", "--lint-only", "-Wall", "-f", "paneldrive_top.f", "-y",
                      sourceFolder() / "sim/cells" / phy},
                     folder / phy});
        }
    }
    CHECK_THAT(readFile(folder / "ecp5/paneldrive_top.lpf"), ContainsSubstring("\"clk_link\" 65.1429 MHZ"));

    const Words files = split(trimmed(readFile(folder / "ice40/paneldrive_top.f")), '\n');
    succeed({{"yosys", "-q", "-p",
              "read_verilog " + joined(files, " ") +
                  "; synth_ice40 -top paneldrive_top; delete t:$scopeinfo; write_json top.json"},
             folder / "ice40"});
    succeed({{"nextpnr-ice40", "--hx8k", "--package", "ct256", "--json", "top.json", "--pcf",
              "paneldrive_top.pcf", "--pcf-allow-unconstrained", "--report", "report.json"},
             folder / "ice40"});
    const Json report = Json::parse(readFile(folder / "ice40/report.json"));
    std::set<long> constraints;
    for (const Json& clock : report.at("fmax"))
        constraints.insert(std::lround(clock.at("constraint").get<double>()));
    CHECK(constraints == std::set<long>{12, 65, 228});
}

TEST_CASE("FuseSoC lints an export through its core file") {
    const ScratchFolder folder;
    exported({"n150p5-l04", "--name", "lcd", "--input", "axis", "--ref-clock", "25", "--phy",
              GENERATE("none", "ecp5")},
             folder / "lcd", "lcd");
    const Invocation lint{{"fusesoc", "--cores-root", "lcd", "run", "--clean", "--target", "lint", "::lcd"},
                          folder.path()};
    const Finished linted = succeed(lint);
    CHECK_THAT(linted.output + linted.errors, !ContainsSubstring("WARNING"));
    writeFile(folder / "lcd/lcd.v",
              replaced(readFile(folder / "lcd/lcd.v"), "endmodule", "wire stray;\nendmodule"));
    CHECK(run(lint).status != 0);
}

TEST_CASE("An export holds only what its options ask for") {
    const ScratchFolder folder;
    const auto cells = [&](Words options) {
        options.insert(options.begin(), "n150x6-l03");
        const std::string script = "read_verilog " + joined(exported(options, folder.path()), " ") +
                                   "; prep -flatten -top paneldrive_top; opt -full; select -list c:*";
        return succeed({{"yosys", "-p", script}, folder.path()}).output;
    };
    const std::string plain = cells({});
    const std::string full = cells({"--dither", "--pwm"});
    for (const char* instance : {"u_dither0.$add", "u_pwm.$add"}) {
        CHECK_THAT(plain, !ContainsSubstring(instance));
        CHECK_THAT(full, ContainsSubstring(instance));
    }
    CHECK_FALSE(fs::exists(folder / "pd_axis_in.v"));
    CHECK_FALSE(fs::exists(folder / "pd_pattern.v"));
}

TEST_CASE("An export replaces an earlier one, and never a file of the user's") {
    const ScratchFolder folder;
    const Words arguments{"export", "n150x6-l03", "-o",   folder.path(), "--name",
                          "top",    "--phy",      "ecp5", "--ref-clock", "25"};
    CHECK(paneldrive(arguments).status == 0);
    CHECK(paneldrive(arguments).status == 0);
    const std::string name = GENERATE("top.v", "top.lpf", "cells/OBZ.v");
    writeFile(folder / name, "mine");
    CHECK_THAT(paneldrive(arguments).errors, ContainsSubstring(name + ": it is not from an earlier export"));
    CHECK(readFile(folder / name) == "mine");
}

TEST_CASE("A parallel RGB panel on a low supply is not given 3.3 V signals") {
    Panel panel = loadPanel("m150x3-t05");
    panel.power.supplyVolts = 1.8;
    CHECK_THROWS_WITH(planBuild(panel, loadBoard("ulx3s"), ""), ContainsSubstring("could damage it"));
}

TEST_CASE("A build passes on what yosys says of a user's source") {
    BuildPlan plan = planBuild(loadPanel("n150x6-l03"), loadBoard("ulx3s"), "");
    plan.source.emplace();
    const Netlist netlist{.log = "w.v:3: Warning: Identifier `\\i_frme' is implicitly declared.\n"};
    CHECK(buildCaveats(plan, netlist).back() ==
          "yosys: w.v:3: Identifier `\\i_frme' is implicitly declared.");
}

TEST_CASE("An export says which speed grade its lanes need") {
    const ScratchFolder folder;
    const auto warnings = [&](const std::string& link, int khz) {
        writeFile(folder / "fast.toml", replaced(smallPanelFile(link, khz), "max = 45000", "max = 120000"));
        return succeed({{buildFolder() / "paneldrive", "export", "fast.toml", "--phy", "ecp5", "--ref-clock",
                         "25", "-o", "out"},
                        folder.path()})
            .errors;
    };
    CHECK_THAT(warnings(linkText("jeida-18", 1), 75000), !ContainsSubstring("speed grade"));
    CHECK_THAT(warnings(linkText("jeida-18", 1), 80000), ContainsSubstring("speed grade 7 or faster"));
    CHECK_THAT(warnings(linkText("jeida-18", 1), 100000), ContainsSubstring("speed grade 8 or faster"));
    CHECK_THAT(warnings(linkText("rgb666", 1), 100000), !ContainsSubstring("speed grade"));
}

TEST_CASE("A bad export is refused, and writes nothing") {
    const auto bad = GENERATE(table<Words, std::string>(
        {{{"--phy", "ecp5"}, "needs --ref-clock"},
         {{"--phy", "ecp6"}, "ecp5"},
         {{"--phy", "ecp5", "--ref-clock", "25", "--part", "iCE40UP5K"}, "unknown part"},
         {{"--phy", "ice40", "--ref-clock", "12", "--part", "ice40up5k"}, "two PLLs"},
         {{"--phy", "generic", "--part", "XC7A35T"}, "for a vendor's PHY"},
         {{"--phy", "ice40", "--ref-clock", "nan"}, "10 to 133"},
         {{"--ref-clock", "25000000"}, "1 to 500"},
         {{"--ref-clock", "0"}, "1 to 500"},
         {{"--input", "rgb", "--dither"}, "x and y"},
         {{"--name", "../top"}, "a letter"},
         {{"--name", "always"}, "reserved"},
         {{"--name", "pd_core"}, "reserved"}}));
    const ScratchFolder folder;
    Words arguments{"export", "n150x6-l03", "-o", folder / "out"};
    arguments.insert(arguments.end(), std::get<0>(bad).begin(), std::get<0>(bad).end());
    const Finished finished = paneldrive(arguments);
    CHECK(finished.status == 2);
    CHECK_THAT(finished.errors, ContainsSubstring(std::get<1>(bad)));
    CHECK_FALSE(fs::exists(folder / "out"));
}

TEST_CASE("A name stays text in the Verilog, the wiring table and the load command") {
    const ScratchFolder folder;
    const std::string text =
        replaced(smallPanelFile(linkText("jeida-18", 1), 20000), "\"small\"",
                 R"("a \"b\" */ /* `define X\nendmodule | <b> synopsys translate_off \\")");
    writeFile(folder / "it's $odd.toml", text);
    exported({folder / "it's $odd.toml"}, folder / "out");
    succeed({{"verilator", "--lint-only", "-Wall", "-f", "paneldrive_top.f"}, folder / "out"});
    succeed({{"iverilog", "-tnull", "-f", "paneldrive_top.f"}, folder / "out"});
    CHECK(succeed({{"yosys", "-q", "-p",
                    "read_verilog paneldrive_top.v; select -assert-any paneldrive_top/clk_ref"},
                   folder / "out"})
              .errors.empty());

    const BuildPlan plan = planBuild(loadPanel(folder / "it's $odd.toml"), loadBoard("ulx3s"));
    CHECK_THAT(split(wiringTable(plan), '\n').front(), ContainsSubstring(R"(X endmodule \| \<b\>)"));
    CHECK(plan.stem() == "it_s__odd-ulx3s");
    CHECK(loadCommand(plan.board, "it's/a.bit") == R"(openFPGALoader -b ulx3s 'it'\''s/a.bit')");
}

}  // namespace paneldrive::test
