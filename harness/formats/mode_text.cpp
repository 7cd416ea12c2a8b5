#include "formats/mode_text.h"

#include <cmath>

#include "base/text.h"
#include "formats/device_tree_names.h"
#include "formats/edid_layout.h"

namespace paneldrive {
namespace {

/// The cells of the nth of `timingProperties`: its value, between its limits if the datasheet gives both.
std::string cellsOf(const Panel& panel, std::size_t n) {
    const auto& [key, member] = modeFields[n];
    std::string typical = std::to_string(panel.mode.*member);
    const auto limit = timingProperties[n].limit;
    if (limit == nullptr || panel.assumed.contains(fmt::format("limits.{}", keyOf(limit)))) return typical;

    const Range& range = panel.limits.*limit;
    const double scale = key.starts_with('v') ? 1 : panel.link.channels;
    if (!range.min || !range.max || *range.max * scale > 0xFFFFFFFF) return typical;
    const double least = range.aboveMin ? std::floor(*range.min * scale) + 1 : std::ceil(*range.min * scale);
    return fmt::format("{:.0f} {} {:.0f}", least, typical, std::floor(*range.max * scale));
}

/// In millimetres, from the EDID's first timing; zeros if there is none.
std::pair<int, int> pictureSizeOf(const Panel& panel) {
    if (panel.edid.size() < edid::blockBytes) return {};
    const auto timing = std::span(panel.edid).subspan(edid::descriptorsAt);
    if (timing[0] == 0 && timing[1] == 0) return {};
    return {timing[12] | (timing[14] >> 4) << 8, timing[13] | (timing[14] & 15) << 8};
}

std::string lvdsProperties(const Panel& panel) {
    const auto [width, height] = pictureSizeOf(panel);
    return fmt::format(
        R"(		/* Fill in: the panel's own name, which must be added to Linux's panel-lvds.yaml. */
		compatible = "vendor,model", "panel-lvds";
		data-mapping = "{}";
{}{}		width-mm = <{}>;
		height-mm = <{}>;
)",
        nameOf(panel.link.mapping), panel.link.dataMirror ? "\t\tdata-mirror;\n" : "",
        width == 0 || height == 0 ? "\t\t/* Fill in: the size of the picture. */\n" : "", width, height);
}

constexpr std::string_view dpiProperties = R"(		/* Fill in: the panel's own name. */
		compatible = "vendor,model", "panel-dpi";
		power-supply = <&panel_supply>;
)";

constexpr std::string_view lvdsPort = R"(
		/* Fill in: a remote-endpoint that names the board's LVDS output. */
		port {
			panel_in: endpoint { };
		};
	};
)";

constexpr std::string_view dualLvdsPorts = R"(
		/*
		 * Fill in: for each endpoint, a remote-endpoint that names one of the board's LVDS outputs.
		 * panel-lvds.yaml has only one port, so a panel with two needs a binding of its own,
		 * like advantech,idk-2121wr.yaml.
		 */
		ports {
			#address-cells = <1>;
			#size-cells = <0>;

			port@0 {
				reg = <0>;
				dual-lvds-odd-pixels;
				panel_in_odd: endpoint { };
			};

			port@1 {
				reg = <1>;
				dual-lvds-even-pixels;
				panel_in_even: endpoint { };
			};
		};
	};
)";

/// The binding needs a supply, and leaves the bus's width to the controller.
std::string dpiPortAndBoard(const Link& link) {
    return fmt::format(R"({}
		port {{
			panel_in: endpoint {{
				remote-endpoint = <&controller_out>;
			}};
		}};
	}};

	/* Fill in: the board's own regulator and display controller, in place of these two. */
	panel_supply: regulator-panel {{
		compatible = "regulator-fixed";
		regulator-name = "panel";
	}};

	display-controller {{
		port {{
			controller_out: endpoint {{
				remote-endpoint = <&panel_in>;
				bus-width = <{}>;
			}};
		}};
	}};
)",
                       link.channels == 2
                           ? "\n\t\t/* It takes two pixels a clock, which the binding cannot state. */\n"
                           : "",
                       link.pixelBits());
}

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
                    link.isParallel() ? dpiProperties : lvdsProperties(panel), inQuotes(oneLine(panel.name)));
    const auto add = [&](std::string_view name, const auto& cells) {
        text += fmt::format("\t\t\t{} = <{}>;\n", name, cells);
    };
    // The schema of clocks allows clock-frequency only one cell.
    if (panel.limits.clockKhz.given() && !panel.assumed.contains("limits.clock_khz"))
        text += fmt::format("\t\t\t/* The link clock, in kHz, may be {}. */\n", panel.limits.clockKhz.text());
    add(timingProperties[0].name, panel.mode.pixelClockKhz * std::int64_t{1000});
    for (std::size_t n = 1; n < timingProperties.size(); ++n)
        add(timingProperties[n].name, cellsOf(panel, n));
    add("hsync-active", panel.mode.hsyncPositive ? 1 : 0);
    add("vsync-active", panel.mode.vsyncPositive ? 1 : 0);
    if (!link.syncOnly) add("de-active", link.deActiveLow ? 0 : 1);
    if (link.isParallel()) add("pixelclk-active", link.latchRising ? 0 : 1);  // it names the edge that drives
    text += "\t\t};\n";
    text += link.isParallel() ? dpiPortAndBoard(link) : link.channels == 2 ? dualLvdsPorts : lvdsPort;
    return text + "};\n";
}

}  // namespace paneldrive
