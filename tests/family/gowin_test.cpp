// What only a Gowin FPGA needs.
#include <set>

#include "base/lists.h"
#include "bench/package/verify_build.h"
#include "family/clock_plan.h"
#include "family/family_rig.h"
#include "family/gowin/chips.h"
#include "family/gowin/pins.h"
#include "support/catch.h"

namespace paneldrive::test {
namespace {

/// A built-in board with some of its file's text changed.
Board gowinBoard(const std::string& name,
                 const std::vector<std::pair<std::string, std::string>>& changes = {}) {
    std::string text = readFile(sourceFolder() / "constraints" / (name + ".toml"));
    for (const auto& [from, to] : changes) text = replaced(text, from, to);
    return parseBoard(text, "mine.toml");
}

void checkPinsOf(const Board& board, const std::string& panel = "n150x6-l03") {
    const Design design = designOf(panel, board);
    design.fpga.family->checkPins(design);
}

Steps stepsOf(const Design& design) {
    return design.fpga.family->steps(design, [](const std::string& news) { WARN(news); });
}

Cell& firstCell(Netlist& netlist, const std::string& type) {
    const auto cell = std::ranges::find(netlist.cells, type, &Cell::type);
    REQUIRE(cell != netlist.cells.end());
    return *cell;
}

// Block RAMs of 16, 8 and 1 bits, with and without contents, a RAM in LUTs, a multiplier, and a comparison
// that yosys 0.23 gets wrong by itself.
constexpr std::string_view memoriesSource = R"(
module memories (input clk, rst, input [11:0] i_x, i_y, input [7:0] i_frame, output [23:0] o_rgb);
    (* ram_style = "block" *) reg [7:0] rom[0:2047];
    (* ram_style = "block" *) reg [15:0] ram[0:1023];
    (* ram_style = "block" *) reg bits[0:16383];
    reg [3:0] few[0:15];
    reg [7:0] word;
    reg [15:0] above;
    reg [3:0] product, earlier;
    reg second_row, bit_above;
    initial $readmemh("rom.hex", rom);
    always @(posedge clk) begin
        word <= rom[{i_y[3:0], i_x[6:0]}];
        product <= i_x[5:0] * i_y[3:0] >> 2;
        ram[{i_y[0], i_x[8:0]}] <= {i_x[3:0], i_frame, i_y[3:0]};
        above <= ram[{!i_y[0], i_x[8:0]}];
        bits[{i_y[0], i_x, i_x[0]}] <= i_x[2] ^ i_y[1];
        bit_above <= bits[{!i_y[0], i_x, i_x[0]}];
        few[i_x[4:1]] <= i_x[6:3];
        earlier <= i_x < 4 ? 4'd0 : few[i_x[4:1] - 4'd2];
        second_row <= i_y != 0 && i_x[6:0] < 90;
    end
    assign o_rgb = {word, product, earlier, second_row ? {above[15:12], above[2:0], bit_above} : 8'd0};
endmodule
)";

unsigned gowinRomWord(unsigned address) { return (address * 2654435761U) >> 24; }

Rgb memoriesColour(unsigned x, unsigned y) {
    const unsigned before = x < 4 ? 0 : (x - 4) >> 3;
    const unsigned above =
        y == 0 || x >= 90 ? 0 : (x & 15) << 4 | ((y - 1) & 7) << 1 | ((x >> 2 ^ (y - 1) >> 1) & 1);
    return gowinRomWord(y << 7 | x) << 16 | ((x & 63) * y >> 2 & 15) << 12 | before << 8 | above;
}

}  // namespace

TEST_CASE("The Gowin pin tables agree with Apicula's database") {
    const fs::path packer =
        findProgram(stepsOf(designOf("sipeed-5", loadBoard("tangnano9k"))).pack[0]).value();
    const fs::path beside = fs::canonical(packer).parent_path() / "python3";
    // As Gowin's configuration guide lists them. JTAGSEL_N and MODE are I/O with no option.
    const std::vector<std::string> roles = split(
        "TCK TMS TDI TDO RECONFIG_N READY DONE MCLK MCS_N MI MO FASTRD_N SCLK CLKHOLD_N SSPI_CS_N SI SO",
        ' ');
    for (const gw::Chip& chip : gw::chips()) {
        INFO(chip.part.name);
        const std::string printed =
            succeed({{fs::exists(beside) ? beside.string() : "python3",
                      sourceFolder() / "tests/family/gowin_pins.py", std::string(chip.die.database),
                      gw::partNumber({.part = chip.part, .grade = chip.part.fastestGrade})}})
                .output;
        std::set<std::string> theirs;
        for (const std::string& line : split(trimmed(printed), '\n')) {
            std::vector<std::string> words = split(line, ' ');
            const auto other = [&](const std::string& word) { return !isAmong(word, roles); };
            if (words.size() > 4)
                words.erase(std::remove_if(words.begin() + 4, words.end(), other), words.end());
            theirs.insert(joined(words, " "));
        }
        std::set<std::string> ours{fmt::format("{} {}", chip.die.columns, chip.die.rows)};
        for (const auto& [ball, pin] : chip.pins)
            ours.emplace(
                trimmed(fmt::format("{} {} {} {:d} {}", ball, pin.site, pin.bank, pin.trueLvds, pin.role)));
        CHECK(ours == theirs);
    }
}

TEST_CASE("A Gowin board's faulty pin is refused with its cause") {
    for (const char* board : {"tangnano9k", "tangnano20k", "tangprimer20k"}) {
        CHECK_NOTHROW(checkPinsOf(gowinBoard(board)));
        CHECK_NOTHROW(checkPinsOf(gowinBoard(board), "sipeed-5"));
    }
    const auto pair = [](const char* positive, const char* negative) {
        return fmt::format(R"(ball = "{}", label = "J5.5", ball_n = "{}")", positive, negative);
    };
    const std::string first = pair("25", "26");
    const std::string tieOff = "ball = \"38\"\nto = \"high\"";
    const std::vector<std::array<std::string, 3>> faults{
        {"\"QN88\"", "\"LQ144\"", "the package is LQ144, but the pins of a GW1NR-9 are known only for QN88"},
        {"ball = \"52\"", "ball = \"12\"", "has no I/O pin 12, which clk_ref is on"},
        {first, pair("26", "25"), "pins 26 and 25 have P and N exchanged"},
        {first, pair("25", "20"), "pins 25 and 20 are no true LVDS pair: they are IOB8A and IOB4B"},
        {first, pair("69", "68"), "pins 69 and 68 are no true LVDS pair: they have no LVDS driver"},
        {first, pair("54", "53"), "pins 54 and 27 are on different edges of the die"},
        {tieOff, tieOff + "\nvolts = 2.5", "bank 2 has one supply"},
        {"active_low = true, volts = 1.8", "active_low = true", "bank 3 has one supply"},
        {tieOff, "ball = \"38\"\nto = \"pull-up\"", "bank 2 has LVDS but no single-ended output"},
        {tieOff, "ball = \"56\"\nto = \"high\"", "for 1.2 V, not 3.3 V. Add an [[lvds.tie_off]]"},
        {"ball = \"3\"", "ball = \"5\"", "pin 5 is TMS, and cannot be pattern_button"},
        {"ball = \"13\"", "ball = \"6\"", "pin 6 is TCK"},
        {"ball = \"13\"", "ball = \"7\"", "pin 7 is TDI"},
        {"ball = \"13\"", "ball = \"8\"", "pin 8 is TDO"},
        {"ball = \"13\"", "ball = \"9\"", "pin 9 is RECONFIG_N"},
        {tieOff, "ball = \"60\"\nto = \"low\"", "pin 60 is MCS_N"}};
    for (const auto& [from, to, complaint] : faults)
        CHECK_THROWS_WITH(checkPinsOf(gowinBoard("tangnano9k", {{from, to}})), ContainsSubstring(complaint));

    CHECK_THROWS_WITH(checkPinsOf(gowinBoard("tangprimer20k", {{"ball = \"T3\"", "ball = \"C13\""}})),
                      ContainsSubstring("pin C13 is DONE, and cannot be pattern_button"));

    CHECK_THROWS_WITH(
        checkPinsOf(gowinBoard("tangprimer20k", {{"\"P6\"", "\"T11\""}, {"\"T6\"", "\"P11\""}})),
        ContainsSubstring("pins P8 and T11 are on different halves of an edge"));

    Design low = designOf("n150x6-l03", loadBoard("tangnano9k"));
    for (PackagePin& pin : low.pins) pin.volts = 1.8;
    CHECK_THROWS_WITH(low.fpga.family->checkPins(low),
                      ContainsSubstring("bank 2 is at 1.8 V, and LVDS needs"));
}

TEST_CASE("A faulty Gowin board is exit 2 before any tool runs") {
    const ScratchFolder folder;
    writeFile(folder / "mine.toml", replaced(readFile(sourceFolder() / "constraints/tangnano9k.toml"),
                                             "to = \"high\"", "to = \"pull-up\""));
    const Finished finished = run({{"env", "PATH=/nowhere", buildFolder() / "paneldrive", "build",
                                    "n150x6-l03", "--board", "mine.toml"},
                                   folder.path()});
    CHECK(finished.status == 2);
    CHECK_THAT(finished.errors, ContainsSubstring("mine: bank 2 has LVDS but no single-ended output"));
}

TEST_CASE("Only the dual-purpose pins in use are made I/O") {
    const auto options = [](const std::string& panel, const Board& board) {
        return joined(gw::dualPurposeOptions(designOf(panel, board)), " ");
    };
    CHECK(options("sipeed-5", loadBoard("tangnano9k")) == "mspi_as_gpio sspi_as_gpio");
    CHECK(options("sipeed-5", loadBoard("tangnano20k")).empty());
    CHECK(options("n150x6-l03", loadBoard("tangprimer20k")) == "sspi_as_gpio");
    const Board lit = gowinBoard("tangprimer20k", {{"\"L14\"", "\"C13\""}, {"\"L16\"", "\"A13\""}});
    CHECK_NOTHROW(checkPinsOf(lit, "sipeed-5"));
    CHECK(options("sipeed-5", lit) == "done_as_gpio mspi_as_gpio ready_as_gpio sspi_as_gpio");
}

TEST_CASE("A parallel link's clock must reach each Gowin I/O register from the global network") {
    const auto constraints = [](const Design& design) {
        return design.fpga.family->constraints(design).front().text;
    };
    Design design = designOf("sipeed-5", loadBoard("tangnano9k"));
    CHECK_THAT(constraints(design), !ContainsSubstring("BUFG"));
    std::ranges::find(design.pins, "ttl_hs", &PackagePin::port)->link = false;  // as for a DE-only panel
    CHECK_THAT(constraints(design), ContainsSubstring("CLOCK_LOC \"clk_link\" BUFG;"));

    design.pins.clear();
    Routed routed = routedAt(design, "");
    routed.netlist.cells = {{.type = "ODDRC", .nets = {{"CLK", 1}}, .site = "X32Y28/IOLOGICBO"},
                            {.type = "ODDRC", .nets = {{"CLK", 1}}, .site = "X28Y28/IOLOGICAO"}};
    const std::string route = "X2Y9/F6;;5;X32Y28/CLK1;X32Y28/CLK1/GB00;5;X28Y28/CLK0;X28Y28/CLK0/";
    routed.netlist.routes[1] = route + "GB00;1";
    CHECK(checkLayout(design, routed).failures.empty());
    routed.netlist.routes[1] = route + "X02;1";
    CHECK(checkLayout(design, routed).failures.size() == 1);
    routed.netlist.routes.clear();
    CHECK(checkLayout(design, routed).failures.size() == 1);
}

TEST_CASE("The Gowin clock divider is placed beside its lanes' clock gate") {
    for (const auto& [board, place] : {std::pair{"tangnano9k", "BOTTOMSIDE[1]"},
                                       {"tangnano20k", "BOTTOMSIDE[1]"},
                                       {"tangprimer20k", "RIGHTSIDE[0]"}}) {
        const Design design = designOf("n150x6-l03", loadBoard(board));
        CHECK_THAT(design.fpga.family->constraints(design).front().text, ContainsSubstring(place));
    }
}

TEST_CASE("A Gowin PLL keeps to its own part's ranges") {
    const auto plan = [](const std::string& board, const std::string& link, int khz) {
        return planClocks(smallPanel(link, khz), loadBoard(board).device("").fpga, 27e6);
    };
    // The fast clock is 75.6 MHz. Sixteen times that is over a GW1N's fastest VCO, but not a GW2A's.
    CHECK(plan("tangnano9k", linkText("jeida-18", 1), 21600).plls.front().loop == 8);
    CHECK(plan("tangnano20k", linkText("jeida-18", 1), 21600).plls.front().loop == 16);
    // CLKOUT alone gives 6.75 and 7.71 MHz, and nothing between.
    CHECK(plan("tangnano9k", linkText("rgb666", 1), 7200).linkHz == 7.2e6);

    const Family& family = *loadBoard("tangnano9k").device("").fpga.family;
    Cell pll{.parameters = {{"IDIV_SEL", 0}, {"FBDIV_SEL", 3}, {"ODIV_SEL", 4}, {"DYN_SDIV_SEL", 2}},
             .texts = {{"DEVICE", "GW1NR-9C"}, {"FCLKIN", "27"}}};
    CHECK(family.pllOutputHz(pll, 27e6) == 108e6);
    CHECK_THROWS_WITH(family.pllOutputHz(pll, 25e6), ContainsSubstring("FCLKIN is 27 MHz"));
    pll.parameters["DYN_SDIV_SEL"] = 6;
    CHECK(family.pllOutputHz(pll, 27e6) == 18e6);
    pll.texts["DEVICE"] = "GW2A-18C";
    CHECK_THROWS_WITH(family.pllOutputHz(pll, 27e6),
                      ContainsSubstring("VCO runs at 432 MHz, outside 500 to 1250"));
    pll.parameters["IDIV_SEL"] = 9;
    CHECK_THROWS_WITH(family.pllOutputHz(pll, 27e6), ContainsSubstring("phase detector runs at 2.7 MHz"));
}

TEST_CASE("The Gowin gearbox needs each step of its start-up sequence, and its bits in order") {
    CHECK_THAT(gearboxBench("gowin"), ContainsSubstring("PASS"));
    for (const Edit& edit :
         {Edit{"pd_gowin_lvds.v", ".CE(stop)", ".CE(1'b0)"},
          Edit{"pd_gearbox_start.v", "o_reset = !done[1]", "o_reset = !done[3]"},
          Edit{"pd_gowin_lvds.v", ".RESETN(!reset)", ".RESETN(1'b1)"},
          Edit{"pd_gowin_lvds.v", ".RESET(reset)", ".RESET(1'b0)"},
          Edit{"pd_gowin_lvds.v", ".D0(word[6]), .D1(word[5])", ".D0(word[5]), .D1(word[6])"}}) {
        INFO(edit.to);
        CHECK_THAT(gearboxBench("gowin", edit), ContainsSubstring("wrong words"));
    }
    CHECK_THAT(gearboxBench("gowin", Edit{"pd_gowin_lvds.v", ".OEN(reset)", ".OEN(1'b0)"}),
               !ContainsSubstring("PASS"));
}

TEST_CASE("An exported Gowin PHY synthesises with no other file") {
    const ScratchFolder folder;
    REQUIRE(paneldrive({"export", "n150x6-l03", "--phy", "gowin", "--ref-clock", "27", "-o", folder.path()})
                .status == 0);
    const std::string files = replacedAll(readFile(folder / "paneldrive_top.f"), "\n", " ");
    succeed(
        {{"yosys", "-q", "-p", "read_verilog " + files + "; synth_gowin -top paneldrive_top -json top.json"},
         folder.path()});
    Netlist netlist = readNetlist(folder / "top.json", "paneldrive_top");
    CHECK(firstCell(netlist, "CLKDIV").texts.at("DIV_MODE") == "3.5");
    CHECK_THAT(
        readFile(folder / "paneldrive_top.sdc"),
        ContainsSubstring("--freq 65.0204") && ContainsSubstring("-period 15.3798 [get_nets {clk_link}]"));
}

TEST_CASE(
    "An LVDS picture from memories reaches a Nano 9K's bitstream, and each check fails a broken layout") {
    const ScratchFolder own;
    const ScratchFolder work;
    std::string rom;
    for (unsigned address = 0; address < 2048; ++address)
        rom += fmt::format("{:02x}\n", gowinRomWord(address));
    writeFile(own / "rom.hex", rom);
    writeFile(own / "memories.v", memoriesSource);
    // With lanes on pins 35 and 39, nextpnr warns of the link clock, but routes it well.
    Board board = loadBoard("tangnano9k");
    std::ranges::reverse(board.lvds.value().pairs);
    BuildPlan plan = planBuild(smallPanel(linkText("vesa-24", 1), 40000), board);
    plan.source = findUserSource({own / "memories.v"}, "", -1, Elaborator::Yosys);
    stageSources(plan, work.path());
    const Netlist netlist = synthesise(work.path());
    CHECK(std::ranges::count(netlist.cells, "SDPB", &Cell::type) == 3);

    const Design design = plan.design();
    const Steps steps = stepsOf(design);
    const Routed routed = placeAndRoute(design, steps, work.path(), 1);
    const Layout layout = checkLayout(design, routed);
    CHECK(joined(layout.failures).empty());
    CHECK_THAT(joined(layout.checked), ContainsSubstring("through one gate"));
    CHECK_THAT(routed.netlist.log,
               ContainsSubstring("Failed to route net 'clk_link'"));  // which does no harm
    std::set<long> aimedAtMhz;
    for (const ClockTiming& clock : routed.clocks) aimedAtMhz.insert(std::lround(clock.requiredMhz));
    CHECK(aimedAtMhz == std::set<long>{27, 40});

    BuildProducts products{work.path(), netlist, routed.netlist, packBitstream(steps, work.path())};
    const VerifyOptions options{stillPicture(drawn(memoriesColour))};
    const Verdict verdict = verifyBuild(plan, products, options, {});
    CHECK(verdict.stage == "routed");
    CHECK(joined(mapped(verdict.result.violations, &Violation::message)).empty());
    CHECK(isAmong(Rule::FpgaPins, verdict.result.kept));
    CHECK(std::abs(verdict.result.measured.clockHz / plan.clocks.linkHz - 1) < 1e-4);

    // A gearbox that is packed wrongly, on a board whose file has an LED on another pin and another supply.
    std::map<std::string, int>& gearbox = firstCell(products.routed, "OVIDEO").nets;
    std::swap(gearbox.at("D1"), gearbox.at("D2"));
    BuildPlan other = plan;
    std::ranges::find(other.preparation.controls, "link_led", &ControlPin::key)->pin.ball = "15";
    std::ranges::find(other.preparation.controls, "safe_led", &ControlPin::key)->pin.lvdsVolts = 3.3;
    const Result wrong = verifyBuild(other, products, options, {}).result;
    CHECK((wrong.broke(Rule::PixelMismatch) || wrong.broke(Rule::ClockPattern)));
    CHECK_THAT(
        wrong.violations.at(0).message,
        ContainsSubstring("link_led (ball 15) is not an output") &&
            ContainsSubstring("not by the design: 13") &&
            ContainsSubstring("safe_led (ball 10) is set up for 1.5 or 1.8 V, but its bank has 3.3 V"));

    const auto failures = [&](const std::function<void(Routed&)>& harm) {
        Routed broken = routed;
        harm(broken);
        return joined(checkLayout(design, broken).failures);
    };
    const auto bufferOf = [](Routed& broken, const std::string& port) -> Cell& {
        return *std::ranges::find(broken.netlist.cells, broken.siteOf(port), &Cell::site);
    };
    const auto throughFabric = [](Routed& broken, const std::string& port) {
        broken.netlist.routes.at(firstCell(broken.netlist, "OVIDEO").nets.at(port)) +=
            ";X7Y27/S100;X7Y27/S100/F6;1";
    };
    CHECK_THAT(failures([](Routed& broken) {
                   for (ClockTiming& clock : broken.clocks) clock = {clock.name, 12, 20};
               }),
               ContainsSubstring("clk_ref misses timing") && ContainsSubstring("clk_link misses timing"));
    CHECK(failures([&](Routed& broken) { bufferOf(broken, "tie_off_38").site = "X46Y4/IOBA"; }) ==
          "tie_off_38 is not on pin 38 as LVCMOS33.");
    CHECK(failures([&](Routed& broken) { bufferOf(broken, "link_led").attributes.clear(); }) ==
          "link_led is not on pin 13 as LVCMOS18.");
    CHECK_THAT(failures([&](Routed& broken) { throughFabric(broken, "PCLK"); }),
               ContainsSubstring("does not reach every output on the global"));
    CHECK_THAT(failures([&](Routed& broken) { throughFabric(broken, "FCLK"); }),
               ContainsSubstring("not all on one fast-clock tree"));
    CHECK_THAT(failures([](Routed& broken) {
                   firstCell(broken.netlist, "OVIDEO").attributes["IOLOGIC_FCLK"] += "0";
               }),
               ContainsSubstring("not all on one fast-clock tree"));
    CHECK_THAT(failures([](Routed& broken) {
                   for (Cell& cell : broken.netlist.cells) cell.attributes.erase("DHCEN_USED");
               }),
               ContainsSubstring("passes no gate"));
    CHECK_THAT(failures([](Routed& broken) { firstCell(broken.netlist, "CLKDIV").site = "X46Y18/CLKDIV"; }),
               ContainsSubstring("divider is not on the lanes' edge"));
    CHECK_THAT(
        failures([](Routed& broken) { broken.netlist.log += "Warning: Hold/min time violation for clock"; }),
        ContainsSubstring("hold time"));
    CHECK_THAT(failures([](Routed& broken) {
                   std::erase_if(broken.netlist.cells,
                                 [](const Cell& cell) { return cell.type == "OVIDEO"; });
               }),
               ContainsSubstring("global clock network") && ContainsSubstring("fast-clock tree"));

    // What the checks miss, the packer refuses in a line.
    writeFile(work / routedFile,
              replacedAll(readFile(work / routedFile, 1 << 28), "himbaechel/gowin", "other"));
    CHECK_THROWS_WITH(
        packBitstream(steps, work.path()),
        "gowin_pack failed (status 1):\nException: Only files made with nextpnr-himbaechel are supported.");
}

}  // namespace paneldrive::test
