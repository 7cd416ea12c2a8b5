#pragma once

#include <optional>
#include <string>
#include <vector>

#include "picture/picture.h"
#include "vpanel/word_layout.h"

namespace paneldrive {

/// A warning that names the faults which the marked `lines` of `picture` would not show, if there are any.
[[nodiscard]] std::optional<std::string> blindSpots(const Picture& picture, const WordLayout& layout,
                                                    int width, const std::vector<bool>& lines);

/// A warning that names the lanes which never move while others do. Only a picture could tell if they should.
[[nodiscard]] std::optional<std::string> stillLanes(const WordLayout& layout, const Activity& seen);

}  // namespace paneldrive
