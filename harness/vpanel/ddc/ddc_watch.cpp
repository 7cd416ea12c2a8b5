#include "vpanel/ddc/ddc_watch.h"

#include <utility>

#include "vpanel/ddc/bus_timing.h"

namespace paneldrive {

DdcWatch::DdcWatch(const Context& context)
    : expectations_(&context.expectations),
      scoreboard_(context.checks),
      edid_(context, scoreboard_),
      roundingNs_(static_cast<double>(roundingOf(context.expectations.resolution)) / psPerNs) {}

void DdcWatch::watch(std::span<const PinSample> samples) {
    for (const PinSample& sample : samples) {
        if ((((sample.levels ^ bus_.last.levels) | (sample.unknown ^ bus_.last.unknown)) & pin::ddc) != 0)
            take(sample);
    }
}

void DdcWatch::take(const PinSample& sample) {
    const PinSample before = std::exchange(bus_.last, sample);
    if ((sample.unknown & pin::ddc) != 0) {
        if (bus_.phase != Phase::Idle) {
            scoreboard_.breach(Rule::DdcData, sample.time,
                               "{} is X during a transfer: each side must only pull it low, or let it go",
                               (sample.unknown & pin::scl) != 0 ? "ddc_scl" : "ddc_sda");
        }
        edid_.lose();
        bus_ = {.last = sample};
        return;
    }
    if ((before.unknown & pin::ddc) != 0) return;
    const std::uint64_t moved = sample.levels ^ before.levels;
    const bool scl = (sample.levels & pin::scl) != 0;
    const bool sda = (sample.levels & pin::sda) != 0;
    if (scl && (moved & pin::scl) == 0) return startOrStop(sda, sample.time);
    if (bus_.phase == Phase::Idle) return;
    // SDA may move as SCL falls, with no hold time. If it moves as SCL rises, it has no setup time.
    if ((moved & pin::scl) != 0 && !scl) sclFell((before.levels & pin::sda) != 0, sample.time);
    if ((moved & pin::sda) != 0) sdaMoved(sda, sample.time);
    if (scl) sclRose(sample.time);
}

void DdcWatch::startOrStop(bool stop, Ps time) {
    if (stop && bus_.phase == Phase::Idle) return;  // the lines have only come up
    if (bus_.bit != 0 || bus_.phase == Phase::Read) {
        scoreboard_.breach(Rule::DdcTiming, time, "SDA moves while SCL is high, in a bit that the {} sends",
                           targetSends() ? "ROM" : "host");
        edid_.lose();
    } else if (bus_.sclRose) {
        measure(stop ? Quantity::DdcStopSetup : Quantity::DdcStartSetup, *bus_.sclRose, time);
    }
    if (bus_.stop) measure(Quantity::DdcBusFree, *bus_.stop, time);
    bus_ = {.last = bus_.last, .phase = stop ? Phase::Idle : Phase::Address};
    (stop ? bus_.stop : bus_.start) = time;
    if (stop) edid_.stopped();
}

bool DdcWatch::targetSends() const {
    return bus_.phase != Phase::Refused && (bus_.phase == Phase::Read) != (bus_.bit == 8);
}

/// A rise in the target's first bit may be the host letting go. Other devices may stretch the clock.
void DdcWatch::sdaMoved(bool high, Ps time) {
    bus_.sdaMoved = time;
    const bool toRom = bus_.phase == Phase::Address ? EdidWatch::isRom(bus_.byte) : edid_.romIsAddressed();
    if (!toRom || !targetSends() || (high && !bus_.targetSentLast)) return;
    bus_.firstOutput = bus_.firstOutput.value_or(time);
    bus_.lastOutput = time;
}

void DdcWatch::sclRose(Ps time) {
    measure(Quantity::DdcLow, bus_.sclFell, time);
    if (bus_.sdaMoved) measure(Quantity::DdcDataSetup, *bus_.sdaMoved, time);
    if (bus_.sclRose) {
        const double periodNs = static_cast<double>(time - *bus_.sclRose) / psPerNs;
        scoreboard_.measure(Quantity::DdcClock, 1e6 / periodNs, time,
                            1e6 / periodNs * roundingNs_ / periodNs);
    }
    const bool slow = static_cast<double>(time - bus_.sclFell) / psPerNs + roundingNs_ >= standardMode.low;
    for (const std::optional<Ps>& output : {bus_.firstOutput, bus_.lastOutput}) {
        if (output) measure(slow ? Quantity::DdcSlowOutput : Quantity::DdcFastOutput, bus_.sclFell, *output);
        if (bus_.firstOutput == bus_.lastOutput) break;
    }
    bus_.sclRose = time;
    bus_.sdaMoved = bus_.firstOutput = bus_.lastOutput = std::nullopt;
}

/// Only now is the clock pulse known to have been a bit, and no START or STOP.
void DdcWatch::sclFell(bool sda, Ps time) {
    bus_.sclFell = time;
    if (!bus_.sclRose) return measure(Quantity::DdcStartHold, bus_.start.value_or(time), time);
    measure(Quantity::DdcHigh, *bus_.sclRose, time);
    if (bus_.phase == Phase::Refused) return;
    bus_.targetSentLast = targetSends();
    if (bus_.bit == 8) return endByte(!sda, time);
    bus_.byte = bus_.byte << 1 | (sda ? 1 : 0);
    ++bus_.bit;
}

void DdcWatch::endByte(bool acknowledged, Ps time) {
    const auto byte = static_cast<std::uint8_t>(std::exchange(bus_.byte, 0));
    bus_.bit = 0;
    if (bus_.phase == Phase::Address) {
        edid_.addressed(byte, acknowledged, time);
        bus_.phase = (byte & 1) != 0 ? Phase::Read : Phase::Write;
    } else if (bus_.phase == Phase::Write) {
        edid_.written(byte, acknowledged, time);
    } else {
        edid_.read(byte, time);
    }
    if (!acknowledged) bus_.phase = Phase::Refused;
}

void DdcWatch::measure(Quantity quantity, Ps from, Ps to) {
    scoreboard_.measure(quantity, static_cast<double>(to - from) / psPerNs, to, roundingNs_);
}

void DdcWatch::endRecord(Ps end) {
    constexpr Ps longestPauseNs = 1'000'000;
    const PinSample& last = bus_.last;
    if (expectations_->has(pin::ddc) && end - last.time > longestPauseNs * psPerNs) {
        if (((last.levels | last.unknown) & pin::sda) == 0 && (last.levels & pin::scl) != 0)
            scoreboard_.breach(Rule::DdcData, last.time, "SDA is held low, so the bus is never free");
        stalled_ = stalled_ || (bus_.phase != Phase::Idle && !scoreboard_.broke(Rule::DdcData));
    }
    edid_.lose();
    bus_ = {};
}

void DdcWatch::report(Scoreboard& scoreboard, Result& result) {
    scoreboard.absorb(scoreboard_);
    edid_.report(result);
    if (stalled_) result.warnings.emplace_back("a DDC transfer stops in the middle, and never ends");
}

}  // namespace paneldrive
