#pragma once

#include <array>
#include <span>
#include <vector>

#include "vpanel/diagnosis/lane_match.h"
#include "vpanel/expectations.h"

namespace paneldrive {

/// Finds which LVDS pins carry the clocks, for a cable that has put one on a data lane.
class ClockFinder {
public:
    ClockFinder(const Link& link, const Expectations& expectations);

    /// Returns how many of `samples` it needed, which is all of them until settled().
    std::size_t watch(std::span<const PinSample> samples);
    [[nodiscard]] bool settled() const { return settled_; }
    /// For each channel: the data lane on which its clock was found, or -1.
    [[nodiscard]] const std::array<int, 2>& onLane() const { return onLane_; }
    /// `sample`, with each such lane and its clock pin exchanged.
    [[nodiscard]] PinSample rewired(PinSample sample) const;
    /// Clock pins that never moved while data did.
    [[nodiscard]] std::vector<Diagnosis> stuckClocks() const;

private:
    struct Pin {
        std::uint64_t mask = 0;
        Ps rise = 0, fall = 0, period = 0;
        int steady = 0;  ///< Cycles in a row that a clock could have made.
        std::int64_t rises = 0;
    };

    void rose(Pin& pin, Ps time) const;
    void decide();

    std::vector<Pin> clocks_, lanes_;
    Ps resolution_;
    std::uint64_t levels_ = 0;
    std::array<int, 2> onLane_{-1, -1};
    bool settled_;
};

}  // namespace paneldrive
