#include "vpanel/enable_watch.h"

#include <utility>

namespace paneldrive {
namespace {
/// The pin and the backlight may be a few clocks apart, and still count as moving together.
constexpr Ps together = 1'000'000;
}  // namespace

void EnableWatch::take(const PinSample& sample, const Progress& progress) {
    checkLitWhileLow(sample.time);
    const bool known = (sample.unknown & pin::enable) == 0;
    const std::optional<bool> was =
        std::exchange(high_, known ? std::optional((sample.levels & pin::enable) != 0) : std::nullopt);
    if (high_ == false) tied_ = false;
    if (was == false && high_ == true) rose(sample.time, progress);
    if (was == true && high_ == false) run_.fell = sample.time;
    litWhileLow_ = progress.lit && high_ == false ? litWhileLow_.value_or(sample.time) : std::optional<Ps>();
}

void EnableWatch::rose(Ps time, const Progress& progress) {
    const bool first = !std::exchange(run_.rose, true);
    run_.fell.reset();
    if (disp_ && !progress.clockRuns)
        return breach(Rule::EnableOn, time, "rises with no signals, but must follow them");
    if (!disp_ && progress.clockRuns)
        return breach(Rule::EnableOn, time, "rises while the signals run, but must rise before they start");
    if (const std::optional<Ps> from = disp_ ? progress.signalsOn : progress.supplyOn; from && first)
        scoreboard_->measure(Quantity::EnableOn, milliseconds(time - *from), time);
}

void EnableWatch::clockMoved(Ps time, std::optional<Ps> signalsOn) {
    if (!high_ || tied_) return;
    const bool first = !std::exchange(run_.started, true);
    if (!disp_ && first && !*high_)
        breach(Rule::EnableOn, time, "is low as the signals start, but must rise before them");
    if (!disp_ || !signalsOn || run_.rose) return;
    const std::optional<double> most = scoreboard_->limitCheck(Quantity::EnableOn).limit.max;
    const bool overdue = most && milliseconds(time - *signalsOn) > *most;
    if (*high_) {
        breach(Rule::EnableOn, time, "is high as the signals start, but must follow them");
    } else if (overdue) {
        breach(Rule::EnableOn, time,
               fmt::format("is still low {} ms after the signals start", decimal(*most)));
    }
    run_.rose = *high_ || overdue;  // so that it counts once
}

void EnableWatch::signalsStopped(Ps time) {
    if (disp_ && high_ == true && !tied_) {
        breach(Rule::EnableOff, time, "is still high as the signals stop, but must fall t6 before");
    } else if (disp_ && run_.fell) {
        scoreboard_->measure(Quantity::EnableOff, milliseconds(time - *run_.fell), time);
    }
    run_ = {};
}

void EnableWatch::supplyFell(Ps time) {
    if (disp_) return;  // it is timed against the signals
    if (high_ == true) breach(Rule::EnableOff, time, "is still high as the supply goes off, but must be low");
    if (run_.fell) scoreboard_->check(Rule::EnableOff);
    run_ = {};
}

void EnableWatch::endRecord(Ps end, bool clockRuns) {
    checkLitWhileLow(end);
    leftDark_ = leftDark_ || (clockRuns && high_ == false);
    high_.reset();
    litWhileLow_.reset();
    run_ = {};
}

void EnableWatch::checkLitWhileLow(Ps time) {
    if (!litWhileLow_ || time - *litWhileLow_ <= together) return;
    if (run_.fell) {
        breach(Rule::EnableOff, *litWhileLow_, "falls while the backlight is on, but must not go before it");
    } else {
        breach(Rule::EnableOn, *litWhileLow_, "is low while the backlight is on, but must rise before it");
    }
    litWhileLow_.reset();
}

void EnableWatch::breach(Rule rule, Ps time, std::string_view what) {
    scoreboard_->breach(rule, time, "{} {}", disp_ ? "DISP" : "the reset pin", what);
}

}  // namespace paneldrive
