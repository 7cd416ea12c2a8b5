#pragma once

#include <array>
#include <cstdint>
#include <string_view>

namespace paneldrive {

/// What a source has as i_keys: a bit for each key that is down.
using KeyBits = std::uint8_t;

/// From bit 0.
inline constexpr std::array<std::string_view, 8> keyNames{"up", "down", "left",   "right",
                                                          "a",  "b",    "select", "start"};

}  // namespace paneldrive
