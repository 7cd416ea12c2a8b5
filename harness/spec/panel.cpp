#include "spec/panel.h"

#include <fmt/core.h>

namespace paneldrive {

std::optional<Flaw> findBrokenLimit(const Panel& panel, const Mode& mode) {
    const double channels = panel.link.channels;
    const std::array<std::pair<Range Limits::*, double>, 11> values{{
        {&Limits::clockKhz, mode.pixelClockKhz / channels},
        {&Limits::hTotal, mode.htotal() / channels},
        {&Limits::hFront, mode.hfront / channels},
        {&Limits::hSync, mode.hsync / channels},
        {&Limits::hBack, mode.hback / channels},
        {&Limits::hSyncPlusBack, (mode.hsync + mode.hback) / channels},
        {&Limits::vTotal, mode.vtotal()},
        {&Limits::vFront, mode.vfront},
        {&Limits::vSync, mode.vsync},
        {&Limits::vBack, mode.vback},
        {&Limits::frameHz, mode.frameHz()},
    }};
    for (const auto& [limit, value] : values) {
        const Range& range = panel.limits.*limit;
        if (range.admits(value)) continue;
        const std::string key(keyOf(limit));
        return Flaw{
            key, fmt::format("the mode makes {} {}, but its limit is {}", key, decimal(value), range.text())};
    }
    return std::nullopt;
}

}  // namespace paneldrive
