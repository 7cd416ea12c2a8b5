#pragma once

#include <array>
#include <string_view>

#include "spec/panel.h"

namespace paneldrive {

/// A parameter of Linux's panel-timing binding, and the limit that its triple stands for.
struct TimingProperty {
    std::string_view name;
    Range Limits::*limit;
};

/// In the order of `modeFields`.
inline constexpr std::array<TimingProperty, modeFields.size()> timingProperties{
    {{"clock-frequency", &Limits::clockKhz},
     {"hactive", nullptr},
     {"hfront-porch", &Limits::hFront},
     {"hsync-len", &Limits::hSync},
     {"hback-porch", &Limits::hBack},
     {"vactive", nullptr},
     {"vfront-porch", &Limits::vFront},
     {"vsync-len", &Limits::vSync},
     {"vback-porch", &Limits::vBack}}};

}  // namespace paneldrive
