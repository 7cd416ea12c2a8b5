#pragma once

#include <string>
#include <string_view>

namespace paneldrive {

/// Rewrites each mode that xrandr --verbose spreads over three lines as the X server's log would give it, on
/// the first of them. The lines keep their numbers.
[[nodiscard]] std::string withXrandrModesAsModelines(std::string_view text);

}  // namespace paneldrive
