#include "api/probe.h"

#include <cmath>
#include <utility>

#include "base/error.h"

namespace paneldrive {

Probe::Probe(Capture& capture, Wiring wiring, std::uint32_t nets, int precision, const OpenPorts& open)
    : capture_(&capture), router_(wiring, nets), open_(open), wait_(capture.panel()) {
    const double stepPs = std::pow(10.0, precision + 12);
    if (const double hz = capture.panel().linkClockHz(); stepPs > psPerSecond / hz / 2) {
        throw Error(
            "the simulation's time moves in steps of {} ns, which cannot make a clock of {} MHz: give the "
            "bench a finer `timescale, such as 1ns/1ps",
            decimal(stepPs / 1e3), decimal(hz / 1e6));
    }
    capture.takeOnlyFromProbe();
    capture.setResolution(std::max<Ps>(std::llround(stepPs), 1));
    open_.pins &= wiring.present | pin::negativesOf(wiring.pairs);
    wiring.present &= ~open_.pins | pin::link;  // a sync that is left open is a sync that is missing
    if (open_.pins != 0) wiring.pairs = 0;
    capture.wire(wiring);
}

void Probe::change(Ps time, std::uint32_t net, const LogicWord* value) {
    advance(time);
    time_ = std::max(time, time_);
    if (net != pendingNet_) route();
    pendingNet_ = net;
    pending_ = joinedWords(value, router_.widthOf(net));
}

void Probe::route() {
    const auto [aval, bval] = pending_;
    router_.change(std::exchange(pendingNet_, 0), {aval, bval, bval & ~aval});
}

void Probe::settle() {
    if (pendingNet_ == 0) return;
    route();
    PinSample sample = router_.sampleAt(time_);
    if (open_.pins != 0) {
        connectDriven(sample);
        sample.unknown &= ~(open_.pins & pin::link);
    }
    if (sample.levels != capture_->latest().levels) lastChange_ = time_;
    wait_.take(sample, capture_->pinsPresent());
    capture_->take(sample);
}

void Probe::connectDriven(const PinSample& sample) {
    const std::uint64_t driven =
        open_.pins & (open_.twoState ? sample.levels ^ open_.pulledUp : ~router_.floating());
    if (driven == 0) [[likely]]
        return;
    // The N wires come together, so that one which is stuck at an open port's level is still found.
    const Link& link = capture_->panel().link;
    const std::uint64_t everyPair = link.isParallel() ? 0 : placesOfLanes(link, ~0ULL) | clockPins(link);
    const std::uint64_t pairs = (driven & pin::negativesOf(everyPair)) != 0 ? everyPair : 0;
    const std::uint64_t pins = driven | ((driven & pin::ddc) != 0 ? pin::ddc : 0);
    open_.pins &= ~(pins | pin::negativesOf(pairs));
    capture_->connect(pins & ~pin::link, pairs);
}

void Probe::catchUp(Ps now) {
    advance(now);
    if (wait_.clockHasRun()) capture_->flush();
}

Result Probe::resultAt(Ps end, bool wholeFramesOnly, std::string_view knob) {
    settle();
    Result result = capture_->resultAt(end, wholeFramesOnly);
    if (wait_.hasRunOut()) wait_.blame(result, knob);
    return result;
}

}  // namespace paneldrive
