#pragma once

#include <array>
#include <optional>
#include <string_view>

#include "spec/panel.h"
#include "vpanel/rules.h"

namespace paneldrive {

// clang-format off
/// What the virtual panel measures, in the order of the report's table.
enum class Figure {
    Clock, Duty, Jitter, Setup, Hold, HTotal, HActive, HFront, HSync, HBack, HSyncPlusBack,
    VTotal, VActive, VFront, VSync, VBack, FrameRate, T2, T5, T6, T3, T4, Count
};
// clang-format on

/// A figure, and what it is held to.
struct Gauge {
    Rule rule;
    std::string_view label, unit;
    Range limit;
    bool assumed = false;               ///< No datasheet gave the limit.
    std::optional<double> driven = {};  ///< It must also be exactly this.
};

using Gauges = std::array<Gauge, static_cast<std::size_t>(Figure::Count)>;

[[nodiscard]] Gauges gaugesFor(const Panel& panel, const std::optional<Mode>& driven);

}  // namespace paneldrive
