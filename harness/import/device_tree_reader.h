#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "import/source.h"

namespace paneldrive {

/// Every timing node of Linux's panel-timing and display-timings bindings, if the text has one.
/// `advice` ends the refusal of a timing that lacks a value.
[[nodiscard]] std::optional<Source> readDeviceTree(std::string_view text, const std::string& origin,
                                                   std::string_view advice);

}  // namespace paneldrive
