#pragma once

#include <string_view>

#include "live/view.h"

namespace paneldrive {

/// The room that a character takes, at a scale of 1.
inline constexpr Size characterSize{6, 10};

/// Draws a line of ASCII, as far as it fits in `image`. Any other character is a box.
void drawText(std::string_view text, Rgb colour, Point corner, int scale, Image& image);

}  // namespace paneldrive
