#include "bench/generic_phy.h"

#include "Serialiser.h"
#include "TtlClock.h"
#include "one_thread.h"

namespace paneldrive {
namespace {

/// pd_serialiser has a channel's four data lanes, and then its clock lane.
std::uint64_t pinsOf(unsigned lanes, int channel) {
    return std::uint64_t{lanes & 15} << (placesPerChannel * channel) | std::uint64_t{lanes >> 4}
                                                                           << (pin::clockBit + channel);
}

}  // namespace

struct GenericPhy::Models {
    OneThread context;
    Serialiser first{&context, "first"}, second{&context, "second"};
    TtlClock ttlClock{&context};

    Serialiser& serialiser(int channel) { return channel == 0 ? first : second; }
};

GenericPhy::GenericPhy(const Link& link)
    : link_(link), models_(std::make_unique<Models>()), samples_(mostWords * slots) {
    models_->ttlClock.i_latch_rising = link.latchRising;
    models_->ttlClock.eval();
    for (const int channel : {0, 1}) models_->serialiser(channel).eval();
}

GenericPhy::~GenericPhy() = default;

PinSample GenericPhy::settle(const Stretch& stretch) {
    PinSample sample{stretch.time, stretch.powerPins()};
    if (link_.isTtl()) {
        models_->ttlClock.rst |= stretch.status.linkReset;
        models_->ttlClock.eval();
        if (stretch.status.linkReset) ttlPins_ = 0;
        sample.levels |= ttlPins_ | models_->ttlClock.o_clk * pin::clock;
        return sample;
    }
    for (int channel = 0; channel < link_.channels; ++channel) {
        Serialiser& serialiser = models_->serialiser(channel);
        serialiser.rst |= stretch.status.linkReset;
        serialiser.eval();
        sample.levels |= pinsOf(serialiser.o_lanes, channel);
    }
    return sample;
}

std::span<const PinSample> GenericPhy::send(const Stretch& stretch, std::size_t first, std::size_t count) {
    const int parts = samplesPerWord();
    const std::span<PinSample> samples = std::span(samples_).first(count * parts);
    for (std::size_t n = 0; n < samples.size(); ++n) {
        samples[n] = {stretch.timeOf(std::int64_t(first * parts + n), parts), stretch.powerPins()};
    }
    for (int channel = 0; !link_.isTtl() && channel < link_.channels; ++channel)
        serialise(stretch, first, count, channel);
    TtlClock& clock = models_->ttlClock;
    for (std::size_t n = 0; link_.isTtl() && n < samples.size(); ++n) {
        clock.clk = n % 2 == 0;
        clock.eval();
        clock.rst = (stretch.beside[first + n / 2] & CoreModel::inReset) != 0;  // it changes after the edge
        ttlPins_ = stretch.words[first + n / 2];
        samples[n].levels |= ttlPins_ | clock.o_clk * pin::clock;
    }
    return samples;
}

/// A word changes just after one edge of the fast clock, and the next seven send it.
void GenericPhy::serialise(const Stretch& stretch, std::size_t first, std::size_t count, int channel) {
    Serialiser& serialiser = models_->serialiser(channel);
    PinSample* sample = samples_.data();
    for (std::size_t n = first; n < first + count; ++n) {
        serialiser.rst = (stretch.beside[n] & CoreModel::inReset) != 0;
        serialiser.i_words =
            (stretch.words[n] & channelBits(channel)) >> (slots * placesPerChannel * channel) |
            atPlace(laneWord(stretch.beside[n], channel), placesPerChannel);
        for (int slot = 0; slot < slots; ++slot) {
            serialiser.clk_fast ^= 1;
            serialiser.eval();
            sample++->levels |= pinsOf(serialiser.o_lanes, channel);
        }
    }
}

}  // namespace paneldrive
