#pragma once

#include <optional>
#include <unordered_map>

#include "family/ecp5/trellis.h"

namespace paneldrive::trellis {

/// A wire that spans the die lies at the top left, and its name starts with "G_".
struct Wire {
    Place place;
    std::string name;

    [[nodiscard]] std::string key() const {
        return name + "@" + std::to_string(place.x) + "," + std::to_string(place.y);
    }
};

/// Follows wires back through the switches that a bitstream sets.
class Routing {
public:
    explicit Routing(const Chip& chip);

    /// The wire that drives this one, if any does.
    [[nodiscard]] std::optional<Wire> stepBack(const Wire& wire) const;
    /// Where the steps back end: at a cell's output, or at a wire that nothing drives.
    [[nodiscard]] Wire sourceOf(Wire wire) const;

private:
    struct Join {
        const TileType* type;
        Place sinkOffset;
        std::string source;
    };

    [[nodiscard]] std::optional<Wire> wireNamed(Place tile, std::string_view name) const;
    [[nodiscard]] std::optional<Wire> clockStepBack(const Wire& wire) const;

    const Chip* chip_;
    std::unordered_map<std::string, Wire> sources_;     // by Wire::key()
    std::unordered_multimap<std::string, Join> joins_;  // by the sink's name: too many to place beforehand
};

}  // namespace paneldrive::trellis
