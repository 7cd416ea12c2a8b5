#include "vpanel/diagnosis/clock_finder.h"

#include <algorithm>
#include <cstdlib>

namespace paneldrive {
namespace {
constexpr int cyclesToTrust = 16;
constexpr int cyclesToRewire = 48;
}  // namespace

ClockFinder::ClockFinder(const Link& link, const Expectations& expectations)
    : clocks_{{pin::clock}}, resolution_(expectations.resolution), settled_(link.isParallel()) {
    if (link.channels == 2 && expectations.has(pin::clock2)) clocks_.push_back({pin::clock2});
    for (int lane = 0; !link.isParallel() && lane < link.dataPins(); ++lane)
        lanes_.push_back({1ULL << link.placeOfLane(lane)});
}

std::size_t ClockFinder::watch(std::span<const PinSample> samples) {
    std::size_t used = 0;
    for (; used < samples.size() && !settled_; ++used) {
        const PinSample& sample = samples[used];
        const std::uint64_t moved = sample.levels ^ levels_;
        levels_ = sample.levels;
        for (auto* pins : {&clocks_, &lanes_}) {
            for (Pin& pin : *pins) {
                if ((moved & levels_ & pin.mask) != 0) rose(pin, sample.time);
                if ((moved & ~levels_ & pin.mask) != 0) pin.fall = sample.time;
            }
        }
        decide();
    }
    return used;
}

void ClockFinder::rose(Pin& pin, Ps time) const {
    const Ps period = time - pin.rise;
    const bool even = std::abs(pin.fall - pin.rise - period / 2) <= period / 7;
    pin.steady = even && std::abs(period - pin.period) <= period / 10 + 2 * resolution_ ? pin.steady + 1 : 0;
    pin.period = period;
    pin.rise = time;
    ++pin.rises;
}

void ClockFinder::decide() {
    const auto doubtful = [](const Pin& pin) { return pin.steady < cyclesToTrust; };
    const auto clocklike = [](const Pin& pin) { return pin.steady >= cyclesToRewire; };
    if (std::ranges::count_if(lanes_, clocklike) < std::ranges::count_if(clocks_, doubtful)) return;
    auto lane = lanes_.begin();
    for (std::size_t channel = 0; channel < clocks_.size(); ++channel) {
        if (!doubtful(clocks_[channel])) continue;
        lane = std::find_if(lane, lanes_.end(), clocklike);
        onLane_[channel] = int(lane++ - lanes_.begin());
    }
    settled_ = true;
}

PinSample ClockFinder::rewired(PinSample sample) const {
    for (std::size_t channel = 0; channel < clocks_.size(); ++channel) {
        if (onLane_[channel] < 0) continue;
        const std::uint64_t both = clocks_[channel].mask | lanes_[onLane_[channel]].mask;
        for (std::uint64_t* pins : {&sample.levels, &sample.unknown}) {
            if ((*pins & both) != 0 && (*pins & both) != both) *pins ^= both;
        }
    }
    return sample;
}

std::vector<Diagnosis> ClockFinder::stuckClocks() const {
    std::vector<Diagnosis> faults;
    const bool dataMoved = std::ranges::any_of(lanes_, [](auto& pin) { return pin.rises > cyclesToTrust; });
    for (std::size_t channel = 0; !settled_ && dataMoved && channel < clocks_.size(); ++channel) {
        if (clocks_[channel].rises > 1) continue;
        faults.push_back(stuckLane(clockLaneName(int(clocks_.size()), int(channel)),
                                   (levels_ & clocks_[channel].mask) != 0));
    }
    return faults;
}

}  // namespace paneldrive
