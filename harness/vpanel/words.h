#pragma once

#include <cstdint>

#include "spec/pins.h"

namespace paneldrive {

/// What one link clock carried. LVDS: the lane at place n is in bits 7n+6 (slot 0) down to 7n.
/// TTL: the pins, as in a PinSample.
struct RawWord {
    Ps time = 0;
    std::uint64_t bits = 0;
    std::uint64_t unknown = 0;
};

inline constexpr int slots = 7;
inline constexpr int lanePlaces = 8;
inline constexpr unsigned wholeWord = 0x7F;
inline constexpr unsigned clockWord = 0b1100011;

[[nodiscard]] constexpr unsigned laneWord(std::uint64_t bits, int place) {
    return bits >> (slots * place) & wholeWord;
}
[[nodiscard]] constexpr std::uint64_t atPlace(unsigned word, int place) {
    return std::uint64_t{word} << (slots * place);
}

/// A word with its slots in the other order.
[[nodiscard]] constexpr unsigned reversedWord(unsigned word) {
    unsigned reversed = 0;
    for (int slot = 0; slot < slots; ++slot) reversed |= (word >> slot & 1) << (slots - 1 - slot);
    return reversed;
}

}  // namespace paneldrive
