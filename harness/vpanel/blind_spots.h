#pragma once

#include <optional>
#include <string>
#include <vector>

#include "vpanel/context.h"

namespace paneldrive {

/// A warning that names the faults which the picture's marked `lines` would not show, if there are any.
[[nodiscard]] std::optional<std::string> blindSpots(const Context& context, const std::vector<bool>& lines);

/// A warning that names the lanes which never move while others do. Only a picture could tell if they should.
[[nodiscard]] std::optional<std::string> stillLanes(const WordLayout& layout, const Activity& seen);

}  // namespace paneldrive
