#include <fmt/core.h>
#include <rapidcheck.h>

#include <bit>
#include <cmath>
#include <random>

#include "support/catch.h"
#include "vpanel/model_receiver.h"
#include "vpanel/wire_break.h"

namespace paneldrive::test {
namespace {

/// A healthy link of any kind, and its capture.
struct AnyLink {
    explicit AnyLink(unsigned seed) : random(seed) {
        Link& link = transmitter.panel.link;
        link = {.mapping = static_cast<Mapping>(below(6)), .channels = 1 + below(2), .deOnly = below(4) == 0};
        link.latchRising = link.isParallel() && below(2) == 0;
        link.syncOnly = link.isParallel() && !link.deOnly && below(2) == 0;
        link.deActiveLow = !link.syncOnly && below(3) == 0;
        Mode& mode = transmitter.panel.mode;
        mode = {71'429 * link.channels,
                16 * link.channels,
                2 + 2 * below(2),
                4,
                4,
                4,
                1 + below(2),
                1 + below(2),
                2,
                below(2) == 0,
                below(2) == 0};
        // With no DE to differ from, a VS that skips a pulse only makes a long frame.
        if (link.syncOnly) transmitter.panel.limits.vTotal.max = 2 * mode.vtotal() - 1;
        transmitter.show("noise");
        Image still(mode.hactive, mode.vactive);  // a picture that moves takes far longer to diagnose
        for (int y = 0; y < still.height; ++y) transmitter.picture->draw(y, 0, still.row(y));
        transmitter.expectations.picture = transmitter.picture = stillPicture(still);
        transmitter.expectations.foreign = true;
        if (below(2) == 0) transmitter.expectations.driven = mode;
        if (below(2) == 0) transmitter.panel.assumed = {"link.de_only"};

        std::vector<Beat> beats = transmitter.beats(4);
        beats.resize(transmitter.at(3, 0) + below(int(transmitter.at(1, 0) - transmitter.at(0, 0))));
        samples = transmitter.pins(beats);
        if (!link.isParallel() && below(2) == 0) samples = transmitter.withPairs(samples);
        const std::uint64_t power = below(2) == 0 ? pin::supply | pin::backlight : 0;
        transmitter.expectations.pinsPresent |= power;
        for (PinSample& sample : samples)
            sample.levels = (sample.levels | power) ^ (link.latchRising ? pin::clock : 0);

        wires = {pin::clock, link.isParallel()    ? pin::de | pin::hs | pin::vs
                             : link.channels == 2 ? pin::clock2
                                                  : 4};
        for (int n = 0; n < link.dataPins(); ++n)
            wires.back() |= link.isParallel() ? 0 : 1ULL << link.placeOfLane(n);
        wires.push_back(link.isParallel() ? (1ULL << link.dataPins()) - 1 : wires.back());
        for (const std::uint64_t more : {pin::negativesOf(transmitter.expectations.pairs), power}) {
            if (more != 0) wires.push_back(more);
        }
    }

    int below(int count) { return int(random() % unsigned(count)); }
    Ps anyTime() { return below(int(samples.back().time)); }
    /// From 1 to `most`, with each order of magnitude as likely as the next.
    Ps anyLength(Ps most) { return std::llround(std::pow(static_cast<double>(most), below(1000) / 999.0)); }

    WireBreak anyBreak() {
        std::uint64_t group = wires[below(int(wires.size()))];
        for (int skipped = below(std::popcount(group)); skipped > 0; --skipped) group &= group - 1;
        WireBreak fault{.wire = group & -group, .kind = static_cast<WireBreak::Kind>(below(5))};
        fault.from = below(8) == 0 ? 0 : anyTime();
        if (below(8) != 0)
            fault.to = fault.from + (below(4) == 0 ? 1 : 1000) * anyLength(samples.back().time / 1000);
        fault.late = below(2) == 0 ? 2'000 * anyLength(200) : 100 * anyLength(300);
        return fault;
    }

    std::mt19937 random;
    Transmitter transmitter;
    std::vector<PinSample> samples;
    std::vector<std::uint64_t> wires;  ///< In groups that are broken equally often.
};

const auto anySeed = rc::gen::noShrink(rc::gen::resize(100, rc::gen::arbitrary<unsigned>()));

TEST_CASE("Any break of one wire fails, unless a simple receiver would not see it") {
    int seen = 0;
    int unseen = 0;
    CHECK(rc::check([&] {
        AnyLink link(*anySeed);
        RC_ASSERT(modelSees(link.transmitter, link.samples).empty());
        for (int round = 0; round < 20; ++round) {
            const WireBreak fault = link.anyBreak();
            const std::vector<PinSample> samples = fault.on(link.samples);
            const std::string sign = modelSees(link.transmitter, samples);
            ++(sign.empty() ? unseen : seen);
            if (sign.empty() || !link.transmitter.check(samples).passed()) continue;
            const Link& kind = link.transmitter.panel.link;
            RC_FAIL(fmt::format("passed, with {}: {}, DE {}, wire {}, kind {}, from {} to {} of {}, late {}",
                                sign, nameOf(kind.mapping),
                                kind.syncOnly      ? "absent"
                                : kind.deActiveLow ? "low"
                                                   : "high",
                                std::countr_zero(fault.wire), int(fault.kind), fault.from, fault.to,
                                samples.back().time, fault.late));
        }
    }));
    CHECK(seen > unseen / 2);  // a blind model would demand nothing
    CHECK(unseen > 0);
}

TEST_CASE("The verdict and the pixels do not depend on how the samples are split into blocks") {
    CHECK(rc::check([] {
        AnyLink link(*anySeed);
        for (int round = 0; round < 3; ++round) {
            const std::vector<PinSample> samples = link.anyBreak().on(link.samples);
            const Result whole = link.transmitter.checkAtOnce(samples),
                         split = link.transmitter.check(samples);
            RC_ASSERT(whole.passed() == split.passed());
            RC_ASSERT(whole.measured.frames == split.measured.frames);
            RC_ASSERT(whole.measured.pixelErrors == split.measured.pixelErrors);
            RC_ASSERT(whole.picture.pixels == split.picture.pixels);
        }
    }));
}

TEST_CASE("No healthy capture fails, however it starts, ends or is skewed") {
    CHECK(rc::check([] {
        std::mt19937 seeds(*anySeed);
        for (int round = 0; round < 5; ++round) {
            AnyLink link(seeds());
            Transmitter& transmitter = link.transmitter;
            // A panel with no DE must see VS before its first whole frame.
            const std::size_t latest =
                transmitter.panel.link.syncOnly ? transmitter.at(0, 4) : transmitter.at(1, 0);
            const Ps start = link.below(int(latest * transmitter.period));
            const WireBreak skew{link.anyBreak().wire, WireBreak::Kind::Late, 0, forever, link.below(334)};
            std::vector<PinSample> samples = skew.on(link.samples);
            if (link.below(2) == 0) {  // the design is in reset, with its clocks or without
                const std::uint64_t clocks = link.below(2) == 0 ? pin::clock | pin::clock2 : 0;
                const std::uint64_t others =
                    ~clocks & ~(transmitter.panel.link.isParallel() ? 0 : pin::negativesOf(clocks));
                samples = WireBreak{others, WireBreak::Kind::Unknown, 0, start}.on(samples);
            } else {
                std::erase_if(samples, [&](const PinSample& sample) { return sample.time < start; });
            }
            transmitter.expectations.partial = link.below(2) == 0;
            const Result result = transmitter.check(samples);
            RC_ASSERT((result.passed() ? "" : result.violations[0].message) == std::string());
            RC_ASSERT(result.diagnosis.empty());
        }
    }));
}

}  // namespace
}  // namespace paneldrive::test
