#include "generate/board_top.h"

#include <algorithm>

#include "base/lists.h"
#include "base/text.h"
#include "generate/link_binding.h"
#include "spec/keys.h"

namespace paneldrive {
namespace {

std::string keysText(const BuildPlan& plan) {
    if (!plan.source || !plan.source->takesKeys) return "8'd0";
    std::vector<std::string> bits;
    for (const std::string_view key : keyNames) {
        const ControlPin* button = plan.buttonFor(key);
        bits.insert(bits.begin(),
                    button == nullptr ? "1'b0" : (button->pin.activeLow ? "!" : "") + button->key);
    }
    return "{" + joined(bits) + "}";
}

std::string demoText(const BuildPlan& plan) {
    const Panel& panel = plan.panel;
    Bindings ports{{"o_rst", "rst"},       {"o_power_on", "i_power_on"},
                   {"i_off", "o_off"},     {"i_link_rst", "o_link_rst"},
                   {"i_x", "o_x"},         {"i_y", "o_y"},
                   {"i_frame", "o_frame"}, {"o_rgb0", "i_rgb0"}};
    if (panel.link.channels == 2) ports.emplace_back("o_rgb1", "i_rgb1");
    connectAlike(ports, {"clk_ref", "clk_link", "panel_vcc_en", "backlight_en"});
    Bindings parameters{{"SETTLE_W", std::to_string(plan.settleWidth())},
                        {"USER_PICTURE", plan.source ? "1" : "0"},
                        {"PIXELS", std::to_string(panel.link.channels)},
                        {"WIDTH", std::to_string(panel.mode.hactive)},
                        {"HEIGHT", std::to_string(panel.mode.vactive)}};
    Bindings controls{{"pattern_button", "1'b0"}, {"power_button", "1'b0"}, {"safe_led", ""},
                      {"supply_led", ""},         {"link_led", ""},         {"backlight_led", ""}};
    for (auto& [port, wire] : controls) {
        // A lone button does both jobs.
        const bool held = port == "power_button" && !plan.has(port);
        for (const auto& [key, kind, pin, onWhileBlank] : plan.preparation.controls) {
            if (key != (held ? "pattern_button" : port)) continue;
            wire = key;
            if (pin.activeLow) parameters.emplace_back(upperCase(port) + "_LOW", "1");
            if (held)
                parameters.emplace_back("POWER_SETTLE_W",
                                        std::to_string(plan.settleWidth() + BuildPlan::holdWidth));
        }
    }
    append(ports, controls);
    ports.emplace_back("i_keys_down", keysText(plan));
    return instanceText("pd_board_demo", "u_demo", parameters, ports);
}

}  // namespace

CoreTop coreOf(const BuildPlan& plan) {
    return {.name = "pd_display",
            .panel = plan.driven(),
            .phy = &plan.family(),
            .clocks = plan.clocks,
            .dither = plan.dither};
}

std::string boardTopVerilog(const BuildPlan& plan) {
    using enum Port::Direction;
    const CoreTop core = coreOf(plan);
    std::vector<Port> pins = linkPorts(core);
    pins.push_back({In, plan.referencePort()});
    for (const ControlPin& control : plan.preparation.controls)
        pins.push_back({control.kind == ControlPin::Kind::Button ? In : Out, control.key});
    Bindings driven;
    for (const TieOff& tie : plan.preparation.tieOffs) {
        pins.push_back({tie.driven ? Out : In, tie.port()});
        if (tie.driven) driven.emplace_back(tie.port(), tie.high ? "1'b1" : "1'b0");
    }

    std::string body;
    Bindings ports;
    for (const Port& port : portsOf(core)) {
        connectAlike(ports, {port.name});
        if (std::ranges::none_of(pins, [&](const Port& pin) { return pin.name == port.name; }))
            body += wireText(port.name, port.width);
    }
    const int latency = plan.source ? plan.source->latency : patternLatency;
    body += demoText(plan) +
            instanceText(core.name, "u_display", {{"LATENCY", std::to_string(latency)}}, ports) +
            assignmentText(driven);
    return moduleText({"Written by paneldrive for " + plan.board.name + "."}, boardTopName, {}, pins, body);
}

}  // namespace paneldrive
