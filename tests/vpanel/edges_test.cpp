#include <cmath>
#include <functional>

#include "formats/panel_file.h"
#include "support/catch.h"
#include "vpanel/transmitter.h"
#include "vpanel/wire_break.h"

namespace paneldrive::test {
namespace {

using Kind = WireBreak::Kind;
using Samples = std::vector<PinSample>;

TEST_CASE("The two wires of a pair must be opposite, within a sixth of a bit") {
    Transmitter transmitter({.channels = 2});
    CHECK(unchecked(transmitter.check(), Rule::PairMismatch));
    const Samples healthy = transmitter.withPairs(transmitter.pins(transmitter.beats()));
    CHECK_FALSE(unchecked(transmitter.check(healthy), Rule::PairMismatch));
    const auto [positive, name] = GENERATE(table<std::uint64_t, std::string>(
        {{1, "channel 1 lane 0"}, {1 << 6, "channel 2 lane 2"}, {pin::clock2, "channel 2's clock lane"}}));
    const std::uint64_t negative = pin::negativesOf(positive);

    CHECK(broken(transmitter.check(WireBreak{.wire = negative, .kind = Kind::Late, .late = 333}.on(healthy)))
              .empty());
    for (const Kind kind : {Kind::Late, Kind::Inverted, Kind::Unknown, Kind::Low}) {
        const Result result =
            transmitter.check(WireBreak{.wire = negative, .kind = kind, .late = 334}.on(healthy));
        REQUIRE(broken(result) == "pair.mismatch");
        CHECK_THAT(result.violations[0].message, ContainsSubstring(name));
    }
}

TEST_CASE("A pair need not be driven in reset, or once the clock has stopped") {
    Transmitter transmitter;
    Samples samples = transmitter.withPairs(transmitter.pins(transmitter.beats()));
    samples.push_back({samples.back().time + 2'000, 0});
    samples.push_back({samples.back().time + 200'000, 0});
    const Kind kind = GENERATE(Kind::Low, Kind::Unknown);
    CHECK(broken(transmitter.check(
                     WireBreak{pin::negativesOf(7), kind, 0, 100 * transmitter.period}.on(samples)))
              .empty());
}

TEST_CASE("Data drivers may be switched off a little before the clock's") {
    Transmitter transmitter;
    transmitter.expectations.pinsPresent |= pin::supply;
    Samples samples =
        WireBreak{pin::supply, Kind::High}.on(transmitter.withPairs(transmitter.pins(transmitter.beats())));
    const Ps end = samples.back().time;
    samples.push_back({end + 2'000, pin::supply});
    samples.push_back({end + 5'000'000, 0});
    const auto offEarlyBy = [&](Ps cycles) {
        return transmitter.check(
            WireBreak{7 | pin::negativesOf(7), Kind::Low, end - cycles * transmitter.period}.on(samples));
    };
    CHECK(broken(offEarlyBy(60)).empty());
    CHECK(broken(offEarlyBy(68)) == "pair.mismatch");
}

TEST_CASE("N wires that are missing, or high with the supply off, are warned of") {
    Transmitter transmitter;
    Samples samples = transmitter.withPairs(transmitter.pins(transmitter.beats()));
    transmitter.expectations.pairs &= ~2ULL;
    CHECK_THAT(said(transmitter.check(samples)), ContainsSubstring("only one wire was found of lane 1"));

    transmitter.expectations.pairs |= 2;
    transmitter.expectations.pinsPresent |= pin::supply;
    transmitter.panel.power.t1 = {.max = 0};
    samples = WireBreak{pin::supply, Kind::High, 100}.on(samples);
    CHECK(broken(transmitter.check(samples)).empty());
    CHECK_THAT(said(transmitter.check(samples)),
               ContainsSubstring("an N wire is high while the supply is off"));
}

TEST_CASE("X on a clock is not taken for low") {
    const Transmitter transmitter({.mapping = GENERATE(Mapping::Jeida18, Mapping::Rgb666)});
    const Samples healthy = transmitter.pins(transmitter.beats());
    const Ps cycle = Ps(transmitter.at(1, 9)) * transmitter.period;
    const auto unknown = [&](Ps from, Ps to) {
        return transmitter.check(WireBreak{pin::clock, Kind::Unknown, from, to}.on(healthy));
    };
    CHECK(broken(unknown(0, 50 * transmitter.period)).empty());
    CHECK(broken(unknown(cycle + 8'000, cycle + 9'000)) == "data.unknown");
    CHECK(broken(unknown(cycle, forever)) == "clock.frequency data.unknown");

    Samples neverHigh = healthy;
    for (PinSample& sample : neverHigh)
        sample = {sample.time, sample.levels & ~pin::clock, sample.levels & pin::clock};
    CHECK(broken(transmitter.check(neverHigh)) == "data.unknown frame.incomplete");
}

TEST_CASE("The reserved slot may be X, and so may a sync pin that the panel lacks") {
    const Transmitter lvds({.mapping = GENERATE(Mapping::Jeida24, Mapping::Vesa24)});
    const auto withUnknownSlot = [&](std::size_t slot) {
        Samples samples = lvds.pins(lvds.beats());
        for (std::size_t n = 1 + slot; n < samples.size(); n += 7)
            samples[n] = {samples[n].time, samples[n].levels & ~8ULL, 8};
        return lvds.check(samples);
    };
    CHECK(broken(withUnknownSlot(0)).empty());
    CHECK(withUnknownSlot(1).broke(Rule::DataUnknown));

    const Transmitter parallel({.mapping = Mapping::Rgb666, .deOnly = true});
    CHECK(broken(parallel.check(WireBreak{pin::hs, Kind::Unknown}.on(parallel.pins(parallel.beats()))))
              .empty());
}

TEST_CASE("A pin that moves with the latching edge is a race, though the panel states no hold time") {
    Transmitter transmitter({.mapping = Mapping::Rgb666});
    SECTION("every pin") {
        transmitter.panel.link.latchRising = true;
        const Result result = transmitter.check();
        CHECK(broken(result) == "data.setup_hold");
        CHECK(causes(result) == "wrong_clock_edge");
        CHECK_THAT(said(result), ContainsSubstring("launch on the falling edge"));
    }
    SECTION("DE alone") {
        const Result result =
            transmitter.check(WireBreak{.wire = pin::de, .kind = Kind::Late, .late = 7'000}.on(
                transmitter.pins(transmitter.beats())));
        CHECK(result.broke(Rule::DataSetupHold));
        CHECK_THAT(said(result), ContainsSubstring("latches DE:"));
    }
    SECTION("just after the edge, it is left to the panel's limit") {
        transmitter.panel.link.latchRising = true;
        transmitter.dataLate = 100;
        CHECK(broken(transmitter.check()).empty());
        CHECK_THAT(said(transmitter.check()), ContainsSubstring("data hold is only 100 ps"));
        transmitter.panel.limits.holdPs = {.min = 101};
        CHECK(causes(transmitter.check()) == "wrong_clock_edge");
    }
}

TEST_CASE("An LVDS lane that moves in the very middle of a slot is a race") {
    Transmitter transmitter;
    transmitter.dataLate = 1'000;
    CHECK(broken(transmitter.check()) == "data.setup_hold");
}

TEST_CASE("DE that is gated by the clock is named") {
    const Transmitter transmitter({.mapping = Mapping::Rgb666});
    Samples samples = transmitter.pins(transmitter.beats());
    const std::uint64_t closed = GENERATE(std::uint64_t{0}, pin::clock);
    for (PinSample& sample : samples)
        sample.levels &= (sample.levels & pin::clock) == closed ? ~pin::de : ~0ULL;
    const Result result = transmitter.check(samples);
    CHECK_FALSE(result.passed());
    CHECK(causes(result) == "de_gated");
}

TEST_CASE("The clock's modulation is limited where its period swings far enough") {
    Transmitter transmitter;
    const Limits limits = loadPanel("n150x4-l05").limits;
    transmitter.panel.limits = {.jitterPs = limits.jitterPs,
                                .modulationPs = limits.modulationPs,
                                .modulationSwingPs = limits.modulationSwingPs,
                                .modulationCycles = limits.modulationCycles};
    const auto modulated = [&](const std::function<Ps(Ps)>& longerBy) {
        Samples samples = transmitter.pins(transmitter.beats());
        Ps cycle = 0;
        Ps delay = 0;
        for (std::size_t n = 1; n < samples.size(); ++n) {
            if ((samples[n].levels & ~samples[n - 1].levels & pin::clock) != 0) delay += longerBy(cycle++);
            samples[n].time += delay;
        }
        return transmitter.check(samples);
    };
    const auto ramp = [&](Ps step, Ps swing) {
        return modulated([=](Ps cycle) { return std::clamp((cycle - 900) * step, Ps{0}, swing); });
    };
    CHECK(broken(ramp(20, 400)).empty());
    CHECK(broken(ramp(21, 420)) == "clock.modulation");
    CHECK(broken(ramp(50, 300)).empty());
    CHECK(broken(ramp(43, 301)) == "clock.modulation");
    CHECK_FALSE(unchecked(ramp(0, 0), Rule::ClockModulation));

    // It is the mean from peak to peak that counts, not the steepest part.
    const auto wave = [&](double cycles) {
        return modulated([=](Ps cycle) {
            return std::llround(200 * std::sin(2 * M_PI * static_cast<double>(cycle) / cycles));
        });
    };
    CHECK(broken(wave(44)).empty());
    CHECK(broken(wave(36)) == "clock.modulation");
}

TEST_CASE("A parallel clock may fall early as it is cut off, but not while it runs") {
    const Transmitter transmitter({.mapping = Mapping::Rgb666});
    Samples samples = transmitter.pins(transmitter.beats());
    const auto fallsEarly = [&](std::size_t from) {
        while ((samples.at(from - 1).levels & ~samples.at(from).levels & pin::clock) == 0) --from;
        samples[from].time -= 5'000;
        return from;
    };
    samples.resize(fallsEarly(samples.size() - 1) + 1);
    CHECK(broken(transmitter.check(samples)).empty());
    fallsEarly(samples.size() - 2);
    CHECK_THAT(broken(transmitter.check(samples)), ContainsSubstring("clock.frequency"));
}

TEST_CASE("With no expected picture, a lane that never moves is warned of") {
    Transmitter transmitter({.mapping = GENERATE(Mapping::Vesa24, Mapping::Rgb666)});
    transmitter.expectations.picture = nullptr;
    const Samples healthy = transmitter.pins(transmitter.beats());
    CHECK(said(transmitter.check(healthy)).empty());
    const Result result = transmitter.check(WireBreak{8, GENERATE(Kind::Low, Kind::High)}.on(healthy));
    CHECK(result.passed());
    CHECK_THAT(said(result),
               ContainsSubstring(transmitter.panel.link.isParallel() ? "data pin 3 (B3) never moves"
                                                                     : "lane 3 never moves"));
}

}  // namespace
}  // namespace paneldrive::test
