#pragma once

#include <array>
#include <optional>
#include <string_view>

#include "vpanel/expectations.h"
#include "vpanel/rules.h"

namespace paneldrive {

// clang-format off
/// What the virtual panel measures, in the order of the report's table.
enum class Quantity {
    Clock, Duty, Jitter, Modulation, Setup, Hold, PairSkew,
    HTotal, HActive, HBlank, HFront, HSync, HBack, HSyncPlusBack, HPolarity,
    VTotal, VActive, VBlank, VFront, VSync, VBack, VSyncPlusBack, VPolarity, FrameRate,
    T2, EnableOn, T5, T6, EnableOff, T3, T4,
    DdcClock, DdcLow, DdcHigh, DdcStartSetup, DdcStartHold, DdcDataSetup, DdcStopSetup, DdcBusFree,
    DdcSlowOutput, DdcFastOutput, Count
};
// clang-format on

/// A quantity, and what it is checked against.
struct LimitCheck {
    Rule rule;
    std::string_view label, unit;
    Range limit;
    bool assumed = false;               ///< No datasheet gave the limit.
    std::optional<double> driven = {};  ///< It must also be exactly this.
    bool presumed = false;  ///< The panel counts it out itself, so a value that fits proves nothing.

    /// A value as reports give it. A polarity, which is 1 or 0, has no unit.
    [[nodiscard]] std::string text(double value) const {
        return !unit.empty() ? decimal(value) : value != 0 ? "positive" : "negative";
    }
};

using LimitChecks = std::array<LimitCheck, static_cast<std::size_t>(Quantity::Count)>;

/// How far rounding to `resolution` may have moved an edge. Times in whole picoseconds count as exact.
[[nodiscard]] constexpr Ps roundingOf(Ps resolution) { return resolution == 1 ? 0 : resolution; }

[[nodiscard]] LimitChecks limitChecksFor(const Panel& panel, const Expectations& expectations);

}  // namespace paneldrive
