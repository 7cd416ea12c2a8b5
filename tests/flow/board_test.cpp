// What a board needs besides the link: tie-offs, one supply in a bank, and its notes.
#include <regex>

#include "base/text.h"
#include "board/wiring_table.h"
#include "family/place_route.h"
#include "flow/board_files.h"
#include "generate/synthesis.h"
#include "support/catch.h"
#include "support/program.h"

namespace paneldrive::test {
namespace {

std::string tieOffText(const std::string& ball, const std::string& to, const std::string& more = "") {
    return fmt::format("[[tie_off]]\nball = \"{}\"\nto = \"{}\"\n{}\n", ball, to, more);
}

BuildPlan planFor(const std::string& boardFile, const std::string& panel = "n150x6-l03") {
    return planBuild(loadPanel(panel), parseBoard(boardFile, "mine.toml"));
}

/// Places and routes the bouncing box, which leaves pd_layout.txt in `folder`, and returns nextpnr's log.
std::string placeBox(BuildPlan plan, const ScratchFolder& folder) {
    plan.source = findUserSource({sourceFolder() / "examples/bouncing_box/bouncing_box.v"}, "", -1);
    stageSources(plan, folder.path());
    CHECK(synthesise(folder.path()).log.find("tie_off") == std::string::npos);
    const Design design = plan.design();
    const Steps steps = plan.family().steps(design, [](const std::string& news) { WARN(news); });
    return checkLayout(design, placeAndRoute(design, steps, folder.path(), 1)).log;
}

/// The lines under `heading`, in a layout whose tiles are apart by a blank line.
std::string tileText(const std::string& layout, const std::string& heading) {
    const std::size_t at = layout.find(heading);
    return at == std::string::npos ? "" : layout.substr(at, layout.find("\n\n", at) + 1 - at);
}

}  // namespace

TEST_CASE("Tie-offs are in an ECP5's layout") {
    const ScratchFolder folder;
    const std::string log = placeBox(planFor(boardText("ulx3s") + tieOffText("K2", "pull-down") +
                                             tieOffText("K4", "high") + tieOffText("N4", "low")),
                                     folder);
    const std::string layout = readFile(folder / "pd_layout.txt", 1 << 26);
    const auto settingsOf = [&](const std::string& ball) {
        std::smatch bel;
        REQUIRE(std::regex_search(log, bel, std::regex("tie_off_" + ball + ".*'X0/Y([0-9]+)/(PIO.)'")));
        // A pin on the left edge is set up in the tile below its own.
        const std::string tile =
            tileText(layout, fmt::format(".tile MIB_R{}C0:PICL1", std::stoi(bel[1]) + 1));
        std::vector<std::string> lines = split(tile, '\n');
        std::erase_if(lines, [&](const std::string& line) { return line.find(bel[2]) == std::string::npos; });
        return joined(lines);
    };
    for (const char* gpio0 : {"L2", "F1"})
        CHECK_THAT(settingsOf(gpio0),
                   ContainsSubstring("INPUT_LVCMOS33") && ContainsSubstring("PULLMODE UP"));
    CHECK_THAT(settingsOf("K2"), ContainsSubstring("INPUT_LVCMOS33") && ContainsSubstring("PULLMODE DOWN"));
    for (const char* driven : {"K4", "N4"})
        CHECK_THAT(settingsOf(driven), ContainsSubstring("OUTPUT_LVCMOS33"));
    CHECK_THAT(succeed({{"yosys", "-q", "-p", fmt::format("read_json {}; write_verilog", netlistFile)},
                        folder.path()})
                   .output,
               ContainsSubstring("tie_off_K4 = 1'h1") && ContainsSubstring("tie_off_N4 = 1'h0"));
}

TEST_CASE("Tie-offs are in an iCE40's layout") {
    const ScratchFolder folder;
    const std::string board = boardText("ice40hx8k-breakout");
    placeBox(
        planFor(board + tieOffText("A5", "pull-up") + tieOffText("A6", "high") + tieOffText("A7", "low")),
        folder);
    fs::copy(folder / "pd_layout.txt", folder / "layout.asc");
    std::string tiles;
    for (const char* tile : {"8 33", "9 33"})
        tiles += succeed({{"icebox_explain", "-t", tile, "layout.asc"}, folder.path()}).output;
    // REN turns a pull-up off, as it does for the output on A6.
    CHECK_THAT(tileText(tiles, ".io_tile 8 33\n"), ContainsSubstring("IOB_0 PINTYPE_0") &&
                                                       !ContainsSubstring("PINTYPE_4") &&
                                                       !ContainsSubstring("REN_0"));
    CHECK_THAT(tileText(tiles, ".io_tile 9 33\n"),
               ContainsSubstring("IOB_0 PINTYPE_4") && ContainsSubstring("REN_0"));
    succeed({{"icepack", "layout.asc", "layout.bin"}, folder.path()});
    const Fpga fpga = planFor(board).device.fpga;
    Logic logic(12e6, [](const std::string&) { return Logic::reference; });
    CHECK(fpga.family->unpack(readFile(folder / "layout.bin"), {fpga}, {}).trace(logic, {"A6", "A7"}) ==
          Nets{vcc, gnd});

    CHECK_THROWS_WITH(planFor(board + tieOffText("A5", "pull-down")), ContainsSubstring("has no pull-down"));
}

TEST_CASE("A board that mixes voltages in one iCE40 bank is refused") {
    const ScratchFolder folder;
    const std::string board = replaced(boardText("ice40hx8k-breakout"), "ball = \"C3\"", "ball = \"L12\"");
    CHECK_THROWS_WITH(
        placeBox(planFor(board), folder),
        ContainsSubstring("mine: bank 1 has one supply, but ball N16 (lvds_data[0]) needs 2.5 V "
                          "and ball L12 (safe_led) 3.3 V"));
}

TEST_CASE("The backlight's LED has two spellings, of which a board gives one") {
    const std::string board = boardText("ulx3s");
    CHECK(wiringTable(planFor(replaced(board, "backlight_led", "lamp_led"))) == wiringTable(planFor(board)));
    CHECK_THROWS_WITH(planFor(replaced(board, "backlight_led", "lamp_led = { ball = 'H3' }\nbacklight_led")),
                      ContainsSubstring("give only one"));
}

TEST_CASE("The wiring table says what each board needs to load and run") {
    const auto [board, facts] = GENERATE(table<std::string, std::vector<std::string>>({
        {"ulx3s",
         {"L2 +\\| pulled up", "F1 +\\| pulled up", "link_led +\\| LED 4 +\\| D1",
          "backlight_led +\\| LED 5 +\\| E2"}},
        {"ice40hx8k-breakout",
         {"J6 to 1-2 and 3-4, and take J7 off", "flash.* J6 to 1-3 and 2-4, and fit J7"}},
        {"ecp5-evn", {"only with USB plugged in, JP1 open and JP2 fitted"}},
    }));
    const std::string page = wiringTable(planFor(boardText(board)));
    CHECK_THAT(page, ContainsSubstring("lost at power-off") && ContainsSubstring("`build --flash`"));
    for (const std::string& fact : facts) {
        INFO(fact);
        CHECK(std::regex_search(page, std::regex(fact)));
    }
}

}  // namespace paneldrive::test
