#include "bench/package/pin_history.h"

#include <cmath>

#include "base/text.h"
#include "spec/range.h"

namespace paneldrive {

void PinHistory::watch(std::span<const PinSample> samples) {
    for (const PinSample& sample : samples) {
        if (const std::uint64_t first = sample.levels & ~rose_; first != 0) firstRises_[first] = sample.time;
        if (((sample.levels ^ levels_) & pin::link) != 0) ++linkChanges_;
        rose_ |= sample.levels;
        fell_ |= levels_ & ~sample.levels;
        levels_ = sample.levels;
    }
}

std::string PinHistory::text(const std::vector<Tap>& taps) const {
    std::map<std::string, std::vector<std::string>> alike;
    for (const Tap& tap : taps) {
        if (tap.isNegative()) continue;
        std::string deed = "stayed low";
        for (const auto& [risen, time] : firstRises_) {
            if ((risen & tap.pin) == 0) continue;
            const std::string when = decimal(std::round(milliseconds(time) * 10) / 10);
            deed = fmt::format(fmt::runtime((fell_ & tap.pin) == 0       ? "rose at {} ms and stayed high"
                                            : (tap.pin & pin::link) == 0 ? "rose at {} ms and fell again"
                                                                         : "moved from {} ms"),
                               when);
        }
        // A parallel link's data pins come last, where a long list loses them first.
        std::vector<std::string>& pins = alike[deed];
        const auto isData = [](const std::string& name) { return name.starts_with("ttl_data"); };
        pins.insert(isData(tap.role) ? pins.end() : std::ranges::find_if(pins, isData), tap.text());
    }
    constexpr std::size_t mostNamed = 8;
    std::vector<std::string> parts;
    parts.reserve(alike.size());
    for (const auto& [deed, pins] : alike) parts.push_back(abridged(pins, mostNamed, ", ") + " " + deed);
    return joined(parts, "; ");
}

}  // namespace paneldrive
