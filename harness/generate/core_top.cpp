#include "generate/core_top.h"

#include <fmt/core.h>

#include "base/lists.h"
#include "family/clock_plan.h"
#include "generate/core_settings.h"
#include "generate/link_binding.h"

namespace paneldrive {
namespace {

constexpr auto in = Port::Direction::In;
constexpr auto out = Port::Direction::Out;

std::vector<Port> pixelPorts(const CoreTop& core) {
    const int pixels = core.panel.link.channels;
    if (core.input == PixelInput::Stream) {
        return {{out, "o_fault", 0, "on clk_link: high from a fault until a frame starts well"},
                {in, "clk_stream"},
                {in, "rst_stream", 0, "synchronous, active high"},
                {in, "s_axis_tdata", 24 * pixels, "{R, G, B}, the first pixel in the low bits"},
                {in, "s_axis_tvalid"},
                {out, "s_axis_tready"},
                {in, "s_axis_tuser", 0, "starts a frame"},
                {in, "s_axis_tlast", 0, "ends a line"}};
    }
    std::vector<Port> ports{
        {in, "i_de", 0, "high during the picture"},
        {in, "i_hs", 0, "in the panel's polarity"},
        {in, "i_vs", 0, core.panel.link.syncOnly ? "change it with the leading edge of i_hs" : ""}};
    if (core.input == PixelInput::Xy) {
        ports = {{out, "o_x", 12},
                 {out, "o_y", 12},
                 {out, "o_frame", 8, "steps in vertical blanking"},
                 {out, "o_active", 0, "o_x and o_y name a pixel"}};
    }
    ports.push_back({in, "i_rgb0", 24, "{R, G, B}"});
    if (pixels == 2) ports.push_back({in, "i_rgb1", 24, "the pixel to its right"});
    return ports;
}

std::string constantText(const Setting& setting) {
    return fmt::format("{}'d{}", setting.width, setting.value);
}

std::string settingText(const CoreSettings& settings, const Setting& port) {
    const auto upper = std::ranges::find(settings.upperHalves, port.name, &Setting::name);
    if (upper == settings.upperHalves.end()) return constantText(port);
    return fmt::format("{{{}, {}}}", constantText(*upper), constantText(port));
}

std::string supplyPins(EnablePin pin) {
    if (pin == EnablePin::None) return "panel_vcc_en";
    return pin == EnablePin::Disp ? "{panel_enable, unused_enable, panel_vcc_en}"
                                  : "{unused_enable, panel_enable, panel_vcc_en}";
}

std::string coreText(const CoreTop& core) {
    const bool linkOnly = core.input == PixelInput::Video;
    Panel panel = core.panel;
    if (linkOnly) panel.link.syncOnly = false;  // it changes only the timing, which pd_link does not make
    const CoreSettings settings = coreSettings(panel, core.clocks.referenceHz, core.dither);
    Bindings parameters{{"PWM", core.pwm ? "1" : "0"}};
    if (!linkOnly) {
        parameters.emplace_back("DITHER", core.dither ? "1" : "0");
        parameters.emplace_back("LATENCY", core.input == PixelInput::Xy ? "LATENCY" : "2");
    }
    for (const Setting& width : settings.widths) {
        if (width.onLink || !linkOnly) parameters.emplace_back(width.name, std::to_string(width.value));
    }

    Bindings ports;
    connectAlike(ports, {"clk_ref", "rst", "i_power_on", "o_off", "clk_link", "i_rgb0"});
    connectAlike(ports, linkOnly ? std::vector<std::string>{"i_de", "i_hs", "i_vs"}
                                 : std::vector<std::string>{"o_x", "o_y", "o_frame", "o_active"});
    const bool hasSecond = core.panel.link.channels == 2 || core.input == PixelInput::Stream;
    append(ports, {{"i_rgb1", hasSecond ? "i_rgb1" : "24'd0"},
                   {"i_brightness", core.pwm ? "i_brightness" : "8'd255"},
                   {"o_panel_vcc_en", supplyPins(panel.power.enablePin)},
                   {"o_backlight_en", "backlight_en"},
                   {"o_backlight_pwm", "backlight_pwm"},
                   {"o_link_en", "link_en"},
                   {"i_link_ready", "link_ready"},
                   {"o_link_rst", "link_rst"},
                   {"o_lvds_data", "words"},
                   {"o_lvds_clock", "clock_words"},
                   {"o_ttl_data", "bus"},
                   {"o_ttl_de", "de"},
                   {"o_ttl_hs", "hs"},
                   {"o_ttl_vs", "vs"}});
    for (const Setting& port : settings.ports) {
        if (port.onLink || !linkOnly) ports.emplace_back(port.name, settingText(settings, port));
    }
    return instanceText(linkOnly ? "pd_link" : "pd_core", "u_core", parameters, ports);
}

std::string streamText(const Panel& panel) {
    Bindings ports{{"rst_link", "link_rst"},
                   {"i_width", fmt::format("13'd{}", panel.mode.hactive)},
                   {"i_height", fmt::format("13'd{}", panel.mode.vactive)},
                   {"i_fill", "FILL"},
                   {"i_x", "o_x"},
                   {"i_y", "o_y"},
                   {"i_active", "o_active"},
                   {"o_rgb0", "i_rgb0"},
                   {"o_rgb1", "i_rgb1"}};
    connectAlike(ports, {"clk_link", "o_fault", "clk_stream", "rst_stream", "s_axis_tdata", "s_axis_tvalid",
                         "s_axis_tready", "s_axis_tuser", "s_axis_tlast"});
    return "    wire [11:0] o_x, o_y;\n"
           "    wire [7:0]  o_frame;\n"
           "    wire [7:0]  unused_frame = o_frame;\n"
           "    wire        o_active;\n"
           "    wire [23:0] i_rgb0, i_rgb1;\n" +
           instanceText("pd_axis_in", "u_stream",
                        {{"PIXELS", std::to_string(panel.link.channels)}, {"DEPTH", "DEPTH"}}, ports) +
           "\n";
}

std::vector<std::string> parametersOf(PixelInput input) {
    if (input == PixelInput::Xy)
        return {"parameter integer LATENCY = 1  // link clocks from o_x and o_y to the colour; may be 0"};
    if (input == PixelInput::Video) return {};
    return {
        "parameter integer DEPTH = 512,        // transfers that the FIFO holds: a power of two",
        "parameter [23:0]  FILL  = 24'h000000  // shown in place of a stream that is late or out of step"};
}

std::vector<std::string> heading(const CoreTop& core) {
    const Panel& panel = core.panel;
    const Mode& mode = panel.mode;
    // Never at the start of a comment, where a tool might take it for a directive.
    std::vector<std::string> lines{
        fmt::format("Written by paneldrive for {}.", panel.name),
        fmt::format("{}x{}, {}, {} a clock.", mode.hactive, mode.vactive, nameOf(panel.link.mapping),
                    panel.link.channels == 2 ? "two pixels" : "one pixel"),
        fmt::format(
            "Front porch, sync and back porch: {}, {} and {} pixels (HS {}); {}, {} and {} lines (VS {}).",
            mode.hfront, mode.hsync, mode.hback, mode.hsyncPositive ? "high" : "low", mode.vfront, mode.vsync,
            mode.vback, mode.vsyncPositive ? "high" : "low"),
        fmt::format("The power times are counted in clocks of {}: at another clk_ref they are wrong.",
                    megahertz(core.clocks.referenceHz))};
    for (const std::string& warning : panel.warnings) lines.push_back("Warning: " + warning);
    return lines;
}

}  // namespace

std::vector<Port> portsOf(const CoreTop& core) {
    const ClockPlan& clocks = core.clocks;
    std::vector<Port> ports{
        {clocks.padPll ? out : in, "clk_ref", 0, megahertz(clocks.referenceHz) + ", always running"},
        {in, "rst", 0, "on clk_ref, active high; needed after configuration"},
        {in, "i_power_on", 0, "on clk_ref: low powers the panel down in order"},
        {out, "o_off", 0, "the supply is off, and its minimum off time has passed"}};
    if (clocks.padPll) ports.push_back({in, "clk_pad", 0, "the pin from which the PLL passes clk_ref on"});
    if (core.pwm) ports.push_back({in, "i_brightness", 8, "on clk_ref"});
    if (!core.phy) {
        append(ports, {{out, "o_link_en", 0, "start the link clock and the serialiser"},
                       {in, "i_link_ready", 0, "asynchronous: they are steady"}});
    }
    if (clocks.fastInFabric)
        ports.push_back({out, "clk_fast", 0, megahertz(clocks.fastHz) + "; here only to be constrained"});
    append(ports, {{core.phy ? out : in, "clk_link", 0,
                    megahertz(clocks.linkHz) + (core.phy ? "; it stops while the panel is off" : "")},
                   {out, "o_link_rst", 0, "active high; released on clk_link"}});
    append(ports, pixelPorts(core));
    append(ports, {{out, "panel_vcc_en", 0, "high is on"}, {out, "backlight_en"}, {out, "backlight_pwm"}});
    if (const EnablePin pin = core.panel.power.enablePin; pin != EnablePin::None)
        ports.push_back(
            {out, "panel_enable", 0, pin == EnablePin::Disp ? "to DISP" : "to the active-low reset"});
    append(ports, linkPorts(core));
    return ports;
}

std::string coreTopVerilog(const CoreTop& core) {
    std::string body =
        "    // The core has outputs for every type of link; synthesis drops the spare ones.\n"
        "    wire [55:0]  words;\n"
        "    wire [13:0]  clock_words;\n"
        "    wire [47:0]  bus;\n"
        "    wire         de, hs, vs, link_en, link_ready;\n"
        "    wire [120:0] unused_outputs = {words, clock_words, bus, de, hs, vs};\n"
        "    wire         link_rst;  // asynchronous for the pins, and synchronous for all else\n"
        "    assign o_link_rst = link_rst;\n\n";
    if (core.panel.power.enablePin != EnablePin::None) body += wireText("unused_enable", 0);
    if (core.input == PixelInput::Stream) body += streamText(core.panel);
    body += coreText(core) + "\n" + linkBinding(core);
    return "/* verilator lint_off SYNCASYNCNET */  // for link_rst\n" +
           moduleText(heading(core), core.name, parametersOf(core.input), portsOf(core), body) +
           "/* verilator lint_on SYNCASYNCNET */\n";
}

std::vector<std::string> phyCaveats(const CoreTop& core) {
    std::vector<std::string> caveats;
    if (const auto caveat = core.phy->clockCaveat(core.panel, core.clocks)) caveats.push_back(*caveat);
    const CoreSettings settings = coreSettings(core.panel, core.clocks.referenceHz);
    const double waitMs = 1e3 * (1.0 * settings.valueOf("i_t2_limit") - settings.valueOf("i_t2")) *
                          settings.valueOf("i_tick_clocks") / core.clocks.referenceHz;
    if (core.phy->lockMs != 0 && waitMs < core.phy->lockMs) {
        caveats.push_back(
            fmt::format("The PLL may take {} ms to lock, but the panel's t2 leaves it {} ms. If it is late, "
                        "the panel is powered down and tried again.",
                        core.phy->lockMs, decimal(waitMs)));
    }
    return caveats;
}

}  // namespace paneldrive
