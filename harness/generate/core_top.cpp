#include "generate/core_top.h"

#include <fmt/core.h>

#include <array>

#include "base/lists.h"
#include "family/clock_plan.h"
#include "generate/bus_binding.h"
#include "generate/core_settings.h"
#include "generate/frame_buffer.h"
#include "generate/link_binding.h"
#include "generate/pixel_binding.h"

namespace paneldrive {
namespace {

constexpr auto in = Port::Direction::In;
constexpr auto out = Port::Direction::Out;

/// With `ticks`, the value is at most that while SIM_SHORT_WAITS is set.
std::string constantText(const Setting& setting, std::optional<std::uint32_t> ticks) {
    std::string constant = fmt::format("{}'d{}", setting.width, setting.value);
    if (!ticks || setting.value <= *ticks) return constant;
    return fmt::format("SIM_SHORT_WAITS != 0 ? {}'d{} : {}", setting.width, *ticks, constant);
}

std::string settingText(const CoreTop& core, const CoreSettings& settings, const Setting& port) {
    // i_t2_limit stays, since a PLL takes as long as ever. An enable pin still rises before its wait ends.
    const bool shortens =
        core.exported && isAmong(port.name, std::array{"i_t2", "i_t3", "i_t4", "i_t5", "i_t6"});
    std::string lower = constantText(port, shortens ? std::optional(2U) : std::nullopt);
    const auto upper = std::ranges::find(settings.upperHalves, port.name, &Setting::name);
    if (upper == settings.upperHalves.end()) return lower;
    return fmt::format("{{{}, {}}}", constantText(*upper, shortens ? std::optional(1U) : std::nullopt),
                       lower);
}

std::string darkNoticeText(const CoreTop& core) {
    const CoreSettings settings = coreSettings(core.panel, core.clocks.referenceHz);
    const auto ms = [&](std::uint32_t ticks) {
        return std::to_string(static_cast<int>(settings.msOf(ticks, core.clocks.referenceHz)));
    };
    const std::uint32_t toSignals = settings.valueOf("i_t4") + settings.valueOf("i_t2");
    return instanceText("pd_dark_notice", "u_notice",
                        {{"SIM_SHORT_WAITS", "SIM_SHORT_WAITS"},
                         {"SIGNALS_MS", ms(toSignals)},
                         {"BACKLIGHT_MS", ms(toSignals + settings.valueOf("i_t5"))}},
                        {});
}

std::string supplyPins(EnablePin pin) {
    if (pin == EnablePin::None) return "panel_vcc_en";
    return pin == EnablePin::Disp ? "{panel_enable, unused_enable, panel_vcc_en}"
                                  : "{unused_enable, panel_enable, panel_vcc_en}";
}

std::string coreText(const CoreTop& core) {
    const bool linkOnly = core.input == PixelInput::Video;
    const bool hasBus = core.bus != SocBus::None;
    Panel panel = core.panel;
    if (linkOnly) panel.link.syncOnly = false;  // it changes only the timing, which pd_link does not make
    const CoreSettings settings = coreSettings(panel, core.clocks.referenceHz, core.dither);
    Bindings parameters{{"PWM", core.pwm ? "1" : "0"}};
    if (!linkOnly) {
        parameters.emplace_back("DITHER", core.dither ? "1" : "0");
        const std::string latency = pixelLatency(core.input);
        parameters.emplace_back(
            "LATENCY", hasBus ? fmt::format("PATTERNS != 0 && {0} < {1} ? {1} : {0}", latency, patternLatency)
                              : latency);
    }
    for (const Setting& width : settings.widths) {
        if (width.onLink || !linkOnly) parameters.emplace_back(width.name, std::to_string(width.value));
    }

    Bindings ports;
    connectAlike(ports, {"clk_ref", "rst", "o_off", "clk_link"});
    connectAlike(ports, linkOnly ? std::vector<std::string>{"i_de", "i_hs", "i_vs"}
                                 : std::vector<std::string>{"o_x", "o_y", "o_frame", "o_active"});
    append(ports, {{"i_power_on", hasBus ? "i_power_on && power_bit" : "i_power_on"},
                   {"i_rgb0", hasBus ? "shown[23:0]" : "i_rgb0"},
                   {"i_rgb1", hasBus ? "shown[47:24]" : secondPixel(core)},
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
        if (port.onLink || !linkOnly) ports.emplace_back(port.name, settingText(core, settings, port));
    }
    return instanceText(linkOnly ? "pd_link" : "pd_core", "u_core", parameters, ports);
}

std::vector<Parameter> parametersOf(const CoreTop& core) {
    std::vector<Parameter> parameters = pixelParameters(core);
    if (core.bus != SocBus::None)
        parameters.push_back({"integer PATTERNS = 1", "0 leaves the test patterns out"});
    if (core.exported)
        parameters.push_back(
            {"integer SIM_SHORT_WAITS = 0", "1 cuts the power waits short; synthesis refuses it"});
    return parameters;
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
    if (core.input == PixelInput::Memory) lines.push_back(bandwidthText(core));
    for (const std::string& warning : panel.warnings) lines.push_back("Warning: " + warning);
    return lines;
}

}  // namespace

std::vector<Port> portsOf(const CoreTop& core) {
    // python/paneldrive/litex.py reads the clocks' rates from their comments.
    const ClockPlan& clocks = core.clocks;
    std::vector<Port> ports{
        {clocks.padPll ? out : in, "clk_ref", 0, megahertz(clocks.referenceHz) + ", always running"},
        {in, "rst", 0, "on clk_ref, active high; needed after configuration"},
        {in, "i_power_on", 0, "on clk_ref: low powers the panel down in order"},
        {out, "o_off", 0, "the supply is off, and its minimum off time has passed"}};
    if (clocks.padPll) ports.push_back({in, "clk_pad", 0, "the pin from which the PLL passes clk_ref on"});
    if (core.pwm && core.bus == SocBus::None) ports.push_back({in, "i_brightness", 8, "on clk_ref"});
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
    append(ports, busPorts(core));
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
    body += pixelBinding(core);
    if (core.bus != SocBus::None) body += busBinding(core);
    body += coreText(core) + "\n" + linkBinding(core);
    if (core.exported) body += darkNoticeText(core);
    return "/* verilator lint_off SYNCASYNCNET */  // for link_rst\n" +
           moduleText(heading(core), core.name, parametersOf(core), portsOf(core), body) +
           "/* verilator lint_on SYNCASYNCNET */\n";
}

std::vector<std::string> phyCaveats(const CoreTop& core) {
    std::vector<std::string> caveats;
    if (const auto caveat = core.phy->clockCaveat(core.panel, core.clocks)) caveats.push_back(*caveat);
    const CoreSettings settings = coreSettings(core.panel, core.clocks.referenceHz);
    const double waitMs = settings.msOf(1.0 * settings.valueOf("i_t2_limit") - settings.valueOf("i_t2"),
                                        core.clocks.referenceHz);
    if (core.phy->lockMs != 0 && waitMs < core.phy->lockMs) {
        caveats.push_back(
            fmt::format("The PLL may take {} ms to lock, but the panel's t2 leaves it {} ms. If it is late, "
                        "the panel is powered down and tried again.",
                        core.phy->lockMs, decimal(waitMs)));
    }
    return caveats;
}

}  // namespace paneldrive
