#include "bench/corners.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "spec/span.h"

namespace paneldrive {
namespace {

/// A line in link clocks, or a frame in lines.
struct Axis {
    int active;
    std::array<int, 3> parts;  ///< Front porch, sync, back porch.
    std::array<Span, 3> spans;
    Span syncPlusBack, totals;

    [[nodiscard]] int total() const { return active + parts[0] + parts[1] + parts[2]; }

    /// Comes as near to `wanted` as the parts' limits allow.
    void resize(int wanted) {
        for (const int part : {2, 1}) {
            parts[part] = spans[part].clamp(syncPlusBack.clamp(parts[1] + parts[2]) - parts[3 - part]);
        }
        for (const int part : {0, 2, 1}) {
            int size = parts[part] + wanted - total();
            if (part != 0) size = syncPlusBack.clamp(size + parts[3 - part]) - parts[3 - part];
            parts[part] = spans[part].clamp(size);
        }
    }
};

enum Knob { Clock, Line, Frame };

class Draft {
public:
    explicit Draft(const Panel& panel)
        : rates(panel.limits.frameHz),
          clocks(
              Span{minPixelClockKhz, maxPixelClockKhz / panel.link.channels}.within(panel.limits.clockKhz)),
          khz(panel.mode.pixelClockKhz / panel.link.channels),
          axes{horizontal(panel), vertical(panel)} {
        if (!panel.link.syncOnly) return;
        for (Axis& axis : axes)
            axis.syncPlusBack.least = axis.syncPlusBack.most = axis.parts[1] + axis.parts[2];
    }

    void set(Knob knob, double value) {
        if (knob == Clock) {
            khz = clocks.clamp(value);
        } else {
            axes[knob - 1].resize(axes[knob - 1].totals.clamp(value));
        }
    }

    /// Turns the knobs, `last` only if the others do not suffice, until the frame rate is legal.
    void keepRate(Knob last) {
        for (const int step : {1, 2, 3}) {
            const auto knob = static_cast<Knob>((last + step) % 3);
            const double rate = khz * 1e3 / axes[0].total() / axes[1].total();
            if (rates.admits(rate)) return;
            const bool slow = rates.min && rate <= *rates.min;
            const double factor = (slow ? rates.min : rates.max).value_or(rate) / rate;
            const double value = knob == Clock ? khz * factor : axes[knob - 1].total() / factor;
            set(knob, slow == (knob == Clock) ? std::ceil(value) : std::floor(value));
        }
    }

    [[nodiscard]] Mode mode(const Panel& panel) const {
        const int n = panel.link.channels;
        const auto& [h, v] = axes;
        Mode drafted = panel.mode;
        drafted.pixelClockKhz = khz * n;
        drafted.hfront = h.parts[0] * n;
        drafted.hsync = h.parts[1] * n;
        drafted.hback = h.parts[2] * n;
        drafted.vfront = v.parts[0];
        drafted.vsync = v.parts[1];
        drafted.vback = v.parts[2];
        return drafted;
    }

    Range rates;
    Span clocks;
    int khz;
    std::array<Axis, 2> axes;

private:
    static Span totalsOf(int active, const Range& blank) {
        return Span{active, active} + Span{1, maxTotal}.within(blank);
    }

    static Axis horizontal(const Panel& panel) {
        const int n = panel.link.channels;
        const Mode& mode = panel.mode;
        const Limits& limits = panel.limits;
        const Span any{0, maxTotal / n};
        return {mode.hactive / n,
                {mode.hfront / n, mode.hsync / n, mode.hback / n},
                {any.within(limits.hFront), Span{std::min(mode.hsync, 1), any.most}.within(limits.hSync),
                 any.within(limits.hBack)},
                any.within(limits.hSyncPlusBack),
                any.within(limits.hTotal) & totalsOf(mode.hactive / n, limits.hBlank)};
    }

    static Axis vertical(const Panel& panel) {
        const Mode& mode = panel.mode;
        const Limits& limits = panel.limits;
        const Span any{0, maxTotal};
        return {mode.vactive,
                {mode.vfront, mode.vsync, mode.vback},
                {any.within(limits.vFront), Span{std::min(mode.vsync, 1), any.most}.within(limits.vSync),
                 any.within(limits.vBack)},
                any.within(limits.vSyncPlusBack),
                any.within(limits.vTotal) & totalsOf(mode.vactive, limits.vBlank)};
    }
};

/// Puts one limited parameter at `value`. Returns the knob that should then be left alone.
Knob pinParameter(Draft& draft, std::string_view key, double value) {
    if (key == "frame_hz") {
        const double margin = value * 2e-5;  // the clock moves in steps of 1 kHz
        draft.rates = value == draft.rates.max ? Range{value - margin, value} : Range{value, value + margin};
        draft.keepRate(Frame);
        return Frame;  // which makes the clock the first to be turned
    }
    const Knob knob = key.starts_with('h') ? Line : key.starts_with('v') ? Frame : Clock;
    if (knob == Clock || key.ends_with("total")) {
        draft.set(knob, value);
        return knob;
    }
    Axis& axis = draft.axes[knob - 1];
    if (key.ends_with("blank")) {
        draft.set(knob, axis.active + value);
        return knob;
    }
    const int part = key.ends_with("front") ? 0 : key.ends_with("sync") ? 1 : 2;
    Span& span = key.ends_with("plus_back") ? axis.syncPlusBack : axis.spans[part];
    span.least = span.most = span.clamp(value);
    const int total = axis.total();
    axis.parts[part] = axis.spans[part].clamp(&span == &axis.syncPlusBack ? axis.parts[part] : value);
    axis.resize(total);
    return knob;
}

/// A panel with no DE counts a fixed way from each sync, whatever its limits allow.
bool movesPicture(const Panel& panel, const Mode& mode) {
    const Mode& own = panel.mode;
    return panel.link.syncOnly && (mode.hsync + mode.hback != own.hsync + own.hback ||
                                   mode.vsync + mode.vback != own.vsync + own.vback);
}

}  // namespace

std::vector<Corner> cornersOf(const Panel& panel) {
    std::vector<Corner> corners;
    const auto add = [&](const std::string& name, Draft draft, Knob last) {
        draft.keepRate(last);
        const Mode mode = draft.mode(panel);
        const bool known = std::ranges::count(corners, mode, &Corner::mode) != 0;
        if (!known && !findFlaw(mode, panel.link.channels) && !findBrokenLimit(panel, mode) &&
            !movesPicture(panel, mode))
            corners.push_back({name, mode});
    };
    const Limits& limits = panel.limits;
    for (const auto& [key, member, meaning] : limitFields) {
        if (member == &Limits::dutyPercent) break;  // it and those after it are not the mode's to set
        for (const auto& [end, value] :
             {std::pair{"least", (limits.*member).min}, {"most", (limits.*member).max}}) {
            if (!value) continue;
            Draft draft(panel);
            const Knob last = pinParameter(draft, key, *value);
            draft.rates = limits.frameHz;
            add(fmt::format("{} {}", end, key), draft, last);
        }
    }
    for (unsigned corner = 0; corner < 8; ++corner) {
        Draft draft(panel);
        std::string name;
        for (const Knob knob : {Clock, Line, Frame}) {
            const bool high = (corner >> knob & 1) != 0;
            const auto endOf = [&](auto limit) { return high ? (limits.*limit).max : (limits.*limit).min; };
            auto limit = std::array{&Limits::clockKhz, &Limits::hTotal, &Limits::vTotal}[knob];
            if (knob != Clock && !endOf(limit)) limit = knob == Line ? &Limits::hBlank : &Limits::vBlank;
            if (const auto value = endOf(limit)) {
                pinParameter(draft, keyOf(limit), *value);
                name += fmt::format(", {} {}", high ? "most" : "least", keyOf(limit));
            }
        }
        if (!name.empty()) add(name.substr(2), draft, Clock);
    }
    return corners;
}

}  // namespace paneldrive
