#pragma once

#include <deque>

#include "vpanel/scoreboard.h"

namespace paneldrive {

/// Measures how fast a clock's period moves from one extreme to the other, as a spread spectrum moves it.
class ModulationMeter {
public:
    ModulationMeter(const Limits& limits, Ps resolution, Scoreboard& scoreboard);

    /// Takes each cycle of a clock that is locked.
    void take(Ps start, Ps period);
    void unlock() { periods_.clear(); }

private:
    [[nodiscard]] double cyclesBetweenExtremes() const;

    Range swing_;
    std::size_t window_;
    Ps rounding_;
    Scoreboard* scoreboard_;
    std::deque<Ps> periods_;
    Ps least_ = 0, most_ = 0;  // no period in the window lies outside these
};

}  // namespace paneldrive
