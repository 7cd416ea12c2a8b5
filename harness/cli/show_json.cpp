#include <cmath>
#include <nlohmann/json.hpp>

#include "cli/show_forms.h"

namespace paneldrive {
namespace {

using Json = nlohmann::ordered_json;

/// A whole value is written without a point, as in the panel's file.
Json numberOf(double value) { return value == std::floor(value) ? Json(std::llround(value)) : Json(value); }

template <typename Table, typename Fields>
Json rangesOf(const Table& table, const Fields& fields) {
    Json ranges = Json::object();
    for (const auto& [key, member, meaning] : fields) {
        const Range& range = table.*member;
        if (range.min) ranges[std::string(key)][range.aboveMin ? "over" : "min"] = numberOf(*range.min);
        if (range.max) ranges[std::string(key)]["max"] = numberOf(*range.max);
    }
    return ranges;
}

Json linkOf(const Link& link) {
    Json json{{"type", link.typeName()},
              {"mapping", nameOf(link.mapping)},
              {"channels", link.channels},
              {"de_only", link.deOnly}};
    if (link.isParallel()) json["latch_edge"] = link.latchEdgeName();
    if (link.dataMirror) json["data_mirror"] = true;
    if (link.displayPort) json["displayport"] = true;
    if (!link.laneOrder.empty()) json["lane_order"] = link.laneOrder;
    if (!link.invertedLanes.empty()) json["invert_lanes"] = link.invertedLanes;
    for (const int channel : {0, 1}) {
        if (link.invertedClocks.at(channel)) json["invert_clocks"].push_back(channel);
    }
    return json;
}

Json connectorOf(const Connector& connector) {
    Json json{{"part", connector.part}, {"pins", Json::array()}};
    for (const ConnectorPin& pin : connector.pins) {
        json["pins"].push_back({{"pin", pin.number}, {"name", pin.name}, {"signal", pin.signal}});
        if (!pin.note.empty()) json["pins"].back()["note"] = pin.note;
    }
    return json;
}

}  // namespace

std::string panelAsJson(const Panel& panel) {
    Json json{{"name", panel.name}, {"link", linkOf(panel.link)}};
    for (const auto& [key, member] : modeFields) json["mode"][std::string(key)] = panel.mode.*member;
    json["mode"]["hsync_positive"] = panel.mode.hsyncPositive;
    json["mode"]["vsync_positive"] = panel.mode.vsyncPositive;
    json["limits"] = rangesOf(panel.limits, limitFields);
    if (panel.limits.steadySync) json["limits"]["steady_sync"] = true;

    const Power& power = panel.power;
    json["power"] = rangesOf(power, powerFields);
    json["power"]["fall_ms"] = numberOf(power.fallMs);
    if (power.supplyVolts) json["power"]["supply_volts"] = numberOf(*power.supplyVolts);
    if (power.inrushAmps) json["power"]["inrush_amps"] = numberOf(*power.inrushAmps);
    json["backlight"]["pwm_hz"] = numberOf(panel.pwmHz);
    if (!panel.connector.pins.empty()) json["connector"] = connectorOf(panel.connector);
    json["assumed"] = panel.assumed;
    return json.dump(2, ' ', false, Json::error_handler_t::replace) + '\n';
}

}  // namespace paneldrive
