#include "bench/ddc/i2c_host.h"

#include <fmt/core.h>

#include <algorithm>

namespace paneldrive {

I2cHost::I2cHost(I2cTarget& target, const BusTiming& timing, const BusNoise& noise)
    : target_(&target), timing_(timing), noise_(noise) {
    wait(timing_.busFree);
}

void I2cHost::start() {
    if (!scl_) {
        raiseClock(true);
        wait(timing_.startSetup);
    }
    expectReleased("before a START");
    sdaReleased_ = false;
    wait(timing_.startHold);
    lowerClock();
}

void I2cHost::stop() {
    raiseClock(false);
    wait(timing_.stopSetup);
    sdaReleased_ = true;
    wait(timing_.busFree);
    expectReleased("after a STOP");
}

bool I2cHost::clock(bool level) {
    raiseClock(level);
    const bool seen = sda();
    wait(1'000'000 / timing_.khz - timing_.low);
    lowerClock();
    return seen;
}

bool I2cHost::write(std::uint8_t byte) {
    for (int bit = 7; bit >= 0; --bit) {
        const bool level = (byte >> bit & 1) != 0;
        if (clock(level) != level) report(Rule::DdcData, "the ROM pulls SDA low while the host sends a byte");
    }
    return !clock(true);
}

std::uint8_t I2cHost::read(bool acknowledge) {
    int byte = 0;
    for (int bit = 0; bit < 8; ++bit) byte = byte << 1 | (clock(true) ? 1 : 0);
    if (clock(!acknowledge) == acknowledge)
        report(Rule::DdcData, "the ROM pulls SDA low during the host's NACK");
    return static_cast<std::uint8_t>(byte);
}

void I2cHost::recover() {
    for (int pulse = 0; pulse <= 9; ++pulse) {
        if (scl_) lowerClock();
        raiseClock(true);
        wait(std::max(timing_.startSetup, 1'000'000 / timing_.khz - timing_.low));
        if (sda()) break;
    }
    start();
    stop();
}

void I2cHost::report(Rule rule, const std::string& message) {
    if (countAgain(violations_, rule, 1)) return;
    violations_.push_back({rule, fmt::format("{}, at {} kHz", message, timing_.khz), now_});
}

void I2cHost::wait(Ps nanoseconds) {
    if (nanoseconds != 0) record(now_);
    now_ += nanoseconds * psPerNs;
    for (const Ps period = target_->period(); nextTick_ < now_; nextTick_ += period) {
        const bool spike = noise_.spikeEveryNs != 0 && nextTick_ / psPerNs % noise_.spikeEveryNs < spikeNs;
        const bool scl = scl_ || nextTick_ < sclFell_ + noise_.sclFallNs * psPerNs;
        const bool pulls =
            target_->tick(scl != (spike && noise_.spikesOnScl), sda() != (spike && !noise_.spikesOnScl));
        if (pulls != targetPulls_) targetMoved(nextTick_);
        targetPulls_ = pulls;
        record(nextTick_);
    }
}

void I2cHost::record(Ps time) {
    const std::uint64_t levels = (scl_ ? pin::scl : 0) | (sda() ? pin::sda : 0);
    if (levels != trace_.back().levels) trace_.push_back({time, levels});
}

void I2cHost::targetMoved(Ps time) {
    const double after = static_cast<double>(time - sclFell_) / psPerNs;
    outputNs_ = {.min = std::min(outputNs_.min.value_or(after), after),
                 .max = std::max(outputNs_.max.value_or(after), after)};
    if (timing_.outputNs.admits(after)) return;
    report(Rule::DdcTiming,
           fmt::format("the ROM moves SDA {} ns after SCL fell{}, but the limit is {} ns", decimal(after),
                       scl_ ? ", with SCL high" : "", timing_.outputNs.text()));
}

void I2cHost::lowerClock() {
    scl_ = false;
    sclFell_ = now_;
}

void I2cHost::raiseClock(bool sdaLevel) {
    const Ps hold = ++clocks_ % 2 == 0 ? 0 : timing_.low - timing_.dataSetup;
    wait(hold);
    sdaReleased_ = sdaLevel;
    wait(timing_.low - hold);
    scl_ = true;
}

void I2cHost::expectReleased(const char* when) {
    if (targetPulls_) report(Rule::DdcData, fmt::format("the ROM holds SDA low {}", when));
}

}  // namespace paneldrive
