#include "import/device_tree_link.h"

#include <algorithm>
#include <array>
#include <cctype>

#include "base/lists.h"
#include "base/text.h"

namespace paneldrive::dts {
namespace {

using Nodes = std::vector<const Node*>;
using Names = std::vector<std::string>;

struct LinkWords {
    LinkKind kind;
    std::string_view words;
};

/// A name with two of these, such as dsi_lvds or mipi-dpi, means the earlier. The last are controllers with
/// parallel pins, and SPI, which sets up many parallel panels.
constexpr std::array<LinkWords, 6> linkWords{
    {{LinkKind::Lvds, "lvds dlvds ldb oldi dsi2lvds mipi2lvds rgb2lvds"},
     {LinkKind::DisplayPort, "edp dp displayport aux dsi2edp"},
     {LinkKind::Dbi, "dbi"},
     {LinkKind::Parallel, "dpi rgb parallel ttl dsi2rgb"},
     {LinkKind::Dsi, "dsi dsim mipi"},
     {LinkKind::Parallel, "tilcdc lcdif elcdif lcdc hlcdc clcd ltdc fimd dcu fb spi ecspi"}}};

/// One of Linux's media bus formats, by its number and its name after MEDIA_BUS_FMT_.
struct BusFormat {
    std::int64_t code;
    std::string_view name;
    Mapping mapping;
};
constexpr std::array<BusFormat, 8> busFormats{{{0x1009, "rgb666_1x18", Mapping::Rgb666},
                                               {0x100a, "rgb888_1x24", Mapping::Rgb888},
                                               {0x1010, "rgb666_1x7x3_spwg", Mapping::Jeida18},
                                               {0x1011, "rgb888_1x7x4_spwg", Mapping::Vesa24},
                                               {0x1012, "rgb888_1x7x4_jeida", Mapping::Jeida24},
                                               {0x1015, "rgb666_1x24_cpadhi", Mapping::Rgb666},
                                               {0x1017, "rgb565_1x16", Mapping::Rgb565},
                                               {0x1022, "rgb565_1x24_cpadhi", Mapping::Rgb565}}};

/// Whether one of `words` stands in a name, perhaps with a digit, as dsi does in mipi_dsi0.
bool hasWord(std::string_view name, std::string_view words) {
    std::string spaced = ' ' + lowerCase(name) + ' ';
    std::ranges::replace_if(
        spaced, [](unsigned char letter) { return std::isalnum(letter) == 0; }, ' ');
    for (std::size_t n = 1; n + 1 < spaced.size(); ++n) {
        if (std::isdigit(static_cast<unsigned char>(spaced[n])) != 0 && spaced[n + 1] == ' ') spaced[n] = ' ';
    }
    return std::ranges::any_of(split(words, ' '),
                               [&](const std::string& word) { return contains(spaced, ' ' + word + ' '); });
}

void addValueNames(const Node& node, std::string_view property, Names& names) {
    const Property* found = node.find(property);
    if (found == nullptr) return;
    // Some versions of dtc write a list as one string, with a zero between its parts.
    for (const Token& token : found->value) append(names, split(token.text, '\0'));
}

/// All that a node is called. An overlay's fragment stands for its target.
Names namesOf(const Node& node) {
    Names names;
    addValueNames(node, "compatible", names);
    names.push_back(node.name);
    append(names, node.labels);
    if (node.name == "__overlay__") {
        for (const char* target : {"target", "target-path"}) addValueNames(*node.parent, target, names);
    }
    return names;
}

bool isGraphPart(const Node& node) {
    const std::string stem = node.name.substr(0, node.name.find('@'));
    return node.parent != nullptr && (stem == "ports" || stem == "port" || stem == "endpoint");
}

/// The node, then its ports and their endpoints.
Nodes withGraph(const Node& node) {
    Nodes nodes{&node};
    for (std::size_t n = 0; n < nodes.size(); ++n) {
        for (const auto& [name, child] : nodes[n]->children) {
            if (isGraphPart(*child) && !child->deleted) nodes.push_back(child);
        }
    }
    return nodes;
}

/// The panel's node and its graph; each node that is joined to those, up to its device; and the panel's
/// parent.
Nodes neighboursOf(const Node& panel) {
    Nodes nodes = withGraph(panel);
    for (const Node* own : Nodes(nodes)) {
        for (const Node* joined : own->joined) {
            for (nodes.push_back(joined); isGraphPart(*nodes.back());) nodes.push_back(nodes.back()->parent);
        }
    }
    if (panel.parent != nullptr) nodes.push_back(panel.parent);
    // A board's own name says nothing of one panel.
    std::erase_if(nodes, [&](const Node* node) { return node != &panel && node->parent == nullptr; });
    return nodes;
}

/// The surest first: those of devices, then of endpoints, which may be in a file that is not here.
Names namesAround(const Nodes& neighbours) {
    Names names, endpoints;
    for (const Node* node : neighbours) {
        append(isGraphPart(*node) ? endpoints : names, namesOf(*node));
        addValueNames(*node, "remote-endpoint", endpoints);
    }
    append(names, endpoints);
    return names;
}

void setKind(LinkKind kind, std::string_view clue, SourceTiming& timing) {
    timing.linkKind = kind;
    timing.linkClue = '\'' + excerpt(clue) + '\'';
}

/// Parallel pins often lead to an encoder, so any other kind that is named wins over them.
void readKindFromNames(const Names& names, SourceTiming& timing) {
    const bool bridged = std::ranges::any_of(names, [](auto& name) { return hasWord(name, "bridge"); });
    for (const std::string& name : names) {
        const auto* known =
            std::ranges::find_if(linkWords, [&](const LinkWords& kind) { return hasWord(name, kind.words); });
        if (known == linkWords.end() || (known->kind == LinkKind::Dsi && bridged)) continue;
        if (known->kind != timing.linkKind) setKind(known->kind, name, timing);
        if (known->kind != LinkKind::Parallel) return;
    }
}

void takeMapping(const std::string& given, SourceTiming& timing) {
    std::string name = lowerCase(trimmed(given));
    if (name == "spwg" || name == "vesa" || name == "jeida") {
        if (timing.colourBits == 6) timing.mapping = Mapping::Jeida18;
        if (timing.colourBits == 8) timing.mapping = name == "jeida" ? Mapping::Jeida24 : Mapping::Vesa24;
        return;
    }
    std::ranges::replace(name, '-', '_');
    const auto* format =
        std::ranges::find_if(busFormats, [&](auto& bus) { return name.ends_with(bus.name); });
    std::ranges::replace(name, '_', '-');
    timing.mapping = format != busFormats.end() ? format->mapping
                     : name == "rgb24"          ? Mapping::Rgb888
                     : name == "lvds666"        ? Mapping::Jeida18
                                                : findMapping(name);
    timing.foreignMapping = timing.mapping ? "" : '\'' + excerpt(given) + '\'';
}

/// It may be a string, a number, or a macro from a header that is not opened.
std::string busFormatIn(const Property& property) {
    const std::vector<Token> cells = property.cellTokens();
    if (cells.empty() && !property.text().empty()) return property.text();
    if (!cells.empty() && std::isalpha(static_cast<unsigned char>(cells[0].text[0])) != 0)
        return cells[0].text;
    return busFormatName(property.numbers("bus-format")[0]);
}

/// What the panel says wins over what its neighbours do.
void readMappingAndChannels(const Nodes& neighbours, SourceTiming& timing) {
    const Nodes furthestFirst(neighbours.rbegin(), neighbours.rend());
    for (const Node* node : furthestFirst) {
        for (const char* name : {"bus-width", "data-lines", "fsl,data-width", "rockchip,data-width"}) {
            const std::int64_t width = node->number(name).value_or(0);
            if (width == 16 || width == 18 || width == 24) timing.colourBits = static_cast<int>(width / 3);
        }
        if (node->has("dual-lvds-odd-pixels") || node->has("dual-lvds-even-pixels") ||
            node->text("rockchip,output") == "duallvds" ||
            (node->parent != nullptr && node->parent->has("fsl,dual-channel")))
            timing.channels = 2;
    }
    for (const Node* node : furthestFirst) {
        if (const Property* format = node->find("bus-format")) takeMapping(busFormatIn(*format), timing);
        for (const char* name :
             {"data-mapping", "fsl,data-mapping", "rockchip,data-mapping", "interface-pix-fmt"}) {
            if (node->has(name)) takeMapping(node->text(name), timing);
        }
    }
}

void readKind(const Nodes& neighbours, SourceTiming& timing) {
    const Node& panel = *neighbours.front();
    const auto anyNeighbour = [&](auto test) { return std::ranges::any_of(neighbours, test); };
    const bool parallelMapping = timing.mapping && Link{.mapping = *timing.mapping}.isParallel();
    readKindFromNames(namesAround(neighbours), timing);

    if (panel.has("dsi,lanes") || panel.has("dsi-lanes")) {
        setKind(LinkKind::Dsi, panel.has("dsi,lanes") ? "dsi,lanes" : "dsi-lanes", timing);
    } else if (anyNeighbour([](const Node* node) { return node->text("rockchip,output") == "rgb"; })) {
        setKind(LinkKind::Parallel, "rockchip,output", timing);
    } else if (timing.linkKind != LinkKind::Unknown && timing.linkKind != LinkKind::Parallel) {
        return;
    } else if ((timing.mapping && !parallelMapping) || timing.channels == 2 ||
               panel.has("fsl,data-mapping")) {
        timing.linkKind = LinkKind::Lvds;
    } else {
        if (timing.linkKind == LinkKind::Unknown && parallelMapping)
            setKind(LinkKind::Parallel, nameOf(*timing.mapping), timing);
        if (timing.linkKind == LinkKind::Unknown && panel.has("bus-width"))
            setKind(LinkKind::Parallel, "bus-width", timing);
        timing.linkGuessed = std::ranges::none_of(namesOf(panel), [](const std::string& name) {
            return name == "panel-dpi" || name == "fsl,imx-parallel-display";
        });
    }
}

/// Trees give a parallel format for eDP and LVDS too, and an LVDS one for Rockchip's RGB. Only its depth
/// holds.
void dropMappingOfOtherKind(SourceTiming& timing) {
    if (timing.linkKind == LinkKind::DisplayPort) timing.foreignMapping.clear();
    if (!timing.mapping) return;
    const Link link{.mapping = *timing.mapping};
    if (link.isParallel() == (timing.linkKind == LinkKind::Parallel)) return;
    timing.colourBits = link.bitsOf(2);
    timing.mapping.reset();
}

}  // namespace

std::string busFormatName(std::int64_t code) {
    const auto* format = std::ranges::find(busFormats, code, &BusFormat::code);
    return format == busFormats.end() ? fmt::format("{:#x}", code) : std::string(format->name);
}

void takeBusFormat(const std::string& name, SourceTiming& timing) {
    takeMapping(name, timing);
    if (timing.mapping && timing.linkKind == LinkKind::Unknown) {
        timing.linkGuessed = Link{.mapping = *timing.mapping}.isParallel();
        setKind(timing.linkGuessed ? LinkKind::Parallel : LinkKind::Lvds, name, timing);
    }
    dropMappingOfOtherKind(timing);
}

void readLink(const Node& panel, SourceTiming& timing) {
    const Nodes neighbours = neighboursOf(panel);
    readMappingAndChannels(neighbours, timing);
    readKind(neighbours, timing);
    dropMappingOfOtherKind(timing);
    timing.dataMirror = panel.has("data-mirror");
    for (const Node* node : withGraph(panel)) {
        if (node->name != "port@0" || !node->has("dual-lvds-even-pixels")) continue;
        timing.warnings.emplace_back(
            "port 0 takes the second pixel of a pair, so wire it to the ch2_ signals");
    }
}

bool isForMonitor(const Node& panel) {
    return std::ranges::any_of(namesAround(neighboursOf(panel)),
                               [](const std::string& name) { return hasWord(name, "hdmi dvi"); });
}

}  // namespace paneldrive::dts
