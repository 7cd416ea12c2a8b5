#include "import/device_tree_reader.h"

#include <algorithm>
#include <cmath>

#include "base/text.h"
#include "formats/device_tree_names.h"
#include "import/device_tree_link.h"
#include "import/device_tree_nodes.h"

namespace paneldrive {
namespace {

using dts::Fault;
using dts::Node;
using dts::Property;

std::optional<bool> levelOf(const Node& node, std::string_view name) {
    const auto number = node.number(name);
    return number ? std::optional(*number != 0) : std::nullopt;
}

/// Reads the `n`th of `timingProperties`.
void readParameter(const Node& node, std::size_t n, std::string_view advice, SourceTiming& timing) {
    std::string_view name = timingProperties[n].name;
    const Property* property = node.find(name);
    if (property == nullptr && name.ends_with("active") && node.parent != nullptr) {
        // Zephyr has the size in the controller's node.
        const std::string_view size = name == "hactive" ? "width" : "height";
        property = node.parent->find(size);
        if (property != nullptr || node.text("compatible") == "zephyr,panel-timing") name = size;
    }
    if (property == nullptr) throw Fault{node.line, fmt::format("the timing has no {}{}", name, advice)};
    const std::vector<std::int64_t> cells = property->numbers(name);
    if ((cells.size() != 1 && cells.size() != 3) || !std::ranges::is_sorted(cells)) {
        throw Fault{property->line,
                    fmt::format("{} must be one number, or three in the order <min typical max>", name)};
    }
    const double unit = modeFields[n].value == &Mode::pixelClockKhz ? 1000 : 1;
    const auto scaled = [&](std::int64_t cell) { return static_cast<double>(cell) / unit; };
    timing.mode.*modeFields[n].value =
        static_cast<int>(std::min(std::round(scaled(cells[cells.size() / 2])), 1e8));
    if (cells.front() != cells.back()) timing.ranges[n] = {scaled(cells.front()), scaled(cells.back())};
}

void readFlags(const Node& node, SourceTiming& timing) {
    for (const auto& [name, refusal] : {std::pair{"interlaced", interlacedRefusal},
                                        {"doublescan", doubleScanRefusal},
                                        {"doubleclk", doubleClockRefusal}}) {
        if (const Property* flag = node.find(name)) throw Fault{flag->line, refusal};
    }
    const auto hsync = levelOf(node, "hsync-active");
    const auto vsync = levelOf(node, "vsync-active");
    timing.takePolarities(hsync, vsync);
    // The binding names the edge that drives the data; the panel takes it on the other.
    if (const auto drivesOnRising = levelOf(node, "pixelclk-active")) timing.latchRising = !*drivesOnRising;
    timing.deActiveLow = levelOf(node, "de-active") == false;
    if (node.text("compatible") != "zephyr,panel-timing" || node.parent == nullptr) return;
    // Zephyr's drivers hand these flags to their controllers, and an STM32's DE bit is set for active low.
    timing.assumed.insert({"link.latch_edge", "link.de_active_low"});
    const Node& controller = *node.parent;
    if (contains(controller.name + joined(controller.labels) + controller.text("compatible"), "ltdc"))
        timing.deActiveLow = levelOf(node, "de-active") == true;
}

/// A tree gives no time for these pins, and its enable-gpios often switches a supply.
void noteControlPins(const Node& panel, SourceTiming& timing) {
    for (const char* name : {"enable-gpios", "reset-gpios"}) {
        if (!panel.has(name)) continue;
        timing.warnings.push_back(
            fmt::format("{} was not imported. If it is the panel's DISP or reset pin, give enable_pin and "
                        "enable_ms in [power]",
                        name));
    }
}

/// The panel's node holds its panel-timing, or its display-timings with their entries.
const Node& panelNodeOf(const Node& timing) {
    const Node* node = timing.parent == nullptr ? &timing : timing.parent;
    return node->name == "display-timings" ? *node->parent : *node;
}

std::string panelNameOf(const Node& panel) {
    if (panel.has("label")) return panel.text("label");
    // "maker,model" comes before the general names.
    const std::string model = split(panel.text("compatible"), '\0')[0];
    return panel.parent != nullptr && model.find(',') != std::string::npos ? model : "";
}

SourceTiming timingOf(const Node& node, const std::string& origin, std::string_view advice) {
    const Node& panel = panelNodeOf(node);
    SourceTiming timing{.place = fmt::format("{}:{}", origin, node.line),
                        .label = node.name,
                        .panelName = panelNameOf(panel)};
    try {
        if (!node.closed) throw Fault{node.line, "the file is cut short inside this timing"};
        dts::readLink(panel, timing);
        readFlags(node, timing);
    } catch (const Fault& fault) {
        timing.place = fmt::format("{}:{}", origin, fault.line);
        timing.refusal = fault.message;
    }
    for (std::size_t n = 0; n < modeFields.size(); ++n) {
        try {
            readParameter(node, n, advice, timing);
        } catch (const Fault& fault) {
            timing.gaps.push_back(
                {modeFields[n].key, fmt::format("{}:{}", origin, fault.line), fault.message});
        }
    }
    noteControlPins(panel, timing);
    if (dts::isForMonitor(panel))
        timing.warnings.emplace_back("this timing seems to be for a monitor on HDMI or DVI, not for a panel");
    if (!panel.closed)
        timing.warnings.emplace_back("the panel's node never closes, so some of it may be missing");
    return timing;
}

bool isTiming(const Node& node) {
    const auto given = [&](const TimingProperty& property) { return node.has(property.name); };
    return std::any_of(timingProperties.begin() + 1, timingProperties.end(), given) && !node.isDeleted();
}

/// The first timing that is neither disabled nor a monitor's, or the native one among its siblings.
void choose(const dts::Tree& tree, const std::vector<const Node*>& nodes, Source& source) {
    const auto rank = [&](const Node* node) {
        return std::pair(!dts::isForMonitor(panelNodeOf(*node)), node->isEnabled());
    };
    source.preferred = std::ranges::max_element(nodes, {}, rank) - nodes.begin();
    const Node* list = nodes[source.preferred]->parent;
    const Property* native = list == nullptr ? nullptr : list->find("native-mode");
    for (std::size_t n = 0; n < nodes.size(); ++n) {
        const Node& node = *nodes[n];
        if (node.parent != list) continue;
        if (native == nullptr ? !node.has("native-mode") : tree.target(*native) != &node) continue;
        source.preferred = n;
        return;
    }
    if (native != nullptr && nodes.size() > 1)
        source.noPreference = fmt::format("native-mode, on line {}, names none of the timings", native->line);
}

}  // namespace

std::optional<Source> readDeviceTree(std::string_view text, const std::string& origin,
                                     std::string_view advice) {
    const dts::Tree tree(text, origin);
    Source source{.kind = "a device tree"};
    std::vector<const Node*> nodes;
    for (const Node& node : tree.nodes()) {
        if (!isTiming(node)) continue;
        if (nodes.size() == maxTimings)
            throw Error("{}:{}: more than {} timings", origin, node.line, maxTimings);
        nodes.push_back(&node);
        source.timings.push_back(timingOf(node, origin, advice));
    }
    if (nodes.empty()) return std::nullopt;
    choose(tree, nodes, source);
    return source;
}

}  // namespace paneldrive
