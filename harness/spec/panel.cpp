#include "spec/panel.h"

#include <fmt/format.h>

#include "spec/timing_values.h"

namespace paneldrive {

std::string PanelEntry::text() const {
    if (const auto* flag = std::get_if<bool>(&value)) return fmt::to_string(*flag);
    if (const auto* number = std::get_if<double>(&value)) return decimal(*number);
    if (const auto* word = std::get_if<std::string_view>(&value)) return std::string(*word);
    if (const auto* range = std::get_if<Range>(&value)) {
        if (!range->typ) return range->text();
        return fmt::format("{}typ {}", range->given() ? range->text() + ", " : "", decimal(*range->typ));
    }
    return fmt::to_string(fmt::join(std::get<std::vector<int>>(value), ", "));
}

std::vector<PanelEntry> entriesOf(const Panel& panel) {
    std::vector<PanelEntry> entries;
    std::string_view table;
    const auto add = [&](std::string_view key, PanelEntry::Value value, std::string_view meaning = "") {
        const bool assumed = panel.assumed.contains(fmt::format("{}.{}", table, key));
        entries.push_back({table, key, std::move(value), meaning, assumed});
    };

    table = "link";
    const Link& link = panel.link;
    add("type", link.typeName());
    add("mapping", nameOf(link.mapping),
        link.isParallel() ? "rgb565 has 16 bits a pixel, rgb666 has 18 and rgb888 has 24"
                          : "jeida-18 has 3 data pairs a channel; jeida-24 and vesa-24 have 4");
    add("channels", static_cast<double>(link.channels), "pixels a link clock");
    add("de_only", link.deOnly, "true holds HS and VS low");
    if (link.syncOnly) add("sync_only", true, "there is no DE pin");
    if (link.deActiveLow) add("de_active_low", true, "DE is low during the picture");
    if (link.isParallel()) add("latch_edge", link.latchEdgeName(), "when the panel takes data");
    if (link.dataMirror) add("data_mirror", true, "data lanes send slot 6 first");
    if (link.displayPort) add("displayport", true, "an eDP panel, which cannot take LVDS");
    if (!link.laneOrder.empty()) add("lane_order", link.laneOrder);
    if (!link.invertedLanes.empty()) add("invert_lanes", link.invertedLanes);
    const auto [first, second] = link.invertedClocks;
    if (first || second)
        add("invert_clocks", first && second ? std::vector{0, 1} : std::vector{first ? 0 : 1});

    table = "mode";
    for (const auto& [key, member] : modeFields) add(key, static_cast<double>(panel.mode.*member));
    add("hsync_positive", panel.mode.hsyncPositive);
    add("vsync_positive", panel.mode.vsyncPositive);

    table = "limits";
    for (const auto& [key, member, meaning] : limitFields) {
        if (panel.limits.*member != Range{}) add(key, panel.limits.*member, meaning);
    }
    if (panel.limits.steadySync) add("steady_sync", true, "VS keeps its place in every frame");

    table = "power";
    if (panel.power.supplyVolts) add("supply_volts", *panel.power.supplyVolts);
    if (panel.power.inrushAmps) add("inrush_amps", *panel.power.inrushAmps);
    for (const auto& [key, member, meaning] : powerFields) {
        if (panel.power.*member != Range{}) add(key, panel.power.*member, meaning);
    }
    if (const Power& power = panel.power; power.enablePin != EnablePin::None) {
        add("enable_pin", power.enablePinName(), "it is high while the panel runs");
        add("enable_ms", power.enable,
            power.enablePin == EnablePin::Disp ? "signals on to DISP high" : "supply on to the end of reset");
    }
    add("fall_ms", panel.power.fallMs, "supply fall on this board, added to t4");

    table = "backlight";
    add("pwm_hz", panel.pwmHz);
    return entries;
}

std::optional<Flaw> findBrokenLimit(const Panel& panel, const Mode& mode) {
    for (const auto& [limit, value] : timingValuesOf(mode, panel.link)) {
        const Range& range = panel.limits.*limit;
        if (range.admits(value)) continue;
        const std::string key(keyOf(limit));
        return Flaw{key,
                    fmt::format("the mode makes {} {}, but its {}limit is {}", key, decimal(value),
                                panel.assumed.contains("limits." + key) ? "assumed " : "", range.text())};
    }
    return std::nullopt;
}

}  // namespace paneldrive
