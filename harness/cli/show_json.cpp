#include <cmath>
#include <nlohmann/json.hpp>

#include "cli/show_forms.h"
#include "report/report.h"

namespace paneldrive {
namespace {

using Json = nlohmann::ordered_json;

Json jsonOf(const auto& value) { return value; }

/// A whole value is written without a point, as in the panel's file.
Json jsonOf(double value) { return value == std::floor(value) ? Json(std::llround(value)) : Json(value); }

Json jsonOf(const Range& range) {
    Json ends;
    if (range.min) ends[range.aboveMin ? "over" : "min"] = jsonOf(*range.min);
    if (range.typ) ends["typ"] = jsonOf(*range.typ);
    if (range.max) ends["max"] = jsonOf(*range.max);
    return ends;
}

Json connectorOf(const Connector& connector) {
    Json json{{"part", connector.part}, {"pins", Json::array()}};
    for (const ConnectorPin& pin : connector.pins) {
        json["pins"].push_back({{"pin", pin.number}, {"name", pin.name}, {"signal", pin.signal}});
        if (pin.volts != Range{}) json["pins"].back()["volts"] = jsonOf(pin.volts);
        if (!pin.note.empty()) json["pins"].back()["note"] = pin.note;
    }
    if (!connector.name.empty()) json.update({{"name", connector.name}, {"checks", connector.checks}});
    return json;
}

}  // namespace

std::string panelAsJson(const Panel& panel) {
    Json json{{"name", panel.name}};
    for (const PanelEntry& entry : entriesOf(panel)) {
        json[std::string(entry.table)][std::string(entry.key)] =
            std::visit([](const auto& value) { return jsonOf(value); }, entry.value);
    }
    if (!panel.connector.pins.empty()) json["connector"] = connectorOf(panel.connector);
    json["assumed"] = panel.assumed;
    if (!panel.warnings.empty()) json["warnings"] = panel.warnings;
    return jsonText(json);
}

}  // namespace paneldrive
