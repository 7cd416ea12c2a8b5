#include "family/ecp5/routing.h"

#include <algorithm>

#include "base/text.h"
#include "family/logic.h"

namespace paneldrive::trellis {
namespace {

/// The wires of the clock tree's branches have global names, but each tile has its own.
bool isBranch(std::string_view name) {
    return contains(name, "HPBX") || contains(name, "VPTX") || contains(name, "HPRX");
}

/// Takes the front off "N1W2_JINCK", which lies one tile north and two west.
Place takeOffset(std::string_view& name) {
    Place offset;
    std::size_t at = 0;
    while (at + 1 < name.size() && contains("NSEW", name.substr(at, 1)) && std::isdigit(name[at + 1]) != 0) {
        const char way = name[at++];
        int count = 0;
        while (at < name.size() && std::isdigit(name[at]) != 0) count = 10 * count + name[at++] - '0';
        (way == 'N' || way == 'S' ? offset.y : offset.x) += way == 'N' || way == 'W' ? -count : count;
    }
    if (at == 0 || !name.substr(at).starts_with('_')) return {};
    name.remove_prefix(at + 1);
    return offset;
}

}  // namespace

Routing::Routing(const Chip& chip) : chip_(&chip) {
    for (const auto& [place, tile] : chip.tiles) {
        for (const auto& [sinkName, sourceName] : tile.arcs) {
            const std::optional<Wire> sink = wireNamed(place, sinkName);
            const std::optional<Wire> source = wireNamed(place, sourceName);
            if (sink && source) sources_[sink->key()] = *source;
        }
    }
    for (const auto& [typeName, type] : chip.types) {
        for (const auto& [sinkName, sourceName] : type.joins) {
            const std::optional<Wire> sink = wireNamed({}, sinkName);
            if (!sink || !wireNamed({}, sourceName)) continue;
            if (!sinkName.starts_with("G_")) {
                joins_.emplace(sink->name, Join{&type, sink->place, sourceName});
                continue;
            }
            for (const Tile* tile : chip.tilesOf(typeName)) {
                const std::optional<Wire> source = wireNamed(tile->place, sourceName);
                if (source && tile->type == &type) sources_.try_emplace(sink->key(), *source);
            }
        }
    }
}

std::optional<Wire> Routing::wireNamed(Place tile, std::string_view name) const {
    if (name.size() > 4 && name.substr(2, 2) == "K_" && std::isdigit(name.front()) != 0) {
        if (!name.starts_with(chip_->size)) return std::nullopt;
        name.remove_prefix(4);
    }
    if (name.starts_with("G_") && !isBranch(name)) return Wire{{}, std::string(name)};
    const Place offset = takeOffset(name);
    return Wire{tile.moved(offset.x, offset.y), std::string(name)};
}

std::optional<Wire> Routing::clockStepBack(const Wire& wire) const {
    const ClockTree& tree = chip_->clockTree;
    const Place at = wire.place;
    if (wire.name.starts_with("G_HPBX")) {
        for (const ClockTree::Tap& tap : tree.taps) {
            if (at.x >= tap.first && at.x <= tap.last)
                return Wire{{tap.column, at.y}, (at.x < tap.firstRight ? "L" : "R") + wire.name.substr(1)};
        }
    }
    const auto quadrant = std::ranges::find_if(tree.quadrants, [&](const ClockTree::Quadrant& box) {
        return at.x >= box.first.x && at.x <= box.last.x && at.y >= box.first.y && at.y <= box.last.y;
    });
    if (quadrant == tree.quadrants.end()) return std::nullopt;
    if (wire.name.starts_with("G_HPRX"))
        return Wire{{}, fmt::format("G_{}PCLK{}", quadrant->name, std::stoi(wire.name.substr(6, 2)))};
    const auto spine = tree.spines.find(quadrant->name + std::to_string(at.x));
    if (wire.name.starts_with("G_VPTX") && spine != tree.spines.end()) return Wire{spine->second, wire.name};
    return std::nullopt;
}

std::optional<Wire> Routing::stepBack(const Wire& wire) const {
    if (const auto set = sources_.find(wire.key()); set != sources_.end()) return set->second;
    if (isBranch(wire.name)) return clockStepBack(wire);
    for (auto [join, end] = joins_.equal_range(wire.name); join != end; ++join) {
        const Place tile = wire.place.moved(-join->second.sinkOffset.x, -join->second.sinkOffset.y);
        for (auto [at, last] = chip_->tiles.equal_range(tile); at != last; ++at) {
            if (at->second.type == join->second.type) return wireNamed(tile, join->second.source);
        }
    }
    return std::nullopt;
}

Wire Routing::sourceOf(Wire wire) const {
    for (int steps = 0; steps < longestRoute; ++steps) {
        std::optional<Wire> before = stepBack(wire);
        if (!before) break;
        wire = std::move(*before);
        // The database joins the outputs of these cells to their inputs.
        if (contains(wire.name, "_ECLKSYNC") || contains(wire.name, "_MULT") || contains(wire.name, "_ALU"))
            break;
    }
    return wire;
}

}  // namespace paneldrive::trellis
