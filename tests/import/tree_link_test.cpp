#include "base/text.h"
#include "device_trees.h"
#include "importing.h"

namespace paneldrive {
namespace {

using test::compiled;
using test::importedPanel;
using test::importText;
using test::node;
using test::panelNode;
using test::timing;

/// A panel whose endpoint leads to the node that `heading` opens.
std::string drivenBy(const std::string& heading, const std::string& host = "",
                     const std::string& panel = "") {
    const std::string in = "port { a: endpoint { remote-endpoint = <&b>; }; };";
    const std::string out = "ports { port { b: endpoint { remote-endpoint = <&a>; }; }; };";
    return "/dts-v1/;\n" + node("/", panelNode(panel + in) + node(heading, host + out));
}

/// The mapping or "eDP", with a question mark if the link's type is assumed; or the kind that is refused.
std::string linkIn(const std::string& tree) {
    try {
        const Panel panel = importedPanel(tree);
        return fmt::format("{}{}", panel.link.displayPort ? "eDP" : nameOf(panel.link.mapping),
                           panel.assumed.contains("link.type") ? "?" : "");
    } catch (const Error& error) {
        const std::string message = error.what();
        const std::size_t at = message.find("MIPI ");
        return at == std::string::npos ? message : message.substr(at + 5, 3);
    }
}

TEST_CASE("A device tree that says its panel is not LVDS is believed") {
    CHECK(importedPanel(panelNode("compatible = \"edp-panel\";")).link.displayPort);
    CHECK(importedPanel(node("aux-bus", panelNode(""))).link.displayPort);
    CHECK_FALSE(importedPanel(panelNode("")).link.displayPort);
    CHECK_THROWS_WITH(importedPanel(panelNode("dsi,lanes = <4>;")), ContainsSubstring("MIPI DSI"));
    CHECK_THROWS_WITH(importedPanel(node("dsi@1000", panelNode(""))), ContainsSubstring("MIPI DSI"));
    const std::string rockchip =
        R"(rockchip,output = "rgb"; rockchip,data-mapping = "jeida"; rockchip,data-width = <24>;)";
    CHECK(importedPanel(panelNode(rockchip)).link.mapping == Mapping::Rgb888);
    CHECK_THAT(joined(importText(panelNode(node("port@0", "dual-lvds-even-pixels;"))).warnings),
               ContainsSubstring("second pixel"));
}

TEST_CASE("The link is read from the panel's node") {
    const std::string ports =
        "ports { port@0 { dual-lvds-odd-pixels; }; port@1 { dual-lvds-even-pixels; }; };";
    for (const auto& [properties, link] : std::vector<std::pair<std::string, Link>>{
             {"data-mapping = \"JEIDA-24\";", {.mapping = Mapping::Jeida24}},
             {"data-mapping = \"vesa-24\"; data-mirror;" + ports,
              {.mapping = Mapping::Vesa24, .channels = 2, .dataMirror = true}},
             {"fsl,data-mapping = \"spwg\"; fsl,data-width = <18>;", {}},
             {"fsl,data-mapping = \"spwg\"; fsl,data-width = <24>;", {.mapping = Mapping::Vesa24}},
             {"fsl,data-mapping = \"jeida\"; fsl,data-width = <24>;", {.mapping = Mapping::Jeida24}},
             {"compatible = \"a,b\", \"panel-dpi\"; port { endpoint { bus-width = <24>; }; };",
              {.mapping = Mapping::Rgb888}}}) {
        CAPTURE(properties);
        const Panel panel = importedPanel(panelNode(properties));
        CHECK(panel.link == link);
        CHECK_FALSE(panel.assumed.contains("link.mapping"));
    }
    const std::string foreign = panelNode("data-mapping = \"vesa-30\";");
    CHECK_THROWS_WITH(importText(foreign), ContainsSubstring("'vesa-30'") && ContainsSubstring("--mapping"));
    CHECK(importedPanel(foreign, {.mapping = Mapping::Vesa24}).link.mapping == Mapping::Vesa24);
    CHECK(importedPanel(timing() + "pixelclk-active = <0>;", {.mapping = Mapping::Rgb666}).link.latchRising);
}

TEST_CASE("DE's polarity is read from a tree, and can be overridden") {
    const std::string low = timing() + "de-active = <0>;";
    CHECK(importedPanel(low).link.deActiveLow);
    CHECK_THAT(importText(low).file, ContainsSubstring("DE is active low"));
    CHECK_FALSE(importedPanel(timing() + "de-active = <1>;").link.deActiveLow);
    CHECK_FALSE(importedPanel(low, {.overrides = {"de_active_low=false"}}).link.deActiveLow);
    CHECK(importedPanel(timing(), {.overrides = {"de_active_low=true"}}).link.deActiveLow);
    CHECK(importedPanel(low, {.mapping = Mapping::Rgb565, .syncOnly = true}).link ==
          Link{.mapping = Mapping::Rgb565, .syncOnly = true});
    CHECK_THROWS_WITH(importText(low, {.syncOnly = true}), ContainsSubstring("is for parallel RGB"));

    const Link link{.mapping = Mapping::Rgb565, .deActiveLow = true};
    CHECK(importedPanel(deviceTreeOf({.name = "a", .link = link, .mode = test::xga})).link == link);
}

TEST_CASE("A tree's control pins are only noted, and --set gives one") {
    const std::string tree = panelNode("reset-gpios = <&gpio 4 1>;");
    CHECK(importedPanel(tree).power.enablePin == EnablePin::None);
    CHECK_THAT(importText(tree).file, ContainsSubstring("reset-gpios was not imported"));
    const Power power = importedPanel(tree, {.overrides = {"enable_pin=reset", "enable_ms=5.."}}).power;
    CHECK(power.enablePin == EnablePin::Reset);
    CHECK(power.enable == Range{.min = 5});
    for (const char* alone : {"enable_pin=disp", "enable_ms=5.."})
        CHECK_THROWS_WITH(importText(tree, {.overrides = {alone}}), ContainsSubstring("give both"));
}

TEST_CASE("The kind of link is told from what drives the panel") {
    for (const auto& [host, link] : {std::pair{"dsi_1", "DSI"},
                                     {"mipi_dsi", "DSI"},
                                     {"dsim0", "DSI"},
                                     {"edp", "eDP"},
                                     {"dp", "eDP"},
                                     {"lvds0", "jeida-18"},
                                     {"ldb", "jeida-18"},
                                     {"dsi_lvds", "jeida-18"},
                                     {"lcdif1", "rgb666?"},
                                     {"ltdc", "rgb666?"},
                                     {"mipi_dpi", "rgb666?"},
                                     {"dsi_bridge", "jeida-18?"},
                                     {"sn65dsi83", "jeida-18?"},
                                     {"gpu", "jeida-18?"}}) {
        CAPTURE(host);
        CHECK(linkIn(node(fmt::format("&{}", host), panelNode(""))) == link);
        CHECK(linkIn(drivenBy(fmt::format("{}: device", host))) == link);
        CHECK(linkIn(compiled(drivenBy("device", fmt::format("compatible = \"acme,soc-{}\";", host)))) ==
              link);
        CHECK(linkIn(node("fragment@0", fmt::format("target = <&{}>;", host) +
                                            node("__overlay__", panelNode("")))) == link);
        CHECK(linkIn("p: " + panelNode("") + fmt::format("&{} {{ display = <&p>; }};", host)) == link);
        CHECK(linkIn(panelNode("port { a: endpoint { }; };") +
                     fmt::format("&{}_out {{ remote-endpoint = <&a>; }};", host)) == link);
        CHECK(linkIn(panelNode(
                  fmt::format("port {{ endpoint {{ remote-endpoint = <&{}_out>; }}; }};", host))) == link);
    }
}

TEST_CASE("What a panel says of itself wins over its controller, which may feed an encoder") {
    CHECK(linkIn(drivenBy("lcdif", "", "data-mapping = \"vesa-24\";")) == "vesa-24");
    CHECK(linkIn(drivenBy("dsi", "", "compatible = \"a,b\", \"panel-lvds\";")) == "jeida-18");
    CHECK(linkIn(drivenBy("lcdif", "", "compatible = \"a,b\\0panel-dpi\";")) == "rgb666");
    CHECK(linkIn(drivenBy("lvds-encoder", "", "compatible = \"panel-dpi\";")) == "jeida-18");
    CHECK(linkIn(node("&spi0", panelNode("compatible = \"a,b\", \"panel-mipi-dbi-spi\";"))) == "DBI");
    CHECK(linkIn(node("/", "compatible = \"acme,board-dsi\";" + panelNode(""))) == "jeida-18?");
}

TEST_CASE("A guessed link is said, and --mapping settles it") {
    const std::string parallel = panelNode("compatible = \"ti,tilcdc,panel\";");
    CHECK_THAT(joined(importText(parallel).warnings), ContainsSubstring("assumed to be parallel RGB"));
    CHECK_THAT(joined(importText(panelNode("")).warnings), ContainsSubstring("LVDS is assumed"));
    const ImportedPanel settled = importText(parallel, {.mapping = Mapping::Vesa24});
    CHECK(settled.warnings.empty());
    CHECK_FALSE(settled.panel.assumed.contains("link.type"));
    CHECK_THAT(joined(importText(drivenBy("dsi"), {.mapping = Mapping::Vesa24}).warnings),
               ContainsSubstring("MIPI DSI"));
}

TEST_CASE("bus-format gives the mapping, by name or number") {
    for (const auto& [name, code, link] : {std::tuple{"RGB666_1X7X3_SPWG", 0x1010, "jeida-18"},
                                           {"RGB888_1X7X4_SPWG", 0x1011, "vesa-24"},
                                           {"RGB888_1X7X4_JEIDA", 0x1012, "jeida-24"},
                                           {"RGB666_1X18", 0x1009, "rgb666?"},
                                           {"RGB666_1X24_CPADHI", 0x1015, "rgb666?"},
                                           {"RGB888_1X24", 0x100A, "rgb888?"},
                                           {"RGB565_1X16", 0x1017, "rgb565?"},
                                           {"RGB565_1X24_CPADHI", 0x1022, "rgb565?"}}) {
        for (const std::string& value :
             {fmt::format("<MEDIA_BUS_FMT_{}>", name), fmt::format("<{:#x}>", code),
              fmt::format("<({})>", code), '"' + lowerCase(name) + '"'}) {
            CAPTURE(value);
            const std::string tree = panelNode("bus-format = " + value + ';');
            CHECK(linkIn(tree) == link);
            CHECK_FALSE(importedPanel(tree).assumed.contains("link.mapping"));
        }
    }
    CHECK_THAT(linkIn(panelNode("bus-format = <0x1016>;")), ContainsSubstring("'0x1016' is none of"));
    CHECK(linkIn(drivenBy("edp", "", "bus-format = <MEDIA_BUS_FMT_RBG888_1X24>;")) == "eDP");
    const Panel deep = importedPanel(drivenBy("lvds", "", "bus-format = <0x100a>;"));
    CHECK(deep.link.mapping == Mapping::Vesa24);
    CHECK(deep.assumed.contains("link.mapping"));
}

TEST_CASE("The controller's mapping holds where the panel gives none") {
    const std::string host = "fsl,data-mapping = \"jeida\"; fsl,data-width = <24>;";
    CHECK(linkIn(drivenBy("lvds-channel", host)) == "jeida-24");
    CHECK(linkIn(drivenBy("lvds-channel", host, "data-mapping = \"vesa-24\";")) == "vesa-24");
    CHECK(linkIn(drivenBy("dpi", "data-lines = <24>;")) == "rgb888?");
    CHECK(linkIn(drivenBy("dpi", "bus-width = <16>;")) == "rgb565?");
}

TEST_CASE("A monitor's timing in a device tree comes last") {
    const std::string monitor = node("&hdmi", node("display-timings", node("timing0", timing(800))));
    CHECK(importedPanel(monitor + panelNode("")).mode == test::xga);
    CHECK_THAT(joined(importText(monitor).warnings), ContainsSubstring("monitor"));
}

}  // namespace
}  // namespace paneldrive
