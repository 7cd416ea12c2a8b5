#pragma once

#include <optional>
#include <string>
#include <vector>

#include "picture/picture.h"
#include "spec/link.h"

namespace paneldrive {

/// A warning that names the faults which the marked `lines` of `picture` would not show, if there are any.
[[nodiscard]] std::optional<std::string> blindSpots(const Picture& picture, const Link& link, int width,
                                                    const std::vector<bool>& lines);

}  // namespace paneldrive
