#pragma once

#include <array>
#include <string_view>

#include "model/word_batch.h"
#include "vpanel/word_layout.h"

namespace paneldrive {

// clang-format off
enum class Fault {
    LanesSwapped, PairInverted, ClockInverted, CableReversed, LaneStuck, BitsReversed, ClockSlip,
    ChannelsSwapped, WrongMapping, Only18Bits, ColoursSwapped, PixelsShifted,
};
// clang-format on

struct FaultName {
    std::string_view name;
    std::string_view summary;
};

inline constexpr std::array<FaultName, 12> faultNames{{
    {"lanes_swapped", "lanes 0 and 1 change places; on parallel RGB, the top bits of green and blue"},
    {"pair_inverted", "lane 1 has its + and - wires crossed"},
    {"clock_inverted", "the clock lane has its + and - wires crossed"},
    {"cable_reversed", "the data lanes are in reverse order, and every pair is inverted"},
    {"lane_stuck", "lane 0 stays low; on parallel RGB, the top bit of blue"},
    {"bits_reversed", "each lane sends slot 6 first; on parallel RGB, each colour's bits are reversed"},
    {"clock_slip", "the clock lane is one slot early"},
    {"channels_swapped", "each channel carries the other's pixel"},
    {"wrong_mapping", "VESA into a JEIDA panel, or the reverse"},
    {"only_18_bits", "jeida-18 into a vesa-24 panel"},
    {"colours_swapped", "red and blue change places"},
    {"pixels_shifted", "the colour is three clocks behind DE"},
}};

/// In any letter case, with dashes or underscores.
[[nodiscard]] Fault findFault(std::string_view name);

/// Breaks a link on purpose, between the core and the PHY.
class FaultInjector {
public:
    /// Throws an Error if this link cannot have the fault, or its words alone cannot show it.
    FaultInjector(Fault fault, const Link& link, bool wordLevel);

    /// What the core is told to send: a wrong mapping is its own doing.
    [[nodiscard]] Mapping mappingToSend() const;
    void inject(WordBatch& batch);

private:
    [[nodiscard]] Word broken(Word word);
    [[nodiscard]] Word exchanged(Word word, int lane, int other) const;
    [[nodiscard]] Word recoloured(Word word) const;

    Fault fault_;
    WordLayout layout_;
    std::array<Word, 3> past_{};  // the latest first
};

}  // namespace paneldrive
