#pragma once

#include <array>
#include <memory>
#include <string_view>

#include "picture/picture.h"

namespace paneldrive {

struct PatternName {
    std::string_view name;
    std::string_view summary;
};

/// In the order of pd_pattern's `i_pattern`.
inline constexpr std::array<PatternName, 16> patterns{{
    {"noise", "moves every bit, and differs from frame to frame"},
    {"border", "a one-pixel frame with a colour in each corner"},
    {"bars", "the eight basic colours"},
    {"ramps", "64 steps of red, green, blue and grey"},
    {"stripes", "vertical stripes, one subpixel wide"},
    {"checker", "32 by 36 cells of black and white"},
    {"two-dot", "subpixels that alternate across, and every two lines down"},
    {"crosstalk", "grey 32 with a black box over the middle half"},
    {"black", "solid"},
    {"blue", "solid"},
    {"green", "solid"},
    {"cyan", "solid"},
    {"red", "solid"},
    {"magenta", "solid"},
    {"yellow", "solid"},
    {"white", "solid"},
}};

/// A pattern's number from its name, in any letter case.
[[nodiscard]] int findPattern(std::string_view name);

[[nodiscard]] std::shared_ptr<const Picture> patternPicture(int pattern, int width, int height);

}  // namespace paneldrive
