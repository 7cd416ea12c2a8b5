#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "formats/source.h"

namespace paneldrive {

/// Every timing node of Linux's panel-timing and display-timings bindings, if the text has one.
[[nodiscard]] std::optional<Source> readDeviceTree(std::string_view text, const std::string& origin);

}  // namespace paneldrive
