#include "formats/mode_search.h"

#include <limits>

namespace paneldrive {
namespace {

constexpr double usualFrameHz = 60;

/// The sums nest, so one pass up them and one down leaves only values that some solution has.
void propagate(AxisSpans& axis) {
    auto& [total, blank, syncPlusBack, front, sync, back] = axis.spans;
    const Span active{axis.active, axis.active};
    syncPlusBack &= sync + back;
    blank &= front + syncPlusBack;
    total &= active + blank;
    blank &= total - active;
    front &= blank - syncPlusBack;
    syncPlusBack &= blank - front;
    sync &= syncPlusBack - back;
    back &= syncPlusBack - sync;
}

void settleNear(AxisSpans& axis, std::size_t length, double wanted) {
    Span& span = axis.spans[length];
    span.least = span.most = span.clamp(wanted);
    propagate(axis);
}

/// Settles every length. What has no typical value gets a share of the blanking.
AxisSpans settled(AxisSpans axis, const Limits& limits) {
    using enum AxisSpans::Length;
    for (std::size_t length = 0; length < axis.spans.size(); ++length) {
        if (const auto typ = (limits.*(*axis.keys)[length]).typ) settleNear(axis, length, *typ);
    }
    const int blank = axis.spans[Blank].clamp(axis.active / (axis.keys == &AxisSpans::line ? 4.0 : 20.0) + 3);
    constexpr int mostInEdid = 63;  // of a frame's front porch or sync
    settleNear(axis, Front, std::clamp(blank / 4, 1, mostInEdid));
    settleNear(axis, Sync, std::clamp(std::min(blank / 8, axis.spans[SyncPlusBack].most / 2), 1, mostInEdid));
    settleNear(axis, Back, blank - axis.spans[Front].least - axis.spans[Sync].least);
    return axis;
}

/// The first result that `attempt` gives, going out from `wanted` by up to `reach` either way.
template <typename Attempt>
std::optional<Mode> firstNear(Span span, double wanted, int reach, const Attempt& attempt) {
    const int start = span.clamp(wanted);
    for (int step = 0; step <= std::min(reach, span.most - span.least); ++step) {
        for (const int value : {start + step, start - step}) {
            if (value < span.least || value > span.most) continue;
            if (const std::optional<Mode> mode = attempt(value)) return mode;
        }
    }
    return std::nullopt;
}

/// The pixel clocks and frame rates that the demands allow, which tie the two totals together.
class Pace {
public:
    Pace(const Panel& panel, const Demands& demands) : panel_(&panel) {
        for (const Demand& demand : demands) {
            if (demand.value == &Limits::clockKhz) khz_ = khz_.within(demand.range, panel.link.channels);
            if (demand.value != &Limits::frameHz) continue;
            rates_.push_back(demand.range);
            leastHz_ = std::max(leastHz_, demand.range.min.value_or(leastHz_));
            mostHz_ = std::min(mostHz_, demand.range.max.value_or(mostHz_));
        }
    }

    [[nodiscard]] bool possible() const { return !khz_.empty() && leastHz_ <= mostHz_; }

    /// Those of `totals` that can go with a line of `pixels`, and perhaps one more at each end.
    [[nodiscard]] Span frameTotals(Span totals, int pixels) const {
        return around(totals, khz_.least * 1e3 / pixels / mostHz_, khz_.most * 1e3 / pixels / leastHz_);
    }

    /// `mode` with a clock, if there is one for its totals.
    [[nodiscard]] std::optional<Mode> clocked(Mode mode) const {
        const double khzPerHz = mode.htotal() * mode.vtotal() / 1e3;
        const Limits& limits = panel_->limits;
        const double wanted = limits.clockKhz.typ ? *limits.clockKhz.typ * panel_->link.channels
                                                  : limits.frameHz.typ.value_or(usualFrameHz) * khzPerHz;
        const Span near = around(khz_, leastHz_ * khzPerHz, mostHz_ * khzPerHz);
        return firstNear(near, std::round(wanted), 2, [&](int khz) {
            mode.pixelClockKhz = khz;
            const auto admits = [&](const Range& rate) { return rate.admits(mode.frameHz()); };
            return std::ranges::all_of(rates_, admits) ? std::optional(mode) : std::nullopt;
        });
    }

private:
    static Span around(Span span, double least, double most) {
        const Span wider = span + Span{-1, 1};
        return span & Span{wider.clamp(std::floor(least)), wider.clamp(std::ceil(most))};
    }

    const Panel* panel_;
    Span khz_{minPixelClockKhz, maxPixelClockKhz};
    std::vector<Range> rates_;
    double leastHz_ = std::numeric_limits<double>::min(), mostHz_ = std::numeric_limits<double>::max();
};

}  // namespace

AxisSpans spansOf(const Panel& panel, const AxisSpans::Keys& keys, const Demands& demands) {
    const bool isLine = &keys == &AxisSpans::line;
    const int pixels = isLine ? panel.link.channels : 1;
    AxisSpans axis{&keys, (isLine ? panel.mode.hactive : panel.mode.vactive) / pixels, {}};
    for (std::size_t length = 0; length < keys.size(); ++length) {
        Span& span = axis.spans[length] = {length == AxisSpans::Blank ? 1 : 0, maxTotal / pixels};
        for (const Demand& demand : demands) {
            if (demand.value == keys[length]) span = span.within(demand.range);
        }
    }
    propagate(axis);
    return axis;
}

std::optional<Mode> searchMode(const Panel& panel, const Demands& demands) {
    using enum AxisSpans::Length;
    AxisSpans line = spansOf(panel, AxisSpans::line, demands);
    AxisSpans frame = spansOf(panel, AxisSpans::frame, demands);
    const Pace pace(panel, demands);
    const auto possible = [](const AxisSpans& axis) {
        return std::ranges::none_of(axis.spans, &Span::empty);
    };
    if (!possible(line) || !possible(frame) || !pace.possible()) return std::nullopt;

    // Only a frame rate too exact for a clock in whole kHz takes more than a few tries of the frame's total.
    constexpr int frameReach = 50;
    const int pixels = panel.link.channels;
    const int wantedClocks = settled(line, panel.limits).spans[Total].least;
    const int wantedLines = settled(frame, panel.limits).spans[Total].least;
    std::optional<Mode> mode = firstNear(line.spans[Total], wantedClocks, maxTotal, [&](int clocks) {
        const Span totals = pace.frameTotals(frame.spans[Total], clocks * pixels);
        return firstNear(totals, wantedLines, frameReach, [&](int lines) {
            return pace.clocked({.hactive = clocks * pixels, .vactive = lines});
        });
    });
    if (!mode) return std::nullopt;

    const auto partsOf = [&](AxisSpans& axis, int total) {
        settleNear(axis, Total, total);
        return settled(axis, panel.limits).spans;
    };
    const auto h = partsOf(line, mode->htotal() / pixels);
    const auto v = partsOf(frame, mode->vtotal());
    return Mode{.pixelClockKhz = mode->pixelClockKhz,
                .hactive = panel.mode.hactive,
                .hfront = h[Front].least * pixels,
                .hsync = h[Sync].least * pixels,
                .hback = h[Back].least * pixels,
                .vactive = panel.mode.vactive,
                .vfront = v[Front].least,
                .vsync = v[Sync].least,
                .vback = v[Back].least,
                .hsyncPositive = panel.mode.hsyncPositive,
                .vsyncPositive = panel.mode.vsyncPositive};
}

}  // namespace paneldrive
