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

BoardBench::BoardBench(const BuildPlan& plan, const BoardCircuit& circuit, PinSink sink, Progress progress)
    : sink_(std::move(sink)),
      progress_(std::move(progress)),
      settleMs_(1e3 * ((1 << plan.settleWidth()) + 64) / plan.board.clockHz),
      lowLeds_(circuit.lowLeds) {
    if (progress_) progress_("Compiling the design");
    model_ = compilePinModel(circuit.verilog);
    const Oscillator reference{.stepPs = psPerSecond / plan.board.clockHz / 2, .stepsLate = 1};
    clocks_.push_back({.bit = drive::reference, .oscillator = reference, .running = true});
    clocks_.front().schedule();
    for (const Oscillator& oscillator : circuit.oscillators) {
        // No two PLLs start in step, since nothing promises that they will.
        clocks_.push_back({.bit = drive::firstOscillator << (clocks_.size() - 1),
                           .oscillator = oscillator,
                           .phasePs = 370.0 * (oscillator.pll + 1),
                           .next = never});
    }
    evaluate();
    last_.time = now_;
    samples_ = {last_};
}

void BoardBench::evaluate() {
    const auto [levels, shown] = model_(inputs_);
    if (std::exchange(status_, shown) != shown) followPlls();
    if (levels == last_.levels) return;
    last_ = {now_, levels};
    samples_.push_back(last_);
}

/// A PLL in reset costs no time: most of a run passes with the link off.
void BoardBench::followPlls() {
    for (Clock& clock : std::span(clocks_).subspan(1)) {
        const bool running = shows(clock.bit) && (inputs_ & drive::unlock) == 0;
        if (running == std::exchange(clock.running, running)) continue;
        clock.next = never;
        if (!running) continue;
        const Oscillator& oscillator = clock.oscillator;
        const double steps =
            (static_cast<double>(now_ + 1) - clock.phasePs) / oscillator.stepPs - oscillator.stepsLate;
        clock.edges = static_cast<std::int64_t>(std::ceil(steps / oscillator.stepsInHalf / 2)) * 2 +
                      ((inputs_ & clock.bit) != 0 ? 1 : 0);
        clock.schedule();
    }
}

void BoardBench::run(double ms) {
    const Ps end = now_ + std::llround(ms * psPerMs);
    constexpr auto oneMs = static_cast<Ps>(psPerMs);
    if (progress_ && end / oneMs != now_ / oneMs) progress_(fmt::format("Simulating: {} ms", end / oneMs));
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

void BoardBench::press(unsigned button, int times) {
    for (const bool down : {true, false}) {
        hold(button, down);
        for (double left = times * settleMs_; left > 0; left -= sliceMs) run(sliceMs);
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
    Clock& last = clocks_.back();
    last.phasePs += bits * last.oscillator.stepsInHalf * last.oscillator.stepPs;
    followPlls();
}

}  // namespace paneldrive
