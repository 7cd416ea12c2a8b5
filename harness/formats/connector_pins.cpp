#include "formats/connector_pins.h"

#include <cmath>

#include "base/lists.h"
#include "base/text.h"
#include "formats/toml_table.h"

namespace paneldrive {
namespace {

Range readPinVolts(const TomlTable& row, const std::string& signal) {
    const bool bias = signal == "bias";
    if (!row.has("volts")) {
        if (bias) throw row.errorAt("volts", "a bias pin needs its volts, such as volts = { typ = -6.8 }");
        return {};
    }
    constexpr double most = 100;
    const TomlTable table = row.table("volts", {"min", "typ", "max"});
    Range volts;
    std::vector<double> values;
    for (const auto& [key, end] : {std::pair{"min", &volts.min}, {"typ", &volts.typ}, {"max", &volts.max}}) {
        if (table.has(key)) *end = values.emplace_back(table.number(key, bias ? -most : 0, most));
    }
    if (!volts.typ && values.size() < 2) throw row.errorAt("volts", "volts needs a typ, or a min and a max");
    if (!std::ranges::is_sorted(values))
        throw row.errorAt("volts", "volts must not fall from min to typ to max, even below zero");
    return volts;
}

/// Pins that one supply feeds cannot ask for two voltages.
void requireOneVoltage(const TomlTable& row, const ConnectorPin& pin,
                       const std::vector<ConnectorPin>& earlier) {
    if (pin.signal != "supply" && pin.signal != "backlight_supply") return;
    const Range first = voltsOfSignal(earlier, pin.signal);
    if (first == Range{} || pin.volts == Range{} || pin.volts == first) return;
    throw row.errorAt("volts",
                      "pin {} takes {}, but an earlier {} pin takes {}. A further supply is a bias pin",
                      pin.number, voltsText(pin.volts), pin.signal, voltsText(first));
}

}  // namespace

std::vector<std::string> connectorPinKeys() { return {"pin", "name", "signal", "volts", "note"}; }

std::vector<ConnectorPin> readConnectorPins(const TomlTable& table, const std::vector<TomlTable>& rows,
                                            const Link& link, EnablePin enablePin) {
    std::vector<std::string> needed = signalNames(link);
    if (enablePin != EnablePin::None) needed.emplace_back("enable");
    std::vector<std::string> known = splitAtBlanks(
        "ground supply open high low bias disp reset edid_supply edid_clock edid_data backlight_anode "
        "backlight_cathode backlight_supply backlight_ground backlight_enable backlight_pwm");
    append(known, needed);

    std::vector<ConnectorPin> pins;
    std::set<int> numbers;
    std::set<std::string> unwired(needed.begin(), needed.end());
    for (const TomlTable& row : rows) {
        ConnectorPin pin{.number = row.integer("pin", 1, 999),
                         .name = row.text("name"),
                         .signal = withEnablePin(row.choice("signal", known), enablePin),
                         .note = row.has("note") ? row.text("note") : ""};
        pin.volts = readPinVolts(row, pin.signal);
        if (!numbers.insert(pin.number).second) throw row.errorAt("pin", "pin {} is given twice", pin.number);
        if (unwired.erase(pin.signal) == 0 && isAmong(pin.signal, needed))
            throw row.errorAt("signal", "{} is on two pins", pin.signal);
        requireOneVoltage(row, pin, pins);
        pins.push_back(pin);
    }
    if (!unwired.empty()) throw table.errorAt("pins", "no pin carries {}", *unwired.begin());
    return pins;
}

std::string withEnablePin(const std::string& signal, EnablePin enablePin) {
    const bool driven =
        enablePin != EnablePin::None && signal == Power{.enablePin = enablePin}.enablePinName();
    return driven ? "enable" : signal;
}

std::string voltsText(const Range& volts) {
    const Range ends{.min = volts.min, .max = volts.max};
    if (!volts.typ) return ends.given() ? ends.text() + " V" : "";
    return decimal(*volts.typ) + (ends.given() ? " V (" + ends.text() + ")" : " V");
}

bool takesVolts(const Range& volts, double given) {
    if (volts.given() || !volts.typ) return volts.admits(given);
    return std::abs(given - *volts.typ) <= std::abs(*volts.typ) / 10;
}

Range voltsOfSignal(const std::vector<ConnectorPin>& pins, std::string_view signal) {
    for (const ConnectorPin& pin : pins) {
        if (pin.signal == signal && pin.volts != Range{}) return pin.volts;
    }
    return {};
}

std::optional<double> supplyVoltsOf(const Panel& panel) {
    if (panel.power.supplyVolts) return panel.power.supplyVolts;
    const Range volts = voltsOfSignal(panel.connector.pins, "supply");
    if (!volts.typ && volts.min && volts.max) return (*volts.min + *volts.max) / 2;
    return volts.typ;
}

}  // namespace paneldrive
