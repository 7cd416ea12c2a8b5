#include "bench/generic_phy.h"

#include <array>

#include "TtlClock.h"
#include "bench/serialiser.h"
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

struct GenericPhy::Models {
    std::array<Isolated<Serialiser>, 2> serialisers;
    Isolated<TtlClock> ttl;
    TtlClock& ttlClock = ttl.model;

    Serialiser& serialiser(int channel) { return serialisers.at(channel).model; }
};

GenericPhy::GenericPhy(const Link& link)
    : ttl_(link.isTtl()), channels_(link.channels), models_(std::make_unique<Models>()) {
    models_->ttlClock.i_latch_rising = link.latchRising;
    models_->ttlClock.eval();
    for (const int channel : {0, 1}) models_->serialiser(channel).eval();
}

GenericPhy::~GenericPhy() = default;

void GenericPhy::send(Stretch& stretch) {
    for (std::vector<std::uint8_t>& lanes : stretch.lanes) lanes.resize(stretch.count * slots);
    stretch.restingPins = 0;
    if (ttl_) return sendTtl(stretch);
    for (int channel = 0; channel < channels_; ++channel) sendLvds(stretch, channel);
}

void GenericPhy::sendTtl(Stretch& stretch) {
    TtlClock& clock = models_->ttlClock;
    clock.rst |= stretch.status.linkReset;
    clock.eval();
    stretch.restingPins = (stretch.status.linkReset ? 0 : lastWord_) | clock.o_clk * pin::clock;
    for (std::size_t n = 0; n < 2 * stretch.count; ++n) {
        clock.clk = n % 2 == 0;
        clock.eval();
        clock.rst = (stretch.beside[n / 2] & CoreModel::inReset) != 0;  // it changes after the edge
        stretch.lanes[0][n] = clock.o_clk;
        lastWord_ = stretch.words[n / 2];
    }
}

void GenericPhy::sendLvds(Stretch& stretch, int channel) {
    Serialiser& serialiser = models_->serialiser(channel);
    serialiser.rst |= stretch.status.linkReset;
    serialiser.eval();
    stretch.restingPins |= lanePins[channel][serialiser.o_lanes];
    inputs_.resize(stretch.count);
    for (std::size_t n = 0; n < stretch.count; ++n) {
        const std::uint16_t beside = stretch.beside[n];
        inputs_[n] = (stretch.words[n] >> (slots * placesPerChannel * channel) & channelBits(0)) |
                     atPlace(laneWord(beside, channel), placesPerChannel) |
                     ((beside & CoreModel::inReset) != 0 ? serialiserReset : 0);
    }
    serialise(serialiser, inputs_.data(), stretch.count, stretch.lanes[channel].data());
}

std::span<const PinSample> pinsOf(const Stretch& stretch, bool ttl, std::size_t first, std::size_t count,
                                  std::vector<PinSample>& buffer) {
    const int parts = ttl ? 2 : slots;
    const std::uint64_t power = stretch.powerPins();
    const std::uint8_t* one = stretch.lanes[0].data();
    const std::uint8_t* other = stretch.lanes[1].data();
    const Stretch::Clock clock = stretch.clock;
    buffer.resize(count * parts);
    std::size_t n = first * parts;
    for (PinSample& sample : buffer) {
        sample.time = clock.timeOf(std::int64_t(n), parts);
        sample.levels = power | (ttl ? stretch.words[n / 2] | one[n] * pin::clock
                                     : lanePins[0][one[n]] | lanePins[1][other[n]]);
        ++n;
    }
    return buffer;
}

}  // namespace paneldrive
