#pragma once

#include <array>
#include <optional>
#include <span>
#include <vector>

#include "vpanel/context.h"
#include "vpanel/scoreboard.h"

namespace paneldrive {

/// Checks that the two wires of each LVDS pair are opposite, from the first active line until the clock
/// stops. Before and after that, a driver may be in reset or switched off.
class PairWatch {
public:
    explicit PairWatch(const Context& context);

    /// Takes up the pins that `context` now has.
    void connect(const Context& context);
    /// `words` are what the receiver made of `samples`.
    void watch(std::span<const PinSample> samples, std::span<const TimedWord> words);
    /// The record has ended, or with `switchedOff` the link has.
    void stop(bool switchedOff);
    /// Call it after stop().
    void report(Scoreboard& scoreboard, Result& result);

private:
    /// A time in which a pair's wires were equal, or only one of them was X or Z.
    struct Mismatch {
        int pinBit;
        Ps from, to;
    };

    void take(const PinSample& sample);
    void measure(const Mismatch& mismatch);
    [[nodiscard]] std::string namesOf(std::uint64_t pins) const;

    const WordLayout* layout_;
    std::uint64_t pairs_ = 0, supply_ = 0;
    Ps resolution_;
    Scoreboard scoreboard_;

    std::uint64_t mismatched_ = 0, failed_ = 0, highWhileOff_ = 0;
    std::array<Ps, 64> since_{};
    std::vector<Mismatch> ended_;  // but not yet known to lie within the video or outside it
    std::optional<Ps> firstLine_;
    Ps lastWord_ = 0, period_ = 0;
    bool blanking_ = false;
};

}  // namespace paneldrive
