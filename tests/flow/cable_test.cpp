// From a connector to its wires: in the wiring table, against a socket, and as WireViz draws them.
#include <regex>

#include "base/lists.h"
#include "board/wireviz_file.h"
#include "board/wiring_table.h"
#include "flow/board_files.h"
#include "flow/small_panel.h"
#include "formats/connector_file.h"
#include "support/catch.h"

namespace paneldrive::test {
namespace {

using Words = std::vector<std::string>;

Panel smallPanelOn(const std::string& connector, const std::string& mapping, int channels = 1) {
    Panel panel = smallPanel(linkText(mapping, channels), 33000);
    useConnector(panel, connector);
    return panel;
}

BuildPlan planOn(const Panel& panel, const std::string& board) { return planBuild(panel, loadBoard(board)); }

/// The pieces of text in each picture that WireViz draws of these files, with XML's escapes undone.
std::vector<Words> drawnTexts(const Words& files) {
    const ScratchFolder folder;
    Words arguments{"wireviz", "-f", "hs"};
    for (std::size_t n = 0; n < files.size(); ++n)
        writeFile(folder / arguments.emplace_back(fmt::format("{}.yml", n)), files[n]);
    const Finished finished = succeed({arguments, folder.path()});
    CHECK_THAT(finished.output + finished.errors, !ContainsSubstring("Warning"));

    std::vector<Words> pictures;
    for (std::size_t n = 0; n < files.size(); ++n) {
        const fs::path picture = folder / fmt::format("{}.svg", n);
        succeed({{"xmllint", "--noout", "--nonet", picture}});
        CHECK_THAT(readFile(folder / fmt::format("{}.html", n)), !ContainsSubstring("<script"));
        Words& texts = pictures.emplace_back();
        for (const std::string& line : split(readFile(picture), '\n')) {
            if (!line.starts_with("<text")) continue;
            std::string text = line.substr(line.find('>') + 1, line.rfind('<') - line.find('>') - 1);
            for (const auto& [entity, mark] : {std::pair{"&#45;", "-"},
                                               {"&#39;", "'"},
                                               {"&#160;", " "},
                                               {"&quot;", "\""},
                                               {"&lt;", "<"},
                                               {"&gt;", ">"},
                                               {"&amp;", "&"}})
                text = replacedAll(text, entity, mark);
            texts.emplace_back(trimmed(text));
        }
    }
    return pictures;
}

/// Where the wires to a terminal come from. WireViz prints a wire as its start, its colour and its end.
std::string sourcesOf(const Words& texts, const std::string& terminal) {
    static const std::regex colour("(\\d+:)?([A-Z]{2}){1,2}");
    Words sources;
    for (std::size_t n = 2; n < texts.size(); ++n) {
        if (!(texts[n] + ':').starts_with(terminal + ':') || !std::regex_match(texts[n - 1], colour))
            continue;
        const Words start = split(texts[n - 2], ':');
        sources.push_back(start.at(0) + ':' + start.at(1));
    }
    std::ranges::sort(sources);
    return joined(sources);
}

/// The link's signals that are not drawn from their ball to their pin of the panel.
Words misdrawn(const BuildPlan& plan, const Words& texts) {
    Words signals;
    for (const LinkPin& use : plan.pins) {
        const auto& pins = plan.panel.connector.pins;
        const auto pin = std::ranges::find(pins, use.signal, &ConnectorPin::signal);
        const std::string end = pins.empty() ? use.signal : std::to_string(pin->number);
        if (sourcesOf(texts, "PANEL:" + end) != "BOARD:ball " + use.pin.ball) signals.push_back(use.signal);
    }
    return signals;
}

}  // namespace

TEST_CASE("With a usual pin-out, the wiring table opens with its meter checks") {
    const BuildPlan plan = planOn(smallPanelOn("laptop-40", "jeida-18"), "ulx3s-3v3");
    const std::string page = wiringTable(plan);
    CHECK(page.find("## ") == page.find("## First, confirm the pin-out"));
    CHECK(page.find("Pins 38, 39 and 40") < page.find("experimental"));
    CHECK_THAT(page, ContainsSubstring("A 3.3 V supply for the panel. That voltage is assumed") &&
                         ContainsSubstring("supply: 12 V (6 to 21) on pins 38, 39, 40") &&
                         !ContainsSubstring("CCFL") && !ContainsSubstring("only the supply pins"));
    CHECK_THAT(joined(panelCaveats(plan.panel)), ContainsSubstring("assumed to be those of laptop-40"));
    CHECK_THAT(wiringTable(planOf("n150x6-l03", "ulx3s")), !ContainsSubstring("confirm the pin-out"));
    CHECK_THAT(wiringTable(planOn(smallPanel(linkText("jeida-18", 1)), "ulx3s")),
               ContainsSubstring("--connector") && ContainsSubstring("laptop-30, laptop-40."));
}

TEST_CASE("The backlight's pins lead to the controls that the board has") {
    const auto rows = [](const Words& missing, double volts = 3.3) {
        Board board = loadBoard("ulx3s");
        std::erase_if(board.controls, [&](const ControlPin& pin) { return isAmong(pin.key, missing); });
        for (ControlPin& control : board.controls) control.pin.lvdsVolts = volts;
        const std::string page = wiringTable(planBuild(smallPanelOn("laptop-40", "jeida-18"), board));
        return rowWith(page, "LED_EN").at(3) + ", " + rowWith(page, "LED_PWM").at(3) +
               (contains(page, "level shifter") ? ", shifted" : "");
    };
    CHECK(rows({}) == "GP26, GN26");
    CHECK(rows({}, 1.8) == "GP26, GN26, shifted");
    CHECK(rows({"backlight_pwm"}) == "GP26, GP26");
    CHECK(rows({"backlight_en"}) == "GN26, GN26");
    CHECK(rows({"backlight_en", "backlight_pwm"}) == "load switch's output, load switch's output");
}

TEST_CASE("Bias, strap and reset pins lead to their supplies") {
    Panel panel = smallPanelOn("rgb-50", "rgb888");
    const std::string page = wiringTable(planOn(panel, "ulx3s"));
    CHECK(rowWith(page, "VGL") == Words{"42", "VGL", "bias", "a bias supply", "", "-6.8 V"});
    CHECK(rowWith(page, "L/R").at(3) == "load switch's output");
    CHECK(rowWith(page, "U/D").at(3) == "ground");
    CHECK_THAT(rowWith(page, "RESET").back(), ContainsSubstring("10 kohm"));
    CHECK_THAT(page,
               ContainsSubstring("Bias supplies: 3.7 V on pins 6, 46; 16 V on pin 41; -6.8 V on pin 42"));

    panel.power.enablePin = EnablePin::Reset;
    useConnector(panel, "rgb-50");
    CHECK(rowWith(wiringTable(planOn(panel, "ulx3s")), "RESET").at(3) == "GN27");
}

TEST_CASE("A socket takes rgb-40 at any depth and with either timing, and refuses rgb-50") {
    const Board board = loadBoard(GENERATE("tangnano9k", "tangnano20k", "tangprimer20k"));
    Panel panel = smallPanelOn("rgb-40", "rgb888");
    for (const Link& link : {panel.link, Link{.mapping = Mapping::Rgb666, .deOnly = true},
                             Link{.mapping = Mapping::Rgb565, .syncOnly = true}}) {
        panel.link = link;
        useConnector(panel, "rgb-40");
        CHECK_THAT(joined(boardCaveats(planBuild(panel, board))),
                   !ContainsSubstring("could not be compared"));
    }
    panel.connector.pins.at(33).signal = "ground";  // DE, which the FPGA now holds low
    CHECK_THROWS_WITH(planBuild(panel, board), ContainsSubstring("its pin 34 is ground"));
    panel.connector.pins.at(30).signal = "low";
    CHECK_THROWS_WITH(planBuild(panel, board), ContainsSubstring("its pin 31 is low"));
    CHECK_THROWS_WITH(planBuild(smallPanelOn("rgb-50", "rgb888"), board),
                      ContainsSubstring("it has a pin 50, and the socket has 40"));
}

TEST_CASE("WireViz draws each wire where the plan has it") {
    const std::vector plans{
        planOn(smallPanelOn("laptop-40", "jeida-18", 2), "tangnano9k"),
        planOn(smallPanelOn("rgb-50", "rgb888"), "icebreaker"),
        planOn(smallPanel(linkText("vesa-24", 1, "lane_order = [3, 0, 1, 2]\ninvert_lanes = [1]")), "ulx3s")};
    Words files = mapped(plans, wireVizFile);
    files.push_back(wireVizFile(planOf("sipeed-5", "tangnano9k")));
    files.push_back(replaced(files.front(), "{PANEL: 8}", "{PANEL: 11}"));
    const std::vector<Words> pictures = drawnTexts(files);
    for (std::size_t n = 0; n < plans.size(); ++n) CHECK(misdrawn(plans[n], pictures[n]).empty());
    CHECK(misdrawn(plans.front(), pictures.back()) == Words{"lane0-", "lane1-"});

    for (const auto& [picture, terminal, sources] : std::vector<std::tuple<int, std::string, std::string>>{
             {0, "PANEL:2", "SUPPLY:3.3 V"},
             {0, "PANEL:5", ""},
             {0, "PANEL:10", "BOARD:ground, SUPPLY:ground"},
             {0, "PANEL:31", "BACKLIGHT:ground"},
             {0, "PANEL:35", "BOARD:ball 49"},
             {0, "PANEL:36", "BOARD:ball 48"},
             {0, "PANEL:40", "BACKLIGHT:12 V (6 to 21)"},
             {0, "SUPPLY:enable", "BOARD:ball 51"},
             {0, "BACKLIGHT:ground", "BOARD:ground"},
             {1, "PANEL:1", "BACKLIGHT:anode"},
             {1, "PANEL:19", "BOARD:ground"},
             {1, "PANEL:42", "BIAS:-6.8 V"},
             {1, "BACKLIGHT:dimming", "BOARD:ball 18"},
             {2, "PANEL:supply", "SUPPLY:output"},
             {3, "PANEL:2", "BOARD:2"},
             {3, "PANEL:30", "BOARD:30"}}) {
        INFO(picture << ": " << terminal);
        CHECK(sourcesOf(pictures.at(picture), terminal) == sources);
    }
    CHECK(std::ranges::count(pictures.front(), "100 ohm twisted pair") == 8);
}

TEST_CASE("Any name stays text in what WireViz draws") {
    const Words names{"</td><script>alert(1)</script>",
                      R"(a "b" 'c' \N \\ &amp; &no; x\)",
                      "<!-- 1_in --> ]]> {a: [b]} #c",
                      "]",
                      "1-3",
                      "null",
                      "ball A4",
                      "\u00E9 *x &y !!z"};
    BuildPlan plan = planOf("n150x6-l03", "ulx3s");
    std::vector<ConnectorPin>& pins = plan.panel.connector.pins;
    for (std::size_t n = 0; n < names.size(); ++n) pins.at(7 + n).name = names[n];
    pins.at(0).name = "a\n- b\u0085c\u2028d\u009Fe\x01";
    pins.at(15).name = "\uFFFE\xFF";
    pins.at(1).name = "x" + joined(Words(20000, "\u00E9"), "");
    pins.at(2).name = "";
    plan.panel.name = names[0];
    plan.panel.connector.part = names[2];
    plan.board.name = names[1];
    plan.pins.at(0).pin.label = names[0];
    const Words texts = drawnTexts({wireVizFile(plan)}).front();
    for (const std::string& name : names) CHECK(isAmong(name, texts));
    CHECK(isAmong("a - b c d e", texts));
    CHECK(misdrawn(plan, texts).empty());
}

}  // namespace paneldrive::test
