// How a capture ends, and the gaps in it.
#include "support/catch.h"
#include "vpanel/transmitter.h"
#include "vpanel/wire_break.h"

namespace paneldrive::test {
namespace {

constexpr Ps millisecond = 1'000'000'000;

std::vector<PinSample> delayed(std::vector<PinSample> samples, Ps by) {
    for (PinSample& sample : samples) sample.time += by;
    return samples;
}

TEST_CASE("A link that dies for good fails, once the capture has outlasted it") {
    const Transmitter transmitter(
        {.mapping = GENERATE(Mapping::Jeida18, Mapping::Rgb666), .channels = GENERATE(1, 2)});
    const std::vector<PinSample> samples = transmitter.pins(transmitter.beats());
    const auto endingAfter = [&](Ps silence) {
        VirtualPanel panel(transmitter.panel, transmitter.expectations);
        panel.feed(samples);
        return panel.finish(samples.back().time + silence);
    };
    CHECK(broken(endingAfter(55 * transmitter.period)).empty());
    CHECK(broken(endingAfter(65 * transmitter.period)) == "clock.frequency");
    CHECK(broken(endingAfter(5000 * millisecond)) == "clock.frequency");
    const WireBreak clockAlone{
        pin::clock, WireBreak::Kind::Low,
        samples.back().time - (50 / transmitter.panel.link.channels + 8) * transmitter.period};
    CHECK(broken(transmitter.check(clockAlone.on(samples))) == "clock.frequency");
}

TEST_CASE("With no supply pin, a pause as long as t4 is a power cycle, and is said to be taken as one") {
    const Transmitter transmitter;
    const auto pausedFor = [&](Ps pause) {
        std::vector<PinSample> samples = transmitter.pins(transmitter.beats());
        const std::vector<PinSample> again = delayed(samples, pause);
        samples.insert(samples.end(), again.begin(), again.end());
        return transmitter.check(samples);
    };
    CHECK(broken(pausedFor(1000 * millisecond)) == "clock.frequency");
    CHECK(broken(pausedFor(1100 * millisecond)).empty());
    CHECK_THAT(said(pausedFor(1100 * millisecond)), ContainsSubstring("taken as a power cycle"));
}

TEST_CASE("A gap in the record is no stop, and hides nothing on either side") {
    Transmitter transmitter(
        {.mapping = GENERATE(Mapping::Jeida18, Mapping::Rgb666), .channels = GENERATE(1, 2)});
    transmitter.expectations.pinsPresent |= pin::supply | pin::backlight;
    std::vector<Beat> beats = transmitter.beats(5);
    const Ps off = Ps(transmitter.at(1, 5) + 7) * transmitter.period + 3'000;
    const Ps on = off + GENERATE(2, 500) * transmitter.period;
    Ps dies = forever;
    const auto result = [&] {
        std::vector<PinSample> before;
        std::vector<PinSample> after;
        for (PinSample sample : transmitter.pins(beats)) {
            sample.levels |= pin::supply | pin::backlight;
            if (sample.time < off) before.push_back(sample);
            if (sample.time >= on && (sample.time < dies || after.empty())) after.push_back(sample);
        }
        VirtualPanel panel(transmitter.panel, transmitter.expectations);
        panel.feed(before);
        panel.gap(off);
        panel.feed(after);
        return panel.finish(Ps(beats.size()) * transmitter.period);
    };
    CHECK(broken(result()).empty());
    CHECK(result().measured.frames >= 3);
    CHECK_THAT(said(result()), ContainsSubstring("has a gap"));
    SECTION("a wrong pixel") {
        beats[transmitter.at(GENERATE(1, 4), 2)].rgb[0] ^= 0x80;
        CHECK(broken(result()) == "pixel.mismatch");
    }
    SECTION("a link that died in the gap") {
        dies = on;
        CHECK(result().broke(Rule::ClockFrequency));
    }
}

TEST_CASE("Video that ends while the clock runs on fails within a frame") {
    const Transmitter transmitter({.deOnly = true});
    std::vector<Beat> beats = transmitter.beats(3);
    const int line = GENERATE(0, 3);
    beats.resize(transmitter.at(2, line));
    beats.resize(beats.size() + 10);
    CHECK(broken(transmitter.check(beats)) == (line == 0 ? "frame.unsteady" : "v.active"));
}

}  // namespace
}  // namespace paneldrive::test
