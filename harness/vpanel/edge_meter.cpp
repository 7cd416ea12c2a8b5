#include "vpanel/edge_meter.h"

#include <algorithm>

namespace paneldrive {

EdgeMeter::Lock EdgeMeter::takeOdd(const Cycle& cycle) {
    const Ps before = period_;
    period_ = cycle.period;
    if (!locked_) {
        locked_ =
            4 * std::abs(cycle.period - before) <= before + 4 * resolution_ && cycle.period <= 2 * before;
        return locked_ ? Lock::Gained : Lock::None;
    }
    if (cycle.period > pauseCycles * before) {
        unlock();
        return Lock::None;
    }
    if (std::abs(cycle.period - before) > before / 4 + 2 * resolution_) {
        scoreboard_->breach(
            Rule::ClockFrequency, cycle.start,
            "a clock cycle of {} ps follows one of {} ps, but may differ by a quarter at most", cycle.period,
            before);
    }
    return Lock::Held;
}

void EdgeMeter::record(const Cycle& cycle, Ps jitter, double duty) {
    const auto rounding = static_cast<double>(roundingOf(resolution_));
    const auto passes = [&](Quantity quantity, auto value, double doubt) {
        scoreboard_->measure(quantity, static_cast<double>(value), cycle.start, doubt);
        return scoreboard_->limitCheck(quantity).limit.admits(static_cast<double>(value), doubt);
    };
    if (cycle.setup < goodSetup_ && passes(Quantity::Setup, cycle.setup, rounding)) goodSetup_ = cycle.setup;
    if (cycle.hold < goodHold_ && passes(Quantity::Hold, cycle.hold, rounding)) goodHold_ = cycle.hold;
    if (jitter > goodJitter_ && passes(Quantity::Jitter, jitter, 2 * rounding)) goodJitter_ = jitter;
    if ((duty < goodDutyLeast_ || duty > goodDutyMost_) &&
        passes(Quantity::Duty, duty, 100 * rounding / static_cast<double>(cycle.period))) {
        goodDutyLeast_ = std::min(goodDutyLeast_, duty);
        goodDutyMost_ = std::max(goodDutyMost_, duty);
    }
}

}  // namespace paneldrive
