#pragma once

#include <cstdint>
#include <span>

#include "spec/pins.h"

namespace paneldrive {

/// What one link clock carried. LVDS: the lane at place n is in bits 7n+6 (slot 0) down to 7n.
/// Parallel RGB: the pins, as in a PinSample. The receiver's remarks lie above both.
using Word = std::uint64_t;

namespace remark {
inline constexpr Word controlUnknown = 1ULL << 56;  ///< DE, HS or VS was X or Z.
inline constexpr Word colourUnknown = 1ULL << 57;
inline constexpr Word clockInverted = 1ULL << 58;  ///< The next bit says the same of the second channel.
inline constexpr Word secondMissing = 1ULL << 60;  ///< The second channel gave no word for this clock.
inline constexpr Word restart = 1ULL << 61;        ///< The first word since the receiver locked.
inline constexpr Word clockUnknown = 1ULL << 62;
inline constexpr Word race = 1ULL << 63;  ///< A bit moved at the very instant at which it was taken.
inline constexpr Word all = 0xFFULL << 56;
}  // namespace remark

struct TimedWord {
    Ps time = 0;
    Word bits = 0;
};

/// Words that follow each other without a pause.
struct WordBlock {
    std::span<const Word> words;
    Ps first = 0, last = 0;     ///< The times of the first and the last.
    const Ps* times = nullptr;  ///< Of each, if they are not evenly spaced.

    [[nodiscard]] Ps timeOf(std::ptrdiff_t index) const {
        if (times != nullptr) return times[index];
        return words.size() < 2 ? first : first + (last - first) * index / (std::ssize(words) - 1);
    }
};

/// Which bits have ever been high, and which low.
struct Activity {
    Word high = 0, low = 0;

    void take(Word word) {
        high |= word;
        low |= ~word;
    }
    [[nodiscard]] Word moved() const { return high & low; }
};

inline constexpr int slots = 7;
inline constexpr int placesPerChannel = 4;
inline constexpr int lanePlaces = 8;
inline constexpr unsigned wholeWord = 0x7F;

[[nodiscard]] constexpr unsigned laneWord(Word bits, int place) {
    return bits >> (slots * place) & wholeWord;
}
[[nodiscard]] constexpr Word atPlace(unsigned word, int place) { return Word{word} << (slots * place); }

/// One slot of every lane.
[[nodiscard]] constexpr Word everyLane(int slot) { return 0x0002040810204081ULL << (slots - 1 - slot); }

/// Every lane of one channel.
[[nodiscard]] constexpr Word channelBits(int channel) { return Word{0xFFFFFFF} << (28 * channel); }

/// Every lane with its slots in the other order.
[[nodiscard]] constexpr Word reversedSlots(Word bits) {
    Word reversed = bits & remark::all;
    for (int slot = 0; slot < slots; ++slot)
        reversed |= (bits & everyLane(slot)) >> (slots - 1 - slot) << slot;
    return reversed;
}

/// The seven slots of each lane that begin `offset` (0 to 6) slots into `word` and run on into `next`.
[[nodiscard]] constexpr Word straddling(Word word, Word next, int offset) {
    const Word low = everyLane(slots - 1) * ((1U << offset) - 1);
    return (word << offset & ~low & ~remark::all) | (next >> (slots - offset) & low);
}

}  // namespace paneldrive
