#include "vpanel/power_watch.h"

#include <cmath>
#include <utility>

namespace paneldrive {
namespace {

/// A link that is still for longer than this is off.
constexpr Ps stillness = 100'000'000;

/// Our core holds its PWM low while the backlight is off. Another design may let it run.
std::uint64_t backlightPin(const Expectations& expectations) {
    if (expectations.has(pin::backlight)) return pin::backlight;
    return expectations.ourCore() && expectations.has(pin::pwm) ? pin::pwm : 0;
}

}  // namespace

PowerWatch::PowerWatch(const Context& context)
    : scoreboard_(context.checks),
      idle_(2 * std::llround(psPerSecond / context.panel.linkClockHz())),
      ourCore_(context.expectations.ourCore()) {
    connect(context);
}

void PowerWatch::connect(const Context& context) {
    const Expectations& expectations = context.expectations;
    const bool hadSupply = std::exchange(hasSupply_, expectations.has(pin::supply));
    hasPwm_ = expectations.has(pin::pwm);
    backlight_ = backlightPin(expectations);
    linkPins_ =
        pin::link & ~pin::negativesOf(expectations.pairs) & ~(context.panel.link.syncOnly ? pin::de : 0);

    // A pin that is high as it is connected has been so from the start.
    if (hasSupply_ && !hadSupply && seen_.begin && (seen_.last.levels & pin::supply) != 0) {
        seen_.onSince = seen_.begin;
        if (seen_.linkOn) measureIfOver(Quantity::T2, *seen_.begin, *seen_.linkOn);
    }
    if (!context.hasEnable() || enable_) return;
    enable_.emplace(context, scoreboard_);
    if ((seen_.last.levels & pin::enable) == 0) return;
    enable_->take(seen_.last, {});
    if (seen_.clockEdge) enable_->clockMoved(seen_.clockFrom, signalsOn());
    if (offFrom_ >= 0) enableWhileOff(offFrom_);
}

bool PowerWatch::supplyIsOff(const PinSample& sample) const {
    return hasSupply_ && ((sample.levels | sample.unknown) & pin::supply) == 0;
}

bool PowerWatch::clockRuns(Ps time) const { return seen_.clockEdge && time - *seen_.clockEdge <= stillness; }

std::optional<Ps> PowerWatch::signalsOn() const {
    if (!seen_.linkOn || (!seen_.linkOnSeen && seen_.clockFrom - *seen_.linkOn <= stillness))
        return std::nullopt;
    return std::max(*seen_.linkOn, seen_.clockFrom);
}

/// Pins that move long after the clock has stopped are no longer signals.
Ps PowerWatch::signalsOff() const {
    const bool clockLeftFirst =
        seen_.clockUntil >= seen_.linkOn.value_or(0) && seen_.linkEdge - seen_.clockUntil > stillness;
    return clockLeftFirst ? seen_.clockUntil : seen_.linkEdge;
}

void PowerWatch::watch(std::span<const PinSample> samples, const PinSummary& summary) {
    const PinSample before = seen_.last;
    const std::uint64_t moved = (summary.everHigh ^ before.levels) | (summary.alwaysHigh ^ before.levels) |
                                summary.everUnknown | before.unknown;
    // Nearly every block holds only a running link, of which the last edges tell all.
    std::size_t first = 0;
    if ((moved & (pin::supply | backlight_ | pin::enable)) == 0 && seen_.linkOn && !supplyIsOff(before) &&
        seen_.clockUntil == seen_.clockEdge && clockRuns(samples.back().time)) {
        first = samples.size() - 1;
        while (first > 0 && ((samples[first].levels ^ samples[first - 1].levels) & pin::clock) == 0) --first;
        if (first > 0) seen_.last = samples[first - 1];
    }
    for (const PinSample& sample : samples.subspan(first)) take(sample);
    everHigh_ |= summary.everHigh;
}

void PowerWatch::take(const PinSample& sample) {
    if (!seen_.begin) seen_.begin = sample.time;
    // A pin that comes out of X or Z has no edge, unless it is the link that then drives high.
    const std::uint64_t moved = sample.levels ^ seen_.last.levels;
    const std::uint64_t edges = moved & ~sample.unknown & ~seen_.last.unknown;
    if (hasSupply_ && (edges & sample.levels & pin::supply) != 0) supplyRose(sample.time);
    if (hasSupply_ && !seen_.onSince && (sample.levels & pin::supply) != 0) seen_.onSince = sample.time;
    if ((edges & ~sample.levels & backlight_) != 0) {
        checkLitWithoutLink(sample.time);
        seen_.backlightOff = sample.time;
    }
    everHigh_ |= sample.levels;
    if ((sample.unknown & backlight_) == 0)
        backlightWentOff_ = (everHigh_ & ~sample.levels & backlight_) != 0;
    enableWentOff_ = enable_ && (everHigh_ & ~(sample.levels | sample.unknown) & pin::enable) != 0;

    const bool off = supplyIsOff(sample);
    const bool supplyFalls = hasSupply_ && (edges & ~sample.levels & pin::supply) != 0;
    if (!off || supplyFalls) {
        if ((moved & ~sample.unknown & linkPins_) != 0) linkMoved(sample.time);
        if ((moved & ~sample.unknown & pin::clock) != 0) clockMoved(sample.time);
    }
    if (off && !supplyIsOff(seen_.last)) offFrom_ = sample.time;
    if (off || supplyIsOff(seen_.last)) offUntil_ = sample.time;
    if (off) scoreboard_.check(Rule::SignalsWhileOff);
    if (off && (sample.levels & linkPins_) != 0) signalWhileOff(sample.time);

    seen_.last = sample;
    if (enable_) {
        enable_->take(sample, {seen_.supplyOn, signalsOn(), seen_.linkOn && clockRuns(sample.time),
                               (sample.levels & backlight_) != 0});
        if (off && (sample.levels & pin::enable) != 0) enableWhileOff(sample.time);
    }
    if ((edges & sample.levels & backlight_) != 0) backlightRose(sample.time);
    if (supplyFalls) supplyFell(sample.time);
}

void PowerWatch::linkRan(Ps first, Ps last) {
    if (supplyIsOff(seen_.last)) return signalWhileOff(first);
    linkMoved(first);
    clockMoved(first);
    seen_.clockEdge = seen_.clockUntil = seen_.linkEdge = last;
}

void PowerWatch::linkMoved(Ps time) {
    if (seen_.linkOn && !hasSupply_ && time - seen_.linkEdge > stillness) {  // nothing else shows a restart
        checkSignalsOff(time);
        seen_.linkOn.reset();
        seen_.lit = false;
    }
    seen_.linkEdge = time;
    if (seen_.linkOn) return;
    checkLitWithoutLink(time);
    seen_.linkOn = time;
    seen_.linkOnSeen = seen_.supplyOn || time - seen_.begin.value_or(time) > idle_;
    if (seen_.supplyOn) {
        measure(Quantity::T2, *seen_.supplyOn, time);
    } else if (seen_.onSince) {
        measureIfOver(Quantity::T2, *seen_.onSince, time);
    }
}

/// A pin may leave its idle level long before the clock starts, so t2 and t5 are checked against that too.
void PowerWatch::clockMoved(Ps time) {
    const bool first = seen_.clockUntil < seen_.linkOn;
    if (clockRuns(time)) {
        if (first && seen_.supplyOn && !scoreboard_.broke(Rule::PowerT2))
            measureIfOver(Quantity::T2, *seen_.supplyOn, seen_.clockFrom);
        seen_.clockUntil = time;
    } else {
        seen_.clockFrom = time;
    }
    seen_.clockEdge = time;
    if (enable_) enable_->clockMoved(time, signalsOn());
}

/// A record that starts with both the supply and the backlight on may take a moment to show the link.
void PowerWatch::checkLitWithoutLink(Ps time) {
    if (seen_.linkOn || (seen_.last.levels & backlight_) == 0) return;
    if (seen_.supplyOn || time - seen_.begin.value_or(time) > stillness) backlightTooEarly(time);
}

/// The supply has been on until `time`, and no clock has run. After a gap, that may be t3 as well as t2.
void PowerWatch::checkOnWithoutLink(Ps time) {
    checkLitWithoutLink(time);
    if (!seen_.onSince) return;
    if (seen_.supplyOn || gapAt_ < 0 || isOver(Quantity::T3, *seen_.onSince, time))
        measureIfOver(Quantity::T2, *seen_.onSince, time);
}

void PowerWatch::backlightTooEarly(Ps time) {
    scoreboard_.breach(Rule::PowerT5, time, "the backlight is on with no signals, but t5 must be {} ms",
                       scoreboard_.limitCheck(Quantity::T5).limit.text());
}

void PowerWatch::signalWhileOff(Ps time) {
    scoreboard_.breach(Rule::SignalsWhileOff, time,
                       "a link pin is high while the supply is off, but all must be low");
}

void PowerWatch::enableWhileOff(Ps time) {
    scoreboard_.breach(Rule::SignalsWhileOff, time,
                       "panel_enable is high while the supply is off, but must be low");
}

void PowerWatch::supplyRose(Ps time) {
    if (seen_.supplyOff) measure(Quantity::T4, *seen_.supplyOff, time);
    seen_.supplyOn = time;
    if (!firstSupplyOn_) firstSupplyOn_ = time;
}

void PowerWatch::backlightRose(Ps time) {
    seen_.backlightOff.reset();
    if (!seen_.linkOn || !clockRuns(time)) {
        backlightTooEarly(time);
    } else if (const std::optional<Ps> from = signalsOn(); from && (backlight_ != pin::pwm || !seen_.lit)) {
        measure(Quantity::T5, *from, time);
        seen_.lit = true;
    }
}

void PowerWatch::supplyFell(Ps time) {
    if (enable_) enable_->supplyFell(time);
    if (seen_.linkOn) {
        measure(Quantity::T3, isOver(Quantity::T3, signalsOff(), time) ? signalsOff() : seen_.linkEdge, time);
        checkSignalsOff(time);
    } else {
        checkOnWithoutLink(time);
    }
    seen_ = {.last = seen_.last, .begin = seen_.begin, .supplyOff = time};
}

void PowerWatch::checkSignalsOff(Ps time) {
    if (enable_) enable_->signalsStopped(signalsOff());
    if (seen_.backlightOff) {
        measure(Quantity::T6, *seen_.backlightOff, signalsOff());
    } else if ((seen_.last.levels & backlight_) != 0) {
        scoreboard_.breach(Rule::PowerT6, time,
                           "the backlight is still on after the signals have stopped, but t6 must be {} ms",
                           scoreboard_.limitCheck(Quantity::T6).limit.text());
    }
}

void PowerWatch::measure(Quantity quantity, Ps from, Ps to) {
    scoreboard_.measure(quantity, milliseconds(to - from), std::max(from, to));
}

bool PowerWatch::isOver(Quantity quantity, Ps from, Ps to) const {
    const std::optional<double> most = scoreboard_.limitCheck(quantity).limit.max;
    return most && milliseconds(to - from) > *most;
}

void PowerWatch::measureIfOver(Quantity quantity, Ps from, Ps to) {
    if (isOver(quantity, from, to)) measure(quantity, from, to);
}

bool PowerWatch::explainsPause(Ps from, Ps to) {
    if (offUntil_ >= from && offFrom_ <= to) return true;
    if (hasSupply_ && gapAt_ < from) return false;
    const bool longEnough = scoreboard_.limitCheck(Quantity::T4).limit.admits(milliseconds(to - from));
    pauseExcused_ = pauseExcused_ || (longEnough && !hasSupply_);
    return longEnough;
}

bool PowerWatch::explainsEnd(Ps from, Ps end) {
    if (offUntil_ >= from || (hasSupply_ && seen_.linkOn && isOver(Quantity::T3, signalsOff(), end)))
        return true;
    const bool darkened = backlightWentOff_ || enableWentOff_;
    endExcused_ = endExcused_ || darkened;
    return darkened;
}

void PowerWatch::endRecord(Ps end, bool clockStopped) {
    if (!seen_.linkOn || seen_.clockUntil < *seen_.linkOn) checkOnWithoutLink(end);
    if (seen_.linkOn && (clockStopped || end - seen_.linkEdge > stillness)) {
        checkSignalsOff(signalsOff());
        if (hasSupply_) measureIfOver(Quantity::T3, signalsOff(), end);
    }
    if (enable_) enable_->endRecord(end, !clockStopped && clockRuns(end));
    seen_ = {};
    gapAt_ = end;
}

void PowerWatch::report(Scoreboard& scoreboard, Result& result) {
    scoreboard.absorb(scoreboard_);
    if (pauseExcused_ && !ourCore_) {
        result.warnings.emplace_back(
            "the clock stops for longer than t4, which is taken as a power cycle: dump panel_vcc_en to have "
            "that checked");
    }
    if (endExcused_) {
        result.warnings.push_back(fmt::format("{} and the link go off, but the supply is not seen to follow",
                                              backlightWentOff_ ? "the backlight" : "panel_enable"));
    }
    if (enable_ && enable_->leftDark() && !ourCore_)  // our runs may end before DISP is due
        result.warnings.emplace_back(
            "panel_enable is low as the capture ends, so the panel would show nothing");
    if (hasPwm_ && (everHigh_ & (pin::backlight | pin::pwm)) == pin::backlight)
        result.warnings.emplace_back("backlight_pwm is never high, so the backlight would stay dark");
}

}  // namespace paneldrive
