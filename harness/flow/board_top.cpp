#include "flow/board_top.h"

#include <fmt/core.h>

namespace paneldrive {
namespace {

constexpr int patternLatency = 5;

std::string pictureText(const BuildPlan& plan) {
    Bindings ports{{"clk", "clk_link"},  {"i_x", "x"},       {"i_y", "y"},
                   {"i_frame", "frame"}, {"o_rgb0", "rgb0"}, {"o_rgb1", "rgb1"}};
    if (plan.source) {
        ports.emplace_back("rst", "link_rst");
        return instanceText("pd_user_picture", "u_picture", {}, ports);
    }
    const Panel& panel = plan.panel();
    ports.insert(ports.end(), {{"i_pattern", "link_pattern"},
                               {"i_width", fmt::format("13'd{}", panel.mode.hactive)},
                               {"i_height", fmt::format("13'd{}", panel.mode.vactive)}});
    return "    // Its bits may cross a clock apart, which shows another pattern for one clock.\n"
           "    wire [3:0] link_pattern;\n" +
           instanceText("pd_sync", "u_choice", {{"WIDTH", "4"}},
                        {{"clk", "clk_link"},
                         {"i_clear", "1'b0"},
                         {"i_level", "pattern"},
                         {"o_level", "link_pattern"}}) +
           instanceText("pd_pattern", "u_picture", {{"PIXELS", std::to_string(panel.link.channels)}}, ports);
}

std::string displayText(const BuildPlan& plan) {
    Bindings ports{{"i_power_on", "power_on"},
                   {"o_off", "off"},
                   {"o_link_rst", "link_rst"},
                   {"o_x", "x"},
                   {"o_y", "y"},
                   {"o_frame", "frame"},
                   {"o_active", "unused_active"},
                   {"i_rgb0", "rgb0"}};
    if (plan.panel().link.channels == 2) ports.emplace_back("i_rgb1", "rgb1");
    if (plan.core.hasFastClock()) connectAlike(ports, {"clk_fast"});
    connectAlike(ports, {"clk_ref", "clk_link", "rst", "panel_vcc_en", "backlight_en", "backlight_pwm"});
    for (const Port& port : linkPorts(plan.core)) connectAlike(ports, {port.name});
    const int latency = plan.source ? plan.source->latency : patternLatency;
    return instanceText(plan.core.name, "u_display", {{"LATENCY", std::to_string(latency)}}, ports);
}

}  // namespace

std::string boardTopVerilog(const BuildPlan& plan) {
    std::vector<Port> ports{{Port::Direction::In, "clk_ref"}};
    for (const ControlPin& control : plan.board.controls) {
        const bool input = control.kind == ControlPin::Kind::Button;
        ports.push_back({input ? Port::Direction::In : Port::Direction::Out, control.key});
    }
    for (const Port& port : linkPorts(plan.core)) ports.push_back(port);
    for (const TieOff& tie : plan.board.tieOffs)
        ports.push_back({tie.driven ? Port::Direction::Out : Port::Direction::In, tie.port()});

    const auto sense = [&](const char* key, const char* wire) {
        return fmt::format("{}{}", plan.board.control(key).activeLow ? "!" : "", wire);
    };
    std::string body =
        "    wire        clk_link, clk_fast, rst, link_rst, power_on, off, safe, unused_active;\n"
        "    wire        link_on = !link_rst;\n"
        "    wire [3:0]  pattern;\n"
        "    wire [11:0] x, y;\n"
        "    wire [7:0]  frame;\n"
        "    wire [23:0] rgb0, rgb1;\n";
    body +=
        instanceText("pd_board_controls", "u_controls", {{"SETTLE_W", std::to_string(plan.settleWidth())}},
                     {{"clk", "clk_ref"},
                      {"i_pattern_down", sense("pattern_button", "pattern_button")},
                      {"i_power_down", sense("power_button", "power_button")},
                      {"i_off", "off"},
                      {"o_rst", "rst"},
                      {"o_power_on", "power_on"},
                      {"o_pattern", "pattern"},
                      {"o_safe", "safe"}});
    body += pictureText(plan) + displayText(plan);
    for (const auto& [led, wire] : {std::pair{"safe_led", "safe"},
                                    {"supply_led", "panel_vcc_en"},
                                    {"link_led", "link_on"},
                                    {"lamp_led", "backlight_en"}}) {
        body += fmt::format("    assign {} = {};\n", led, sense(led, wire));
    }
    for (const TieOff& tie : plan.board.tieOffs) {
        body += tie.driven ? fmt::format("    assign {} = 1'b{:d};\n", tie.port(), tie.high)
                           : fmt::format("    wire unused_{0} = {0};\n", tie.port());
    }
    return moduleText({"Written by paneldrive for " + plan.board.name + "."}, boardTopName, {}, ports, body);
}

}  // namespace paneldrive
