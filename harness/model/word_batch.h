#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "core_model.h"
#include "spec/pins.h"

namespace paneldrive {

/// The core's outputs over a span of time in which only its words change.
struct WordBatch {
    static constexpr std::size_t capacity = 1 << 14;

    Ps time = 0;
    CoreModel::Status status;
    std::size_t count = 0;  ///< Of words; none while the link clock is stopped.
    std::vector<std::uint64_t> words = std::vector<std::uint64_t>(capacity);
    std::vector<std::uint16_t> beside = std::vector<std::uint16_t>(capacity);

    // What the PHY makes of them: its pins before the first edge, and each channel's lanes after every edge.
    std::uint64_t restingPins = 0;
    std::array<std::vector<std::uint8_t>, 2> lanes;

    /// Each edge is placed from the start of the link clock, so that rounding does not add up.
    struct Clock {
        Ps origin = 0;
        std::int64_t firstWord = 0;
        double periodPs = 0;

        /// `word` counts from this batch's first.
        [[nodiscard]] Ps timeOf(std::int64_t word) const {
            return origin + static_cast<Ps>(static_cast<double>(firstWord + word) * periodPs);
        }
    } clock;

    [[nodiscard]] std::uint64_t powerPins() const { return status.power * pin::supply; }
};

}  // namespace paneldrive
