#include "bench/netlist/board_bench.h"

#include <algorithm>
#include <cmath>
#include <limits>
#include <utility>

namespace paneldrive {
namespace {

constexpr Ps never = std::numeric_limits<Ps>::max();
constexpr double sliceMs = 0.02;

}  // namespace

BoardBench::BoardBench(const BuildPlan& plan, const Netlist& netlist, const std::filesystem::path& folder,
                       PinSink sink)
    : model_(plan, netlist, folder),
      sink_(std::move(sink)),
      settleMs_(1e3 * ((1 << plan.settleWidth()) + 64) / plan.board.clockHz) {
    clocks_.push_back(
        {.bit = drive::reference, .halfPs = psPerSecond / plan.board.clockHz / 2, .running = true});
    clocks_.front().schedule();
    for (const Oscillator& oscillator : model_.oscillators()) {
        // No two clocks start in step, since nothing promises that they will.
        clocks_.push_back({.bit = drive::firstPll << (clocks_.size() - 1),
                           .halfPs = psPerSecond / oscillator.hertz / 2,
                           .phasePs = 370.0 * static_cast<double>(clocks_.size()),
                           .next = never});
    }
    outputs_ = model_.evaluate(inputs_);
    last_ = {0, outputs_.levels, outputs_.unknown};
    samples_.push_back(last_);
}

void BoardBench::evaluate() {
    const std::uint64_t before = outputs_.status;
    outputs_ = model_.evaluate(inputs_);
    if (outputs_.status != before) followPlls();
    if (outputs_.levels == last_.levels && outputs_.unknown == last_.unknown) return;
    last_ = {now_, outputs_.levels, outputs_.unknown};
    samples_.push_back(last_);
}

/// A PLL in reset costs no time: most of a run passes with the link off.
void BoardBench::followPlls() {
    for (Clock& clock : std::span(clocks_).subspan(1)) {
        const bool running = shows(clock.bit) && (inputs_ & drive::unlock) == 0;
        if (running == std::exchange(clock.running, running)) continue;
        clock.next = never;
        if (!running) continue;
        const double passed = (static_cast<double>(now_) - clock.phasePs) / clock.halfPs;
        clock.edges =
            static_cast<std::int64_t>(std::ceil(passed / 2)) * 2 + ((inputs_ & clock.bit) != 0 ? 1 : 0);
        clock.schedule();
    }
}

void BoardBench::run(double ms) {
    const Ps end = now_ + std::llround(ms * psPerMs);
    for (;;) {
        Ps next = never;
        for (const Clock& clock : clocks_) next = std::min(next, clock.next);
        if (next > end) break;
        now_ = next;
        for (Clock& clock : clocks_) {
            if (clock.next != next) continue;
            inputs_ ^= clock.bit;
            clock.schedule();
        }
        evaluate();
    }
    now_ = end;
    if (!samples_.empty()) sink_(samples_);
    samples_.clear();
}

bool BoardBench::runUntil(const std::function<bool()>& done, double limitMs) {
    const Ps end = now_ + std::llround(limitMs * psPerMs);
    while (!done()) {
        if (now_ >= end) return false;
        run(sliceMs);
    }
    return true;
}

void BoardBench::hold(unsigned button, bool down) { inputs_ = down ? inputs_ | button : inputs_ & ~button; }

void BoardBench::press(unsigned button) {
    for (const bool down : {true, false}) {
        hold(button, down);
        run(settleMs_);
    }
}

void BoardBench::loseLock() {
    ++now_;  // so that no two samples share a time
    inputs_ |= drive::unlock;
    followPlls();
    evaluate();
}

void BoardBench::regainLock(double bits) {
    inputs_ &= ~drive::unlock;
    clocks_.back().phasePs += bits * clocks_.back().halfPs;
    followPlls();
}

}  // namespace paneldrive
