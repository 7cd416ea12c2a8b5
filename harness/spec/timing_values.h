#pragma once

#include <array>
#include <utility>

#include "spec/panel.h"

namespace paneldrive {

/// What `mode` makes of each limit that a mode can break, in that limit's units.
[[nodiscard]] inline auto timingValuesOf(const Mode& mode, const Link& link) {
    const double channels = link.channels;
    return std::to_array<std::pair<Range Limits::*, double>>({
        {&Limits::clockKhz, mode.pixelClockKhz / channels},
        {&Limits::hTotal, mode.htotal() / channels},
        {&Limits::hBlank, (mode.htotal() - mode.hactive) / channels},
        {&Limits::hFront, mode.hfront / channels},
        {&Limits::hSync, mode.hsync / channels},
        {&Limits::hBack, mode.hback / channels},
        {&Limits::hSyncPlusBack, (mode.hsync + mode.hback) / channels},
        {&Limits::vTotal, mode.vtotal()},
        {&Limits::vBlank, mode.vtotal() - mode.vactive},
        {&Limits::vFront, mode.vfront},
        {&Limits::vSync, mode.vsync},
        {&Limits::vBack, mode.vback},
        {&Limits::vSyncPlusBack, mode.vsync + mode.vback},
        {&Limits::frameHz, mode.frameHz()},
    });
}

}  // namespace paneldrive
