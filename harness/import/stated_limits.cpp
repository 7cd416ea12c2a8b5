#include "import/stated_limits.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "formats/device_tree_names.h"

namespace paneldrive {
namespace {

/// The link clocks or lines that a triple spans, in whatever order it stands.
Range spanOf(const Range& stated, double typical, double pixels, double cap) {
    const double first = std::min(stated.min.value_or(typical), cap);
    const double last = std::min(stated.max.value_or(typical), cap);
    return {std::min(std::ceil(std::min(first, last) / pixels), typical / pixels),
            std::max(std::floor(std::max(first, last) / pixels), typical / pixels)};
}

void takeClock(const Range& stated, Panel& panel) {
    if (stated.min == stated.max) return;  // one value three times is no range, and no PLL could meet it
    panel.limits.clockKhz = spanOf(stated, panel.mode.pixelClockKhz, panel.link.channels, maxPixelClockKhz);
    panel.assumed.erase("limits.clock_khz");
}

/// `front` is the front porch's place in `modeFields`; the sync and the back porch follow it.
void takeAxis(const SourceTiming& timing, std::size_t front, double pixels, Range Limits::*syncPlusBack,
              Range Limits::*total, Panel& panel) {
    const auto typical = [&](std::size_t n) { return 1.0 * (panel.mode.*modeFields[n].value); };
    const auto take = [&](Range Limits::*limit, const Range& stated, double typ, bool widensTotal) {
        if (!stated.given()) return;
        const Range span = spanOf(stated, typ, pixels, maxTotal);
        if (!panel.link.deOnly) panel.limits.*limit = span;
        if (!widensTotal) return;
        Range& whole = panel.limits.*total;
        whole = {whole.min.value_or(0) + span.min.value_or(0) - typ / pixels,
                 whole.max.value_or(0) + span.max.value_or(0) - typ / pixels};
        panel.assumed.erase(fmt::format("limits.{}", keyOf(total)));
    };
    const Range &sync = timing.ranges[front + 1], &back = timing.ranges[front + 2];
    // A back porch that shrinks as the sync grows says that the panel counts from the sync's start.
    const bool traded = back.min > back.max;
    for (std::size_t n = front; n < front + 3; ++n)
        take(timingProperties[n].limit, timing.ranges[n], typical(n), n == front || !traded);
    if (!traded) return;
    const double width = typical(front + 1);
    take(syncPlusBack,
         {sync.min.value_or(width) + back.min.value_or(0), sync.max.value_or(width) + back.max.value_or(0)},
         width + typical(front + 2), true);
}

}  // namespace

void takeStatedLimits(const SourceTiming& timing, Panel& panel) {
    constexpr std::size_t hfront = 2, vfront = 6;
    takeClock(timing.ranges[0], panel);
    takeAxis(timing, hfront, panel.link.channels, &Limits::hSyncPlusBack, &Limits::hTotal, panel);
    takeAxis(timing, vfront, 1, &Limits::vSyncPlusBack, &Limits::vTotal, panel);
    for (const auto& [key, member, meaning] : powerFields) {
        const auto least = timing.leastMs.find(std::string(key));
        if (least == timing.leastMs.end()) continue;
        panel.power.*member = {.min = least->second};
        panel.assumed.erase(fmt::format("power.{}", key));
    }
}

}  // namespace paneldrive
