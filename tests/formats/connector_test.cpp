// The usual pin-outs, and the pins that a panel file lists.
#include <nlohmann/json.hpp>

#include "base/lists.h"
#include "base/text.h"
#include "flow/small_panel.h"
#include "formats/connector_file.h"
#include "support/catch.h"
#include "support/program.h"

namespace paneldrive::test {
namespace {

Panel panelOn(const std::string& connector, const Link& link, EnablePin enablePin = EnablePin::None) {
    Panel panel{.link = link, .power = {.enablePin = enablePin}};
    useConnector(panel, connector);
    return panel;
}

std::string signalsOn(const Panel& panel, const std::vector<int>& numbers) {
    return joined(mapped(numbers, [&](int number) { return panel.connector.pins.at(number - 1).signal; }),
                  " ");
}

/// Its [power] comes last, so `more` may add to that.
Panel lvdsPanelWith(const std::string& more) {
    return parsePanel(smallPanelFile(linkText("jeida-18", 1), 20000) + more, "mine.toml");
}

/// The link's eight pins, and then `more`.
std::string listedPins(const std::string& more) {
    std::string text = "[connector]\npins = [\n";
    int number = 0;
    for (const std::string& signal : signalNames({}))
        text += fmt::format("{{ pin = {}, name = 'P', signal = '{}' }},\n", ++number, signal);
    return text + more + "]\n";
}

}  // namespace

TEST_CASE("A usual pin-out gives each signal of any link that it takes to one pin") {
    int taken = 0;
    for (const auto& [name, summary] : usualConnectors()) {
        CHECK_FALSE(summary.empty());
        for (const std::string& mapping : mappingNames()) {
            for (const Link& link :
                 {Link{.mapping = findMapping(mapping).value_or(Mapping::Jeida18)},
                  Link{.mapping = findMapping(mapping).value_or(Mapping::Jeida18), .channels = 2}}) {
                if (!contains(connectorHint({.link = link}), name)) {
                    CHECK_THROWS_WITH(panelOn(name, link), ContainsSubstring("does not suit"));
                    continue;
                }
                ++taken;
                const Panel panel = panelOn(name, link);
                const auto signals = mapped(panel.connector.pins, &ConnectorPin::signal);
                for (const std::string& signal : signalNames(link))
                    CHECK(std::ranges::count(signals, signal) == 1);
                CHECK(name.ends_with(std::to_string(signals.size())));
                CHECK(panel.assumed == std::set<std::string>{"connector.pins"});
            }
        }
    }
    CHECK(taken == 2 * 2 + 2 * 3);
}

TEST_CASE("The usual pin-outs agree with the datasheets' files, which keep their own pins") {
    for (const auto& [name, connector] :
         {std::pair{"n150x6-l03", "laptop-30"}, {"n150p5-l04", "laptop-30"}, {"sipeed-5", "rgb-40"}}) {
        const Panel own = loadPanel(name);
        CHECK(mapped(panelOn(connector, own.link, own.power.enablePin).connector.pins,
                     &ConnectorPin::signal) == mapped(own.connector.pins, &ConnectorPin::signal));
        Panel panel = own;
        useConnector(panel, connector);
        CHECK(panel == own);
    }
    Panel panel = loadPanel("n150x6-l03");
    CHECK_THROWS_WITH(useConnector(panel, "laptop-40"), ContainsSubstring("has its own pins"));
    panel.connector.pins.at(0).signal = "supply";
    CHECK_THROWS_WITH(useConnector(panel, "laptop-30"), ContainsSubstring("its pin 1 is supply, not ground"));
}

TEST_CASE("A pin-out adapts to the panel's link") {
    const std::vector second{20, 21, 22, 30};
    CHECK(signalsOn(panelOn("laptop-40", {}), second) == "open open open open");
    CHECK(signalsOn(panelOn("laptop-40", {.channels = 2}), second) ==
          "ch2_lane0- ch2_lane0+ ground ch2_clock+");
    CHECK(signalsOn(panelOn("laptop-40", {}), {1, 2, 8, 18, 31, 35, 36, 40}) ==
          "open supply lane0- clock+ backlight_ground backlight_pwm backlight_enable backlight_supply");

    CHECK(signalsOn(panelOn("rgb-40", {.mapping = Mapping::Rgb666}), {6, 7, 12}) == "low r0 r5");
    CHECK(signalsOn(panelOn("rgb-50", {.mapping = Mapping::Rgb565}), {12, 16, 17, 20, 25, 26, 28, 35}) ==
          "b4 b0 low g5 g0 low r4 low");

    const Link both{.mapping = Mapping::Rgb888};
    const Link deOnly{.mapping = Mapping::Rgb888, .deOnly = true};
    const Link syncOnly{.mapping = Mapping::Rgb888, .syncOnly = true};
    CHECK(signalsOn(panelOn("rgb-40", deOnly), {31, 32, 33, 34}) == "disp low low de");
    CHECK(signalsOn(panelOn("rgb-50", both), {8, 9, 10, 11, 44}) == "high de vs hs reset");
    CHECK(signalsOn(panelOn("rgb-50", deOnly), {8, 9, 10, 11}) == "high de high high");
    CHECK(signalsOn(panelOn("rgb-50", syncOnly), {8, 9, 10, 11}) == "low low vs hs");
    CHECK(signalsOn(panelOn("rgb-40", both, EnablePin::Disp), {31}) == "enable");
    CHECK(signalsOn(panelOn("rgb-50", both, EnablePin::Reset), {44}) == "enable");
}

TEST_CASE("A pin-out that does not suit the panel is refused with the cause") {
    const Link rgb{.mapping = Mapping::Rgb888};
    CHECK_THROWS_WITH(panelOn("laptop-30", rgb),
                      ContainsSubstring("for LVDS, and the panel takes parallel RGB"));
    CHECK_THROWS_WITH(panelOn("laptop-40", {.mapping = Mapping::Vesa24}), ContainsSubstring("no lane 3"));
    CHECK_THROWS_WITH(panelOn("rgb-40", {.mapping = Mapping::Rgb666, .channels = 2}),
                      ContainsSubstring("one pixel a clock"));
    CHECK_THROWS_WITH(panelOn("rgb-40", rgb, EnablePin::Reset), ContainsSubstring("no reset pin"));
    CHECK_THROWS_WITH(panelOn("../sipeed-5", rgb), ContainsSubstring("laptop-30, laptop-40, rgb-40, rgb-50"));
    CHECK(connectorHint({.link = {.displayPort = true}}).empty());
}

TEST_CASE("A panel file names a pin-out, or lists pins with their voltages") {
    const Panel named = lvdsPanelWith("supply_volts = 3.3\n[connector]\nname = 'Laptop-40'\npart = 'mine'\n");
    CHECK(named.connector.name == "laptop-40");
    CHECK(named.connector.part == "mine");
    CHECK(named.connector.pins == panelOn("laptop-40", {}).connector.pins);

    const Panel listed =
        lvdsPanelWith("enable_pin = 'reset'\nenable_ms = { min = 0.1 }\n" +
                      listedPins("{ pin = 9, name = 'VGL', signal = 'bias', volts = { min = -7, max = -6 } },"
                                 "{ pin = 10, name = 'RST', signal = 'reset' },"
                                 "{ pin = 11, name = 'DISP', signal = 'disp' }"));
    CHECK(listed.connector.pins.at(8).volts == Range{.min = -7, .max = -6});
    CHECK(signalsOn(listed, {10, 11}) == "enable disp");
}

TEST_CASE("A connector's mistakes are named, with their line") {
    const auto pin = [](const std::string& rest) {
        return "{ pin = 9, name = 'X', signal = " + rest + " },";
    };
    const std::string supply = pin("'supply', volts = { typ = 3.3 }");
    for (const auto& [text, cause] : std::vector<std::pair<std::string, std::string>>{
             {"[connector]\nname = 'laptop-41'", "unknown connector 'laptop-41'"},
             {"[connector]\nname = 'rgb-40'", "does not suit"},
             {listedPins("") + "name = 'laptop-40'", "keep one"},
             {"supply_volts = 5\n[connector]\nname = 'laptop-30'", "the panel's is 5 V"},
             {"supply_volts = 3.7\n" + listedPins(supply), "take 3.3 V, but power.supply_volts is 3.7"},
             {listedPins(supply + replaced(pin("'supply', volts = { typ = 5 }"), "9", "10")),
              "pin 10 takes 5 V"},
             {listedPins(pin("'bias'")), "needs its volts"},
             {listedPins(pin("'bias', volts = { min = -6, max = -7 }")), "must not fall"},
             {listedPins(pin("'supply', volts = { max = 3 }")), "needs a typ"},
             {listedPins(pin("'supply', volts = { typ = -3 }")), "from 0 to 100"}}) {
        CHECK_THROWS_WITH(lvdsPanelWith(text), ContainsSubstring("mine.toml:") && ContainsSubstring(cause));
    }
    CHECK_NOTHROW(lvdsPanelWith("supply_volts = 3.6\n" + listedPins(supply)));
}

TEST_CASE("import keeps the pin-out, and show gives its checks and voltages") {
    const std::string modeline = "Modeline \"x\" 33.3 800 840 888 1056 480 493 496 525";
    const auto imported = [&](std::vector<std::string> options) {
        append(options, {"--mapping", "rgb888", "-o", "-", "-"});
        options.insert(options.begin(), "import");
        return paneldrive(options, modeline).output;
    };
    const ScratchFolder folder;
    const std::string path = folder / "mine.toml";
    writeFile(path, imported({}));
    CHECK_THAT(paneldrive({"show", path}).output,
               ContainsSubstring("--connector") && ContainsSubstring("rgb-40, rgb-50") &&
                   !ContainsSubstring("laptop-") && !ContainsSubstring("DCLK"));

    writeFile(path, imported({"--connector", "RGB-50"}));
    CHECK_THAT(paneldrive({"show", path}).output, ContainsSubstring("pins are assumed") &&
                                                      ContainsSubstring("Pins 5, 36, 38 and 48") &&
                                                      ContainsSubstring("-6.8 V"));
    const auto json = nlohmann::json::parse(paneldrive({"show", path, "--json"}).output);
    CHECK(json["connector"]["name"] == "rgb-50");
    CHECK(json["connector"]["checks"].size() > 1);
    CHECK(json["connector"]["pins"][41] ==
          R"({"pin": 42, "name": "VGL", "signal": "bias", "volts": {"typ": -6.8}})"_json);
    CHECK(isAmong("connector.pins", json["assumed"]));
    CHECK_THAT(paneldrive({"show", path, "--connector", "rgb-40"}).output, ContainsSubstring("40-pin flex"));
}

}  // namespace paneldrive::test
