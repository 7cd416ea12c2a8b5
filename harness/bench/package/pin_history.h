#pragma once

#include <map>
#include <span>

#include "bench/package/taps.h"
#include "spec/pins.h"

namespace paneldrive {

/// What the pins have done, for a run in which the panel saw no frame.
class PinHistory {
public:
    void watch(std::span<const PinSample> samples);

    /// A pin that only leaves its idle level does not count.
    [[nodiscard]] bool linkHasStarted() const { return linkChanges_ > 64; }
    /// "panel_vcc_en (ball E14) rose at 520 ms; lvds_clk (ball H4) stayed low"
    [[nodiscard]] std::string text(const std::vector<Tap>& taps) const;

private:
    std::uint64_t levels_ = 0, rose_ = 0, fell_ = 0;
    std::map<std::uint64_t, Ps> firstRises_;  // by the pins that rose together
    std::int64_t linkChanges_ = 0;
};

}  // namespace paneldrive
