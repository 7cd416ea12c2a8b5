#pragma once

#include <cstddef>
#include <cstdint>

#include "Serialiser.h"

namespace paneldrive {

/// What pd_serialiser takes for one link clock: four data lanes and the clock lane, and above them reset.
inline constexpr std::uint64_t serialiserReset = 1ULL << 35;

/// Sends `count` such words. Its lanes after each edge go to `lanes`, seven for a word.
void serialise(Serialiser& model, const std::uint64_t* words, std::size_t count, std::uint8_t* lanes);

}  // namespace paneldrive
