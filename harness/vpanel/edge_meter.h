#pragma once

#include <cstdlib>
#include <limits>

#include "vpanel/modulation_meter.h"

namespace paneldrive {

/// Locks to a clock, as a receiver's PLL does, and measures its cycles and the eye of its data.
class EdgeMeter {
public:
    static constexpr Ps unmeasured = std::numeric_limits<Ps>::max();
    static constexpr int pauseCycles = 8;  ///< A clock that is still for longer has stopped.

    struct Cycle {
        Ps start = 0, period = 0, high = 0;
        Ps setup = unmeasured, hold = unmeasured;
    };
    enum class Lock { None, Gained, Held };

    EdgeMeter(const Limits& limits, Ps resolution, Scoreboard& scoreboard)
        : scoreboard_(&scoreboard), resolution_(resolution) {
        if (limits.modulationPs.given()) modulation_.emplace(limits, resolution, scoreboard);
    }

    /// Takes every cycle. Those without lock, as the clock starts or across a pause, are not checked.
    Lock take(const Cycle& cycle) {
        const Ps change = std::abs(cycle.period - period_);
        if (!locked_ || 4 * change > period_) [[unlikely]]
            return takeOdd(cycle);
        period_ = cycle.period;
        if (modulation_) modulation_->take(cycle.start, cycle.period);
        // The scoreboard is slow, and needs to hear only of new extremes and of breaches.
        const double duty = 100.0 * static_cast<double>(cycle.high) / static_cast<double>(cycle.period);
        if (cycle.setup < goodSetup_ || cycle.hold < goodHold_ || change > goodJitter_ ||
            duty < goodDutyLeast_ || duty > goodDutyMost_) [[unlikely]]
            record(cycle, change, duty);
        return Lock::Held;
    }

    /// The least that have passed. A cycle need not state a setup or a hold that is no less.
    [[nodiscard]] Ps narrowestSetup() const { return goodSetup_; }
    [[nodiscard]] Ps narrowestHold() const { return goodHold_; }

    /// The clock has gone.
    void unlock() {
        locked_ = false;
        period_ = 0;
        if (modulation_) modulation_->unlock();
    }

private:
    Lock takeOdd(const Cycle& cycle);
    void record(const Cycle& cycle, Ps jitter, double duty);

    Scoreboard* scoreboard_;
    Ps resolution_;
    std::optional<ModulationMeter> modulation_;
    Ps period_ = 0;
    bool locked_ = false;
    // The worst values that have passed.
    Ps goodSetup_ = unmeasured, goodHold_ = unmeasured, goodJitter_ = -1;
    double goodDutyLeast_ = 100, goodDutyMost_ = 0;
};

}  // namespace paneldrive
