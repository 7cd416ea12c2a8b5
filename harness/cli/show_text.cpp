#include <fmt/format.h>

#include "base/text.h"
#include "cli/show_forms.h"

namespace paneldrive {
namespace {

class Page {
public:
    explicit Page(const Panel& panel) : panel_(panel) {}

    void heading(const std::string& table, const std::string& title) {
        table_ = table;
        text_ += fmt::format("\n{}\n", title);
    }

    template <typename Value>
    void row(std::string_view key, const Value& value, std::string_view meaning = "") {
        const bool assumed = panel_.assumed.contains(fmt::format("{}.{}", table_, key));
        line(fmt::format("{:<21}{:<28}  {}", key, fmt::format("{}{}", value, assumed ? " (assumed)" : ""),
                         meaning));
    }

    template <typename Table, typename Fields>
    void ranges(const Table& table, const Fields& fields) {
        for (const auto& [key, member, meaning] : fields) {
            if ((table.*member).given()) row(key, (table.*member).text(), meaning);
        }
    }

    void line(const std::string& text) {
        text_ += "  " + text.substr(0, text.find_last_not_of(' ') + 1) + '\n';
    }

    [[nodiscard]] const std::string& text() const { return text_; }

private:
    const Panel& panel_;
    std::string table_, text_;
};

void addLink(const Panel& panel, Page& page) {
    const Link& link = panel.link;
    page.heading("link", "Link");
    page.row("type", link.typeName(), fmt::format("clocked at {} MHz", decimal(panel.linkClockHz() / 1e6)));
    page.row("mapping", nameOf(link.mapping), fmt::format("{} bits a pixel", 3 * link.colourBits()));
    page.row("channels", link.channels, "pixels a link clock");
    page.row("de_only", link.deOnly, link.deOnly ? "HS and VS are held low" : "HS and VS are sent");
    if (link.isParallel()) page.row("latch_edge", link.latchEdgeName(), "when the panel takes data");
    if (link.dataMirror) page.row("data_mirror", true, "data lanes send slot 6 first");
    if (link.displayPort) page.row("displayport", true, "an eDP panel, which cannot take LVDS");
    if (!link.laneOrder.empty()) page.row("lane_order", fmt::format("{}", fmt::join(link.laneOrder, ", ")));
    if (!link.invertedLanes.empty())
        page.row("invert_lanes", fmt::format("{}", fmt::join(link.invertedLanes, ", ")));
    const auto [first, second] = link.invertedClocks;
    if (first || second) page.row("invert_clocks", first && second ? "0, 1" : first ? "0" : "1");
}

void addMode(const Mode& mode, Page& page) {
    page.heading("mode",
                 fmt::format("Mode: {} pixels a line, {} lines a frame", mode.htotal(), mode.vtotal()));
    for (const auto& [key, member] : modeFields) page.row(key, mode.*member);
    page.row("hsync_positive", mode.hsyncPositive);
    page.row("vsync_positive", mode.vsyncPositive);
}

void addPower(const Power& power, Page& page) {
    page.heading("power", "Power");
    if (power.supplyVolts) page.row("supply_volts", decimal(*power.supplyVolts));
    if (power.inrushAmps) page.row("inrush_amps", decimal(*power.inrushAmps));
    page.ranges(power, powerFields);
    page.row("fall_ms", decimal(power.fallMs), fallMeaning);
    page.line(fmt::format("At the FPGA's pins, t2 must be {} ms, and t4 {} ms.", power.t2AtPins().text(),
                          power.t4AtPins().text()));
}

void addConnector(const Panel& panel, Page& page) {
    const Connector& connector = panel.connector;
    page.heading("connector", connector.part.empty() ? "Connector" : "Connector: " + oneLine(connector.part));
    if (connector.pins.empty()) page.line("Its pins are not known: take them from the panel's datasheet.");
    if (panel.assumed.contains("connector.pins")) page.line("These pins are assumed.");
    for (const ConnectorPin& pin : connector.pins)
        page.line(fmt::format("{:>3}  {:<11} {:<13} {}", pin.number, oneLine(pin.name), pin.signal,
                              oneLine(pin.note)));
}

}  // namespace

std::string panelAsText(const Panel& panel) {
    Page page(panel);
    addLink(panel, page);
    addMode(panel.mode, page);
    page.heading("limits", "Limits");
    page.ranges(panel.limits, limitFields);
    if (panel.limits.steadySync) page.row("steady_sync", true, "VS keeps its place in every frame");
    addPower(panel.power, page);
    page.heading("backlight", "Backlight");
    page.row("pwm_hz", decimal(panel.pwmHz));
    page.heading("edid", "EDID");
    if (panel.edid.empty()) page.line("None: the edid command generates one.");
    if (!panel.edid.empty()) page.row("bytes", panel.edid.size());
    addConnector(panel, page);
    return fmt::format("{}: {}x{} at {:.2f} Hz\n{}", oneLine(panel.name), panel.mode.hactive,
                       panel.mode.vactive, panel.mode.frameHz(), page.text());
}

}  // namespace paneldrive
