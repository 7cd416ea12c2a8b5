#include "vpanel/modulation_meter.h"

#include <algorithm>

namespace paneldrive {

ModulationMeter::ModulationMeter(const Limits& limits, Ps resolution, Scoreboard& scoreboard)
    : swing_(limits.modulationSwingPs),
      window_(static_cast<std::size_t>(limits.modulationCycles.max.value_or(2))),
      rounding_(2 * roundingOf(resolution)),
      scoreboard_(&scoreboard) {}

void ModulationMeter::take(Ps start, Ps period) {
    if (periods_.empty()) least_ = most_ = period;
    periods_.push_back(period);
    if (periods_.size() == window_) scoreboard_->measure(Quantity::Modulation, 0, start);
    if (periods_.size() > window_) periods_.pop_front();
    least_ = std::min(least_, period);
    most_ = std::max(most_, period);
    const auto swings = [&] { return most_ != least_ && swing_.admits(static_cast<double>(most_ - least_)); };
    if (periods_.size() < window_ || !swings()) return;

    const auto [least, most] = std::minmax_element(periods_.begin(), periods_.end());
    least_ = *least;
    most_ = *most;
    if (!swings()) return;
    const double cycles = cyclesBetweenExtremes();
    const double rate = static_cast<double>(most_ - least_) / cycles;
    const bool certain = swing_.admits(static_cast<double>(most_ - least_ - rounding_));
    scoreboard_->measure(Quantity::Modulation, rate, start,
                         certain ? static_cast<double>(rounding_) / cycles : rate);
}

/// Where the period stays at an extreme, the transition begins as it leaves.
double ModulationMeter::cyclesBetweenExtremes() const {
    auto fewest = std::ssize(periods_);
    auto atLeast = -fewest;
    auto atMost = -fewest;
    for (std::ptrdiff_t n = 0; n < std::ssize(periods_); ++n) {
        if (periods_[n] != least_ && periods_[n] != most_) continue;
        (periods_[n] == least_ ? atLeast : atMost) = n;
        fewest = std::min(fewest, n - std::min(atLeast, atMost));
    }
    return static_cast<double>(fewest);
}

}  // namespace paneldrive
