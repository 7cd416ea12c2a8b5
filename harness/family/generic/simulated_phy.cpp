#include "family/simulated_phy.h"

#include <array>

#include "TtlClock.h"
#include "family/generic/serialiser.h"
#include "verilated_model.h"

namespace paneldrive {
namespace {

/// pd_serialiser has a channel's four data lanes, and then its clock lane.
constexpr auto lanePins = [] {
    std::array<std::array<std::uint64_t, 32>, 2> pins{};
    for (const int channel : {0, 1}) {
        for (std::uint64_t lanes = 0; lanes < 32; ++lanes)
            pins[channel][lanes] =
                (lanes & 15) << (placesPerChannel * channel) | lanes >> 4 << (pin::clockBit + channel);
    }
    return pins;
}();

}  // namespace

struct SimulatedPhy::Models {
    std::array<Isolated<Serialiser>, 2> serialisers;
    Isolated<TtlClock> parallel;
    TtlClock& forwarder = parallel.model;

    Serialiser& serialiser(int channel) { return serialisers.at(channel).model; }
};

SimulatedPhy::SimulatedPhy(const Link& link)
    : parallel_(link.isParallel()), channels_(link.channels), models_(std::make_unique<Models>()) {
    models_->forwarder.i_latch_rising = link.latchRising;
    models_->forwarder.eval();
    for (const int channel : {0, 1}) models_->serialiser(channel).eval();
}

SimulatedPhy::~SimulatedPhy() = default;

void SimulatedPhy::send(WordBatch& batch) {
    for (std::vector<std::uint8_t>& lanes : batch.lanes) lanes.resize(batch.count * slots);
    batch.restingPins = 0;
    if (parallel_) return sendParallel(batch);
    for (int channel = 0; channel < channels_; ++channel) sendLvds(batch, channel);
}

void SimulatedPhy::sendParallel(WordBatch& batch) {
    TtlClock& clock = models_->forwarder;
    clock.rst |= batch.status.linkReset;
    clock.eval();
    batch.restingPins = (batch.status.linkReset ? 0 : lastWord_) | clock.o_clk * pin::clock;
    for (std::size_t n = 0; n < 2 * batch.count; ++n) {
        clock.clk = n % 2 == 0;
        clock.eval();
        clock.rst = (batch.beside[n / 2] & CoreModel::inReset) != 0;  // it changes after the edge
        batch.lanes[0][n] = clock.o_clk;
        lastWord_ = batch.words[n / 2];
    }
}

void SimulatedPhy::sendLvds(WordBatch& batch, int channel) {
    Serialiser& serialiser = models_->serialiser(channel);
    serialiser.rst |= batch.status.linkReset;
    serialiser.eval();
    batch.restingPins |= lanePins[channel][serialiser.o_lanes];
    inputs_.resize(batch.count);
    for (std::size_t n = 0; n < batch.count; ++n) {
        const std::uint16_t beside = batch.beside[n];
        inputs_[n] = (batch.words[n] >> (slots * placesPerChannel * channel) & channelBits(0)) |
                     atPlace(laneWord(beside, channel), placesPerChannel) |
                     ((beside & CoreModel::inReset) != 0 ? serialiserReset : 0);
    }
    serialise(serialiser, inputs_.data(), batch.count, batch.lanes[channel].data());
}

std::span<const PinSample> pinsOf(const WordBatch& batch, const Link& link, std::size_t first,
                                  std::size_t count, std::vector<PinSample>& buffer) {
    const int parts = link.isParallel() ? 2 : slots;
    const std::uint8_t* one = batch.lanes[0].data();
    const std::uint8_t* other = batch.lanes[1].data();
    buffer.resize(count * parts);
    const auto fill = [&](auto levelsOf) {
        const std::uint64_t power = batch.powerPins();
        const WordBatch::Clock clock = batch.clock;
        std::size_t n = first * parts;
        auto part = static_cast<double>(clock.firstWord * parts + std::int64_t(n));
        const double step = clock.periodPs / parts;
#pragma GCC unroll 2
        for (PinSample& sample : buffer) {
            sample.time = clock.origin + static_cast<Ps>(part * step);
            part += 1;
            sample.levels = power | levelsOf(n++);
        }
    };
    if (link.isParallel()) {
        fill([&](std::size_t n) { return batch.words[n / 2] | one[n] * pin::clock; });
    } else if (link.channels == 1) {
        fill([=](std::size_t n) { return lanePins[0][one[n]]; });
    } else {
        fill([=](std::size_t n) { return lanePins[0][one[n]] | lanePins[1][other[n]]; });
    }
    return buffer;
}

}  // namespace paneldrive
