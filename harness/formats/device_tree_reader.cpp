#include "formats/device_tree_reader.h"

#include <algorithm>
#include <cmath>

#include "base/text.h"
#include "formats/device_tree_names.h"
#include "formats/device_tree_nodes.h"

namespace paneldrive {
namespace {

using dts::Node;
using dts::Property;

/// What is wrong with a property, and its line.
struct Fault {
    int line;
    std::string message;
};

std::vector<std::int64_t> cellsOf(const Property& property, std::string_view name) {
    try {
        if (!property.ended) throw Error("its semicolon is missing");
        std::vector<std::int64_t> cells = dts::evaluateCells(property.cellTokens());
        if (cells.empty()) throw Error("it needs a number in angle brackets");
        if (std::ranges::min(cells) < 0) throw Error("it is negative");
        return cells;
    } catch (const Error& error) {
        throw Fault{property.line, fmt::format("cannot read {}: {}", name, error.what())};
    }
}

std::optional<std::int64_t> numberOf(const Node& node, std::string_view name) {
    const Property* property = node.find(name);
    return property == nullptr ? std::nullopt : std::optional(cellsOf(*property, name)[0]);
}

std::optional<bool> levelOf(const Node& node, std::string_view name) {
    const auto number = numberOf(node, name);
    return number ? std::optional(*number != 0) : std::nullopt;
}

void readFigures(const Node& node, SourceTiming& timing) {
    for (std::size_t n = 0; n < timingProperties.size(); ++n) {
        const std::string_view name = timingProperties[n].name;
        const Property* property = node.find(name);
        if (property == nullptr) throw Fault{node.line, fmt::format("the timing has no {}", name)};
        const std::vector<std::int64_t> cells = cellsOf(*property, name);
        if ((cells.size() != 1 && cells.size() != 3) || !std::ranges::is_sorted(cells)) {
            throw Fault{property->line,
                        fmt::format("{} must be one number, or three in the order <min typical max>", name)};
        }
        const double unit = modeFields[n].value == &Mode::pixelClockKhz ? 1000 : 1;
        const auto scaled = [&](std::int64_t cell) { return static_cast<double>(cell) / unit; };
        timing.mode.*modeFields[n].value =
            static_cast<int>(std::min(std::round(scaled(cells[cells.size() / 2])), 1e8));
        if (cells.front() != cells.back() && timingProperties[n].limit != nullptr)
            timing.ranges[std::string(modeFields[n].key)] = {scaled(cells.front()), scaled(cells.back())};
    }
}

void readFlags(const Node& node, SourceTiming& timing) {
    for (const auto& [name, refusal] :
         {std::pair{"interlaced", interlacedRefusal},
          {"doublescan", doubleScanRefusal},
          {"doubleclk", "the mode is doubleclk, and the core sends each pixel only once"}}) {
        if (const Property* flag = node.find(name)) throw Fault{flag->line, refusal};
    }
    const auto hsync = levelOf(node, "hsync-active");
    const auto vsync = levelOf(node, "vsync-active");
    timing.hPolarityGiven = hsync.has_value();
    timing.vPolarityGiven = vsync.has_value();
    timing.mode.hsyncPositive = hsync.value_or(false);
    timing.mode.vsyncPositive = vsync.value_or(false);
    // The binding names the edge that drives the data; the panel takes it on the other.
    if (const auto drivesOnRising = levelOf(node, "pixelclk-active")) timing.latchRising = !*drivesOnRising;
    if (levelOf(node, "de-active") == false)
        timing.warnings.emplace_back("de-active is 0, but the core's DE is always active high");
}

void readMapping(const std::string& given, SourceTiming& timing) {
    const std::string name = lowerCase(trimmed(given));
    if (name == "spwg" || name == "vesa" || name == "jeida") {
        if (timing.colourBits == 6) timing.mapping = Mapping::Jeida18;
        if (timing.colourBits == 8) timing.mapping = name == "jeida" ? Mapping::Jeida24 : Mapping::Vesa24;
        return;
    }
    timing.mapping = findMapping(name == "rgb24" ? "rgb888" : name == "lvds666" ? "jeida-18" : name);
    if (!timing.mapping) timing.foreignMapping = '\'' + oneLine(given.substr(0, 40)) + '\'';
}

constexpr const char* dsiRefusal = "this is a MIPI DSI panel, which takes neither LVDS nor TTL";

/// Reads a node's ports and their endpoints, as well as the node.
void readPorts(const Node& node, SourceTiming& timing) {
    for (const char* name : {"dual-lvds-odd-pixels", "dual-lvds-even-pixels"}) {
        if (node.find(name) != nullptr) timing.channels = 2;
    }
    if (node.name == "port@0" && node.find("dual-lvds-even-pixels") != nullptr) {
        timing.warnings.emplace_back(
            "port 0 takes the second pixel of a pair, so wire it to the ch2_ signals");
    }
    for (const char* name : {"bus-width", "fsl,data-width", "rockchip,data-width"}) {
        const std::int64_t width = numberOf(node, name).value_or(0);
        if (width == 18 || width == 24) timing.colourBits = width == 18 ? 6 : 8;
    }
    for (const char* name : {"ports", "port", "port@0", "port@1", "endpoint", "endpoint@0"}) {
        const auto child = node.children.find(name);
        if (child != node.children.end() && !child->second->deleted) readPorts(*child->second, timing);
    }
}

/// The panel's node holds its panel-timing, or its display-timings with their entries.
const Node& panelNodeOf(const Node& timing) {
    const Node* node = timing.parent == nullptr ? &timing : timing.parent;
    return node->name == "display-timings" ? *node->parent : *node;
}

/// What the panel hangs from, or a maker's own property, may tell that its link is not LVDS.
void readLinkType(const Node& panel, SourceTiming& timing) {
    const Property* output = panel.find("rockchip,output");
    if (output != nullptr && output->text() == "rgb") timing.parallel = true;
    if (output != nullptr && output->text() == "duallvds") timing.channels = 2;
    const std::string host = panel.parent == nullptr ? "" : panel.parent->name;
    if (host == "aux-bus") timing.displayPort = true;
    for (const char* name : {"dsi,lanes", "dsi-lanes"}) {
        if (const Property* lanes = panel.find(name)) throw Fault{lanes->line, dsiRefusal};
    }
    if (host.starts_with("dsi@")) throw Fault{panel.line, dsiRefusal};
}

void readLink(const Node& panel, SourceTiming& timing) {
    readLinkType(panel, timing);
    readPorts(panel, timing);
    if (panel.parent != nullptr && panel.parent->find("fsl,dual-channel") != nullptr) timing.channels = 2;
    timing.dataMirror = panel.find("data-mirror") != nullptr;
    for (const char* name :
         {"data-mapping", "fsl,data-mapping", "rockchip,data-mapping", "interface-pix-fmt"}) {
        if (const Property* mapping = panel.find(name)) readMapping(mapping->text(), timing);
    }
    if (timing.parallel && panel.find("rockchip,output") != nullptr)
        timing.mapping.reset();  // it names an LVDS one regardless
    if (const Property* compatible = panel.find("compatible")) {
        for (const dts::Token& token : compatible->value) {
            if (token.text == "panel-dpi" || token.text == "fsl,imx-parallel-display") timing.parallel = true;
            if (token.text == "edp-panel") timing.displayPort = true;
        }
        const std::string model = compatible->text();  // "maker,model" comes before the generic names
        if (panel.parent != nullptr && model.find(',') != std::string::npos) timing.panelName = model;
    }
    if (const Property* label = panel.find("label")) timing.panelName = label->text();
}

SourceTiming timingOf(const Node& node, const std::string& origin) {
    SourceTiming timing{.place = fmt::format("{}:{}", origin, node.line), .label = node.name};
    try {
        if (!node.closed) throw Fault{node.line, "the file is cut short inside this timing"};
        readFigures(node, timing);
        readFlags(node, timing);
        readLink(panelNodeOf(node), timing);
    } catch (const Fault& fault) {
        timing.place = fmt::format("{}:{}", origin, fault.line);
        timing.refusal = fault.message;
    }
    if (!panelNodeOf(node).closed)
        timing.warnings.emplace_back("the panel's node never closes, so some of it may be missing");
    return timing;
}

template <typename Test>
bool holdsAtOrAbove(const Node* node, Test test) {
    for (; node != nullptr; node = node->parent) {
        if (test(*node)) return true;
    }
    return false;
}

bool isTiming(const Node& node) {
    const bool hasFigure = std::any_of(timingProperties.begin() + 1, timingProperties.end(),
                                       [&](const auto& figure) { return node.find(figure.name) != nullptr; });
    return hasFigure && !holdsAtOrAbove(&node, [](const Node& above) { return above.deleted; });
}

bool isEnabled(const Node* node) {
    return !holdsAtOrAbove(node, [](const Node& above) {
        const Property* status = above.find("status");
        return status != nullptr && status->text() == "disabled";
    });
}

/// Whether `node` is the one that its parent's native-mode names, by label, path or phandle.
bool isNative(const dts::Tree& tree, const Node& node, const std::vector<dts::Token>& reference) {
    if (reference.empty()) return false;
    if (reference[0].text.starts_with('&')) return tree.resolve(reference.back().text) == &node;
    try {
        const std::int64_t handle = dts::evaluateCells(reference).at(0);
        return numberOf(node, "phandle") == handle || numberOf(node, "linux,phandle") == handle;
    } catch (const Error&) {
        return false;
    } catch (const Fault&) {
        return false;
    }
}

/// The first timing that is not disabled, or the native one among its siblings.
void choose(const dts::Tree& tree, const std::vector<const Node*>& nodes, Source& source) {
    const auto enabled = std::ranges::find_if(nodes, isEnabled);
    source.preferred = enabled == nodes.end() ? 0 : enabled - nodes.begin();
    const Node* list = nodes[source.preferred]->parent;
    const Property* native = list == nullptr ? nullptr : list->find("native-mode");
    const std::vector<dts::Token> reference =
        native == nullptr ? std::vector<dts::Token>{} : native->cellTokens();
    for (std::size_t n = 0; n < nodes.size(); ++n) {
        const Node& node = *nodes[n];
        if (node.parent != list) continue;
        if (native == nullptr ? node.find("native-mode") == nullptr : !isNative(tree, node, reference))
            continue;
        source.preferred = n;
        return;
    }
    if (native != nullptr && nodes.size() > 1)
        source.noPreference = fmt::format("native-mode, on line {}, names none of the timings", native->line);
}

}  // namespace

std::optional<Source> readDeviceTree(std::string_view text, const std::string& origin) {
    const dts::Tree tree(text, origin);
    Source source{.kind = "a device tree"};
    std::vector<const Node*> nodes;
    for (const Node& node : tree.nodes()) {
        if (!isTiming(node)) continue;
        if (nodes.size() == maxTimings)
            throw Error("{}:{}: more than {} timings", origin, node.line, maxTimings);
        nodes.push_back(&node);
        source.timings.push_back(timingOf(node, origin));
    }
    if (nodes.empty()) return std::nullopt;
    choose(tree, nodes, source);
    return source;
}

}  // namespace paneldrive
