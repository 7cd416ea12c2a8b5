// Boards that wire only some of a panel: a socket's top bits, a fixed supply, one button or none.
#include "base/lists.h"
#include "bench/netlist/board_bench.h"
#include "board/wiring_table.h"
#include "flow/board_files.h"
#include "flow/synthesised.h"
#include "support/catch.h"
#include "vpanel/virtual_panel.h"

namespace paneldrive::test {
namespace {

/// The iCEBreaker's pins, on plain logic, with only these controls.
Board sparseBoard(const std::vector<std::string>& controls, const std::string& lowBits = "ground") {
    Board board = parseBoard(replaced(boardText("icebreaker"), "\"ground\"", inQuotes(lowBits)), "mine.toml");
    board.devices = {{"any", {families().back()}}};
    board.clockHz = 1e6;
    std::erase_if(board.controls, [&](const ControlPin& control) { return !isAmong(control.key, controls); });
    return board;
}

/// The test patterns for a small panel whose minimum off time is `t4`.
struct Patterns {
    ScratchFolder folder;
    BuildPlan plan;
    Netlist netlist;

    Patterns(const Board& board, double t4, bool dither = false) {
        Panel panel = smallPanel(linkText("rgb888", 1));
        panel.power.t4.min = t4;
        plan = planBuild(panel, board);
        plan.dither = dither;
        stageSources(plan, folder.path());
        netlist = synthesise(folder.path());
    }
    [[nodiscard]] BoardCircuit circuit() const { return netlistCircuit(plan, netlist, folder.path()); }
    [[nodiscard]] Result verified() const { return verifyCircuit(plan, circuit()); }
};

Rgb bitsSeen(const Result& result) {
    Rgb bits = 0;
    for (int y = 0; y < result.picture.height; ++y) {
        for (const Rgb pixel : result.picture.row(y)) bits |= pixel;
    }
    return bits;
}

}  // namespace

TEST_CASE("A socket's pins reach the top bits of a deeper panel") {
    // From Sipeed's schematic.
    const BuildPlan plan = planOf("sipeed-5", "tangnano9k");
    const std::string page = wiringTable(plan);
    std::map<std::string, std::string> balls;
    for (const PackagePin& pin : plan.design().pins) balls[pin.port] = pin.ball;
    for (const auto& [name, bit, ball] : {std::tuple{"B3", 0, "54"},
                                          {"B7", 4, "41"},
                                          {"G2", 5, "70"},
                                          {"G7", 10, "55"},
                                          {"R3", 11, "75"},
                                          {"R7", 15, "71"}}) {
        CHECK(balls.at(fmt::format("ttl_data[{}]", bit)) == ball);
        CHECK(rowWith(page, name).at(4) == ball);
    }
    for (const char* name : {"R0", "R2", "G1", "B2"}) CHECK(rowWith(page, name).at(3) == "ground");
    CHECK_THAT(page, ContainsSubstring("top 5, 6 and 5 bits") && !ContainsSubstring("load switch"));

    const std::string tied =
        wiringTable(planBuild(smallPanel(linkText("rgb666", 1)), sparseBoard({}, "top-bit")));
    CHECK(rowWith(tied, "r0").at(1) == "the same wire as r5");
    CHECK(rowWith(tied, "r1").at(2) == "31");
    CHECK(rowWith(tied, "g0").at(2) == "48");
}

TEST_CASE("A panel whose pins or supply differ from a socket's does not fit it") {
    const Board board = loadBoard("tangnano9k");
    const auto changed = [&](const std::string& from, const std::string& to) {
        const std::string text = readFile(sourceFolder() / "panels/sipeed-5.toml");
        return planBuild(parsePanel(replaced(text, from, to), "mine.toml"), board);
    };
    CHECK_THROWS_WITH(changed("supply_volts = 3.3", "supply_volts = 5"), ContainsSubstring("runs on 5 V"));
    CHECK_THROWS_WITH(changed("\"backlight_cathode\"", "\"supply\""),
                      ContainsSubstring("its pin 1 is supply"));
    CHECK_THROWS_WITH(changed("pin = 30,", "pin = 45,"), ContainsSubstring("it has a pin 45"));
    Panel reversed = loadPanel("sipeed-5");
    std::swap(reversed.connector.pins.at(4).signal, reversed.connector.pins.at(11).signal);
    CHECK_THROWS_WITH(planBuild(reversed, board), ContainsSubstring("its pin 5 is r7"));

    const auto doubt = ContainsSubstring("could not be compared");
    CHECK_THAT(joined(boardCaveats(planBuild(smallPanel(linkText("rgb888", 1)), board))), doubt);
    CHECK_THAT(joined(boardCaveats(planOf("sipeed-5", "tangnano9k"))), !doubt);
}

TEST_CASE("A socket's pins that the panel does not use are driven low") {
    Panel panel = smallPanel(linkText("rgb565", 1));
    const auto tiedLow = [&] {
        std::vector<std::string> balls;
        for (const TieOff& tie : planBuild(panel, loadBoard("tangnano9k")).preparation.tieOffs) {
            if (tie.driven && !tie.high) balls.push_back(tie.pin.ball);
        }
        return joined(balls);
    };
    CHECK(tiedLow().empty());
    panel.link.deOnly = true;
    CHECK(tiedLow() == "40, 34");
    panel.link = {.mapping = Mapping::Rgb565, .syncOnly = true};
    CHECK(tiedLow() == "33");
}

TEST_CASE("Verification expects the low bits as the board ties them, with dither or without") {
    Patterns grounded(sparseBoard({"pattern_button"}), 1000, true);
    const Result result = grounded.verified();
    CHECK(result.passed());
    CHECK(result.measured.pixelsCompared == 96 * 12);
    CHECK(bitsSeen(result) == 0xF8FCF8);
    grounded.plan.dither = false;
    CHECK(grounded.verified().broke(Rule::PixelMismatch));

    const std::string link = linkText("rgb888", 1);
    const Result tied = Synthesised(sparseBoard({}, "top-bit"), link).verified();
    CHECK(tied.passed());
    CHECK(bitsSeen(tied) == 0xFFFFFF);
    const Edit crossed{"pd_display.v", "bus[15:0]", "bus[15:2], bus[0], bus[1]"};
    CHECK(Synthesised(sparseBoard({}), link, crossed).verified().broke(Rule::PixelMismatch));
}

TEST_CASE("With a fixed supply the link starts at once, and with no button it shows bars") {
    const Patterns fixed(sparseBoard({}), 1000);
    BoardBench bench(fixed.plan, fixed.circuit(), [](std::span<const PinSample>) {});
    CHECK(bench.runUntil([&] { return (bench.pins().levels & pin::link) != 0; }, 4));
    CHECK(fixed.verified().passed());

    const Patterns switched(sparseBoard({"panel_vcc_en", "pattern_button"}), 5);
    const Result result = switched.verified();
    CHECK(result.passed());
    CHECK(result.measured.powerMs.size() == 1);  // t2, although the link had to wait for the button
}

TEST_CASE("A lone button powers the panel down when it is held") {
    const Synthesised design(sparseBoard({"panel_vcc_en", "pattern_button", "safe_led"}),
                             linkText("rgb565", 1));
    BoardBench bench(design.plan, design.circuit(), [](std::span<const PinSample>) {});
    bench.loseLock();  // so that only the slow clock runs
    const auto safe = [&] { return bench.shows(status::safeLed); };
    bench.hold(drive::patternButton, true);
    CHECK_FALSE(bench.runUntil(safe, 500));
    CHECK(bench.runUntil(safe, 500));
}

TEST_CASE("The report names the power rules that a board cannot keep") {
    const auto unkept = [](const BuildPlan& plan) {
        const std::string text = joined(boardCaveats(plan));
        std::vector<std::string> rules{"t2", "t3", "t4", "t5", "t6", "enable"};
        std::erase_if(rules, [&](const std::string& rule) { return !contains(text, "power." + rule); });
        return joined(rules, " ");
    };
    CHECK(unkept(planOf("sipeed-5", "tangnano9k")) == "t2 t3 t4 t5 t6 enable");
    CHECK(unkept(planOf("sipeed-5", "tangnano20k")) == "t2 t3 t4 t5 enable");
    CHECK(unkept(planOf("sipeed-5", "icebreaker")).empty());
    CHECK(unkept(planOf("n150x6-l03", "tangnano9k")).empty());
    const Panel panel = loadPanel("sipeed-5");
    CHECK(unkept(planBuild(panel, sparseBoard({"panel_vcc_en", "panel_enable", "backlight_pwm"}))) ==
          "t3 t6");

    CHECK(planOf("sipeed-5", "tangnano20k").driven().power.t5 == panel.power.t5);
    CHECK_FALSE(planOf("sipeed-5", "tangnano9k").driven().power.t5.given());
    CHECK_FALSE(planOf("n150x6-l03", "ulx3s").has("panel_enable"));
}

TEST_CASE("A board's buttons are a picture's keys, and its pattern button is a") {
    Board board = sparseBoard({"pattern_button"});
    board.keys =
        parseBoard(boardText("icebreaker") +
                       "[keys]\nleft = { ball = \"9\", active_low = true }\nstart = { ball = \"6\" }\n",
                   "mine.toml")
            .keys;
    const ScratchFolder folder;
    writeFile(folder / "keys.v", R"(
module keys (input clk, rst, input [11:0] i_x, i_y, input [7:0] i_frame, i_keys, output reg [23:0] o_rgb);
    always @(posedge clk) o_rgb <= {i_keys[7:4], 4'd0, i_keys[3:0], 12'd0};
endmodule)");
    BuildPlan plan = planBuild(smallPanel(linkText("rgb888", 1)), board);
    CHECK_FALSE(plan.has("key_left"));
    plan.show(findUserSource({folder / "keys.v"}, "", -1));
    CHECK(rowWith(wiringTable(plan), "key_left").back() == "is the picture's key left");
    CHECK_THAT(rowWith(wiringTable(plan), "pattern_button").back(), ContainsSubstring("key a; held"));
    CHECK_THAT(joined(boardCaveats(plan)), ContainsSubstring("stay 0: up, down, right, b, select."));

    stageSources(plan, folder / "work");
    const BoardCircuit circuit = netlistCircuit(plan, synthesise(folder / "work"), folder / "work");
    VirtualPanel panel(plan.panel, {});
    BoardBench bench(plan, circuit, [&](std::span<const PinSample> samples) { panel.feed(samples); });
    const auto colourWith = [&](unsigned buttons) {
        bench.hold(drive::everyKey | drive::patternButton, false);
        bench.hold(buttons, true);
        const std::int64_t frames = panel.wholeFrames() + 3;
        REQUIRE(bench.runUntil([&] { return panel.wholeFrames() >= frames; }, 20));
        return panel.shown().pixels.back() & 0xF0F000;
    };
    CHECK(colourWith(0) == 0);
    CHECK(colourWith(drive::everyKey) == 0x804000);
    CHECK(colourWith(drive::patternButton) == 0x100000);
}

TEST_CASE("The keys of every built-in board are on pins that can take them") {
    for (const auto& [board, panel] : {std::pair{"ulx3s", "n150x6-l03"},
                                       {"ulx3s", "sipeed-5"},
                                       {"ulx3s-3v3", "n150x6-l03"},
                                       {"tangprimer20k", "sipeed-5"}}) {
        BuildPlan plan = planOf(panel, board);
        plan.show({.takesKeys = true});
        CHECK(plan.buttonFor("left")->key == "key_left");
        CHECK(plan.buttonFor("a")->key == "pattern_button");
    }
    CHECK_THROWS_WITH(parseBoard(replaced(boardText("ulx3s"), "\"R18\"", "\"R1\""), "mine.toml"),
                      ContainsSubstring("R1 is already in use"));
}

}  // namespace paneldrive::test
