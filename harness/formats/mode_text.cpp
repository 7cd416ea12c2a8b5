#include "formats/mode_text.h"

#include <cmath>

#include "base/text.h"
#include "formats/device_tree_names.h"

namespace paneldrive {
namespace {

std::string stringLiteral(std::string_view text) {
    std::string literal = "\"";
    for (const char letter : oneLine(text)) {
        if (letter == '"' || letter == '\\') literal += '\\';
        literal += letter;
    }
    return literal + '"';
}

/// The cells of the nth of `timingProperties`: its value, between its limits if the datasheet gives both.
std::string cellsOf(const Panel& panel, std::size_t n) {
    const auto& [key, member] = modeFields[n];
    const double unit = member == &Mode::pixelClockKhz ? 1000 : 1;
    std::string typical = fmt::format("{:.0f}", panel.mode.*member * unit);
    const auto limit = timingProperties[n].limit;
    if (limit == nullptr || panel.assumed.contains(fmt::format("limits.{}", keyOf(limit)))) return typical;

    const Range& range = panel.limits.*limit;
    const double scale = unit * (key.starts_with('v') ? 1 : panel.link.channels);
    if (!range.min || !range.max || *range.max * scale > 0xFFFFFFFF) return typical;
    const double least = range.aboveMin ? std::floor(*range.min * scale) + 1 : std::ceil(*range.min * scale);
    return fmt::format("{:.0f} {} {:.0f}", least, typical, std::floor(*range.max * scale));
}

std::string linkProperties(const Link& link) {
    if (link.isTtl()) {
        return fmt::format(
            "\t\tcompatible = \"panel-dpi\";\n\t\tbus-width = <{}>;\n{}", 3 * link.colourBits(),
            link.channels == 2 ? "\t\t/* Two pixels a clock, which the binding cannot state. */\n" : "");
    }
    return fmt::format("\t\tcompatible = \"panel-lvds\";\n\t\tdata-mapping = \"{}\";\n{}",
                       nameOf(link.mapping), link.dataMirror ? "\t\tdata-mirror;\n" : "");
}

constexpr std::string_view dualPorts = R"(
		ports {
			#address-cells = <1>;
			#size-cells = <0>;
			port@0 { reg = <0>; dual-lvds-odd-pixels; };
			port@1 { reg = <1>; dual-lvds-even-pixels; };
		};
)";

}  // namespace

std::string modelineOf(const Panel& panel) {
    const Mode& mode = panel.mode;
    const int hsyncStart = mode.hactive + mode.hfront;
    const int vsyncStart = mode.vactive + mode.vfront;
    return fmt::format("Modeline \"{}x{}\" {:.3f} {} {} {} {} {} {} {} {} {}hsync {}vsync\n", mode.hactive,
                       mode.vactive, mode.pixelClockKhz / 1e3, mode.hactive, hsyncStart,
                       hsyncStart + mode.hsync, mode.htotal(), mode.vactive, vsyncStart,
                       vsyncStart + mode.vsync, mode.vtotal(), mode.hsyncPositive ? '+' : '-',
                       mode.vsyncPositive ? '+' : '-');
}

std::string deviceTreeOf(const Panel& panel) {
    const Link& link = panel.link;
    std::string text =
        fmt::format("/dts-v1/;\n\n/ {{\n\tpanel {{\n{}\t\tlabel = {};\n\n\t\tpanel-timing {{\n",
                    linkProperties(link), stringLiteral(panel.name));
    const auto add = [&](std::string_view name, const auto& cells) {
        text += fmt::format("\t\t\t{} = <{}>;\n", name, cells);
    };
    for (std::size_t n = 0; n < timingProperties.size(); ++n)
        add(timingProperties[n].name, cellsOf(panel, n));
    add("hsync-active", panel.mode.hsyncPositive ? 1 : 0);
    add("vsync-active", panel.mode.vsyncPositive ? 1 : 0);
    add("de-active", 1);
    if (link.isTtl()) add("pixelclk-active", link.latchRising ? 0 : 1);  // it names the edge that drives
    text += "\t\t};\n";
    if (!link.isTtl() && link.channels == 2) text += dualPorts;
    return text + "\t};\n};\n";
}

}  // namespace paneldrive
