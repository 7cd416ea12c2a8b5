#include "vpanel/power_watch.h"

#include <fmt/core.h>

namespace paneldrive {
namespace {

/// A link that is still for this long is off.
constexpr Ps stillness = 100'000'000;

double milliseconds(Ps time) { return static_cast<double>(time) / psPerMs; }

}  // namespace

PowerWatch::PowerWatch(const Gauges& gauges, const Expectations& expectations)
    : ledger_(gauges), hasSupply_(expectations.has(pin::supply)), hasLamp_(expectations.has(pin::lamp)) {}

void PowerWatch::watch(std::span<const PinSample> samples) {
    if (samples.empty()) return;
    // Nearly every block holds only a running link.
    std::uint64_t moved = 0;
    for (const PinSample& sample : samples) {
        moved |= (sample.levels ^ last_.levels) | (sample.unknown ^ last_.unknown);
    }
    if ((moved & (pin::supply | pin::lamp)) == 0 && linkOn_ &&
        (!hasSupply_ || (last_.levels & pin::supply) != 0)) {
        std::size_t n = samples.size() - 1;
        while (n > 0 && ((samples[n].levels ^ samples[n - 1].levels) & pin::link) == 0) --n;
        if ((moved & pin::link) != 0) linkEdge_ = samples[n].time;
        last_ = samples.back();
        return;
    }
    for (const PinSample& sample : samples) take(sample);
}

void PowerWatch::take(const PinSample& sample) {
    if (!begin_) begin_ = sample.time;
    // A pin that comes out of X or Z has no edge, unless it is the link that then drives high.
    const std::uint64_t moved = (sample.levels ^ last_.levels) & ~sample.unknown;
    const std::uint64_t edges = moved & ~last_.unknown;
    if (hasSupply_ && (edges & sample.levels & pin::supply) != 0) supplyRose(sample.time);
    if (hasLamp_ && (edges & ~sample.levels & pin::lamp) != 0) lampOff_ = sample.time;

    const bool off = hasSupply_ && ((sample.levels | sample.unknown) & pin::supply) == 0;
    const bool supplyFalls = hasSupply_ && (edges & ~sample.levels & pin::supply) != 0;
    if ((moved & pin::link) != 0 && (!off || supplyFalls)) linkMoved(sample.time);
    if (off) ledger_.check(Rule::SignalsWhileOff);
    if (off && (sample.levels & pin::link) != 0) signalWhileOff(sample.time);

    last_ = sample;
    if (hasLamp_ && (edges & sample.levels & pin::lamp) != 0) lampRose(sample.time);
    if (supplyFalls) supplyFell(sample.time);
}

void PowerWatch::linkRan(Ps first, Ps last) {
    if (hasSupply_ && ((last_.levels | last_.unknown) & pin::supply) == 0) return signalWhileOff(first);
    linkMoved(first);
    linkEdge_ = last;
}

void PowerWatch::linkMoved(Ps time) {
    linkEdge_ = time;
    if (linkOn_) return;
    linkOn_ = time;
    linkOnSeen_ = supplyOn_ || time - begin_.value_or(time) >= stillness;
    if (supplyOn_) measure(Figure::T2, *supplyOn_, time);
    if (linkOnSeen_ && hasLamp_ && (last_.levels & pin::lamp) != 0) lampTooEarly(time);
}

void PowerWatch::lampTooEarly(Ps time) {
    ledger_.breach(Rule::PowerT5, time, [&] {
        return fmt::format("the lamp is on before the signals, but t5 must be {} ms",
                           ledger_.gauge(Figure::T5).limit.text());
    });
}

void PowerWatch::signalWhileOff(Ps time) {
    ledger_.breach(Rule::SignalsWhileOff, time,
                   [] { return "a link pin is high while the supply is off, but all must be low"; });
}

void PowerWatch::supplyRose(Ps time) {
    if (supplyOff_) measure(Figure::T4, *supplyOff_, time);
    supplyOn_ = time;
}

void PowerWatch::lampRose(Ps time) {
    lampOff_.reset();
    if (!linkOn_ || time - linkEdge_ >= stillness) {
        lampTooEarly(time);
    } else if (linkOnSeen_) {
        measure(Figure::T5, *linkOn_, time);
    }
}

void PowerWatch::supplyFell(Ps time) {
    if (linkOn_) {
        measure(Figure::T3, linkEdge_, time);
        judgeLampOff(time);
    } else if (supplyOn_) {
        measureIfOver(Figure::T2, *supplyOn_, time);
    }
    supplyOff_ = time;
    supplyOn_.reset();
    linkOn_.reset();
    lampOff_.reset();
}

void PowerWatch::judgeLampOff(Ps time) {
    if (lampOff_) {
        measure(Figure::T6, *lampOff_, linkEdge_);
    } else if (hasLamp_ && (last_.levels & pin::lamp) != 0) {
        ledger_.breach(Rule::PowerT6, time, [&] {
            return fmt::format("the lamp is still on after the signals have stopped, but t6 must be {} ms",
                               ledger_.gauge(Figure::T6).limit.text());
        });
    }
}

void PowerWatch::measure(Figure figure, Ps from, Ps to) {
    ledger_.measure(figure, milliseconds(to - from), std::max(from, to));
}

void PowerWatch::measureIfOver(Figure figure, Ps from, Ps to) {
    const std::optional<double> most = ledger_.gauge(figure).limit.max;
    if (most && milliseconds(to - from) > *most) measure(figure, from, to);
}

bool PowerWatch::wasOff(Ps from, Ps to) const {
    if (hasSupply_) return supplyOff_ && *supplyOff_ >= from;
    return ledger_.gauge(Figure::T4).limit.admits(milliseconds(to - from));
}

Ledger& PowerWatch::finish() {
    if (!linkOn_ && supplyOn_) measureIfOver(Figure::T2, *supplyOn_, last_.time);
    if (linkOn_ && last_.time - linkEdge_ >= stillness) {
        judgeLampOff(linkEdge_);
        if (hasSupply_) measureIfOver(Figure::T3, linkEdge_, last_.time);
    }
    ledger_.place(std::numeric_limits<Ps>::max(),
                  [](Ps time) { return fmt::format(" (at {} ms)", figure(milliseconds(time))); });
    return ledger_;
}

}  // namespace paneldrive
