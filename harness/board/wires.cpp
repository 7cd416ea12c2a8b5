#include "board/wires.h"

#include <map>

#include "base/lists.h"
#include "formats/connector_pins.h"

namespace paneldrive {
namespace {

std::vector<ConnectorPin> unnumberedPins(const BuildPlan& plan) {
    std::vector<std::string> signals = mapped(plan.pins, &LinkPin::signal);
    for (const std::string& signal : signalNames(plan.panel.link)) {
        if (!isAmong(signal, signals)) signals.push_back(signal);
    }
    if (plan.panel.power.enablePin != EnablePin::None) signals.emplace_back("enable");
    append(signals, {"supply", "ground"});
    return mapped(signals, [](const std::string& signal) { return ConnectorPin{.signal = signal}; });
}

Wire linkWire(const BuildPlan& plan, const ConnectorPin& pin) {
    const auto carrying = [&](const std::string& signal) {
        return std::ranges::find(plan.pins, signal, &LinkPin::signal);
    };
    if (const auto use = carrying(pin.signal); use != plan.pins.end()) {
        return {.pin = pin,
                .end = Wire::End::Fpga,
                .boardPin = use->pin,
                .advice = plan.panel.link.isParallel() ? "" : plan.family().pairNote};
    }
    if (!plan.lowBitsFollowTop()) return {pin, Wire::End::Ground};
    const std::string top = plan.topBitOf(pin.signal);
    return {.pin = pin, .end = Wire::End::Fpga, .boardPin = carrying(top)->pin, .sharesWith = top};
}

/// To the first of `keys` that the board has, or else tied high.
Wire controlWire(const BuildPlan& plan, const ConnectorPin& pin, const std::vector<std::string>& keys) {
    const std::string lack = "the board has no " + keys.front();
    for (const std::string& key : keys) {
        const auto control = std::ranges::find(plan.preparation.controls, key, &ControlPin::key);
        if (control == plan.preparation.controls.end()) continue;
        return {.pin = pin,
                .end = Wire::End::Fpga,
                .boardPin = control->pin,
                .control = key,
                .advice = key == keys.front() ? "" : lack};
    }
    return {.pin = pin, .end = Wire::End::Supply, .advice = lack};
}

Wire wireOf(const BuildPlan& plan, ConnectorPin pin) {
    using enum Wire::End;
    const std::string& signal = pin.signal;
    if (isAmong(signal, signalNames(plan.panel.link))) return linkWire(plan, pin);
    if (signal == "enable") return controlWire(plan, pin, {"panel_enable"});
    // A bitstream does not dim, so either of the backlight's outputs can stand in for the other.
    if (signal == "backlight_enable") return controlWire(plan, pin, {"backlight_en", "backlight_pwm"});
    if (signal == "backlight_pwm") return controlWire(plan, pin, {"backlight_pwm", "backlight_en"});
    if (signal == "reset")
        return {.pin = pin, .end = Supply, .advice = "through 10 kohm, with 100 nF from the pin to ground"};
    if (signal == "backlight_supply") pin.volts = voltsOfSignal(plan.panel.connector.pins, signal);
    static const std::map<std::string_view, Wire::End> ends{{"ground", Ground},
                                                            {"low", Ground},
                                                            {"supply", Supply},
                                                            {"high", Supply},
                                                            {"disp", Supply},
                                                            {"bias", Bias},
                                                            {"backlight_supply", BacklightSupply},
                                                            {"backlight_ground", BacklightGround},
                                                            {"backlight_anode", LedDriver},
                                                            {"backlight_cathode", LedDriver}};
    return {pin, ends.contains(signal) ? ends.at(signal) : Open};
}

Wire withLevelChecked(const BuildPlan& plan, Wire wire) {
    std::optional<double> given;
    if (wire.end == Wire::End::Supply) given = supplyVoltsOf(plan.panel);
    if (!wire.control.empty()) given = plan.voltsAt(wire.boardPin);
    if (!given || takesVolts(wire.pin.volts, *given)) return wire;
    wire.wrongVolts = given;
    wire.advice += wire.advice.empty() ? "through a level shifter" : "; through a level shifter";
    return wire;
}

}  // namespace

std::vector<Wire> wiresOf(const BuildPlan& plan) {
    const std::vector<ConnectorPin>& pins = plan.panel.connector.pins;
    return mapped(pins.empty() ? unnumberedPins(plan) : pins,
                  [&](const ConnectorPin& pin) { return withLevelChecked(plan, wireOf(plan, pin)); });
}

bool reaches(const std::vector<Wire>& wires, Wire::End end) {
    return isAmong(end, mapped(wires, &Wire::end));
}

std::vector<ControlPin> powerControls(const BuildPlan& plan) {
    std::vector<ControlPin> controls = plan.preparation.controls;
    std::erase_if(controls,
                  [](const ControlPin& control) { return control.kind != ControlPin::Kind::ToPanel; });
    return controls;
}

}  // namespace paneldrive
