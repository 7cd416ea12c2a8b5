// The virtual panel inside a bench that is still running.
#include <random>

#include "report/report.h"
#include "support/catch.h"
#include "vpanel/transmitter.h"

namespace paneldrive::test {
namespace {

std::string jsonOf(const Result& result) { return toJsonText({&result, 1}); }

TEST_CASE("The result so far is that of a capture that ends there, and asking for it changes nothing") {
    Transmitter transmitter(GENERATE(Link{}, Link{.mapping = Mapping::Vesa24, .channels = 2},
                                     Link{.mapping = Mapping::Rgb666, .deActiveLow = true},
                                     Link{.mapping = Mapping::Rgb888, .syncOnly = true}));
    transmitter.show("noise");
    std::vector<PinSample> samples = transmitter.pins(transmitter.beats(3));
    const std::uint64_t inverted = GENERATE(0, 2);
    for (PinSample& sample : samples) sample.levels ^= inverted;

    std::mt19937 chance(15);
    VirtualPanel panel(transmitter.panel, transmitter.expectations);
    for (std::size_t fed = 0; fed + 1 < samples.size();) {
        const std::size_t count = std::min(chance() % (samples.size() / 3), samples.size() - 1 - fed);
        panel.feed(std::span(samples).subspan(fed, count));
        fed += count;
        CHECK(jsonOf(panel.resultSoFar({&samples[fed], 1}, 0, false)) ==
              jsonOf(transmitter.check(std::vector(samples.begin(), samples.begin() + fed + 1))));
    }
    panel.feed({&samples.back(), 1});
    const Result result = panel.finish();
    CHECK(result.passed() == (inverted == 0));
    CHECK(jsonOf(result) == jsonOf(transmitter.check(samples)));
}

TEST_CASE("A power pin that is connected only as it first falls is checked as if it always had been") {
    const std::uint64_t late = GENERATE(pin::supply, pin::enable);
    Transmitter transmitter({.mapping = Mapping::Rgb666});
    transmitter.panel.power = {.t2 = {.max = 0.5}, .t6 = {.min = 0.1}, .enablePin = EnablePin::Disp};
    transmitter.expectations.pinsPresent = pin::link | pin::supply | late;
    std::vector<PinSample> samples = transmitter.pins(transmitter.beats());
    samples.insert(samples.begin(), {-1'000'000'000});
    for (PinSample& sample : samples)
        sample = {sample.time + 1'000'000'000, sample.levels | pin::supply | pin::enable};
    const std::size_t fall = samples.size();
    samples.push_back({samples.back().time + 1000, (pin::supply | pin::enable) & ~late});
    samples.push_back({samples.back().time + 200'000'000});
    const Result always = transmitter.check(samples);
    CHECK((always.broke(Rule::PowerT2) && always.broke(Rule::EnableOff) == (late == pin::enable)));

    transmitter.expectations.pinsPresent &= ~late;
    VirtualPanel panel(transmitter.panel, transmitter.expectations);
    panel.feed(std::span(samples).first(fall));
    panel.connect(late, 0);
    panel.feed(std::span(samples).subspan(fall));
    CHECK(broken(panel.finish()) == broken(always));
}

TEST_CASE("A fault is diagnosed in whichever picture first shows it") {
    const std::vector<std::string> shown = GENERATE(std::vector<std::string>{"ramps", "bars", "white"},
                                                    std::vector<std::string>{"black", "ramps", "bars"});
    const bool swapped = GENERATE(false, true);
    Transmitter transmitter({.mapping = Mapping::Rgb666});
    std::vector<Beat> video = transmitter.beats(3);
    std::vector<std::shared_ptr<const Picture>> pictures;
    for (int frame = 0; frame < 3; ++frame) {
        transmitter.show(shown[frame]);
        pictures.push_back(transmitter.picture);
        const std::vector<Beat> own = transmitter.beats(3);
        const std::size_t first = transmitter.at(frame, 0);
        std::copy(own.begin() + first, own.end(), video.begin() + first);
    }
    for (Beat& beat : video) {
        Rgb& rgb = beat.rgb[0];
        if (swapped) rgb = rgb >> 16 | (rgb & 0xFF00) | (rgb & 0xFF) << 16;
    }

    transmitter.expectations.picture = pictures[0];
    transmitter.expectations.pictureOf = [&](auto frame) {
        return pictures[std::min<std::size_t>(frame.value_or(0), 2)];
    };
    VirtualPanel panel(transmitter.panel, transmitter.expectations);
    const std::vector<PinSample> samples = transmitter.pins(video);
    for (std::size_t fed = 0; fed < samples.size(); fed += 40) {
        const std::int64_t before = panel.wholeFrames();
        panel.feed(std::span(samples).subspan(fed, std::min<std::size_t>(40, samples.size() - fed)));
        if (panel.wholeFrames() != before && before < 2) panel.pictureChanged(pictures[before + 1]);
    }
    const Result result = panel.finish();
    CHECK(result.measured.frames == 3);
    CHECK(broken(result) == (swapped ? "pixel.mismatch" : ""));
    CHECK(causes(result) == (swapped ? "colours_swapped" : ""));
}

TEST_CASE("The receiver's short cut for even cycles gives what its long way gives") {
    std::mt19937 chance(GENERATE(range(1, 41)));
    Transmitter transmitter(chance() % 2 == 0 ? Link{} : Link{.mapping = Mapping::Vesa24, .channels = 2});
    transmitter.panel.limits.setupPs.min = transmitter.panel.limits.holdPs.min = 700;
    transmitter.show(chance() % 2 == 0 ? "noise" : "bars");
    std::vector<PinSample> samples = transmitter.pins(transmitter.beats(3));
    const std::size_t sound = samples.size() * 3 / 5;  // a right frame first spares the search for a cause
    for (int flaw = 0; flaw < 3; ++flaw) {
        PinSample& sample = samples[sound + chance() % (samples.size() - sound)];
        const std::uint64_t wire = std::array{std::uint64_t{2}, pin::clock}.at(chance() % 2);
        const auto kind = chance() % 6;
        if (kind == 0) sample.levels ^= wire;
        if (kind == 1) sample = {sample.time, sample.levels & ~wire, wire};
        if (kind > 1) sample.time += Ps(chance() % (300 * kind)) - Ps(150 * kind);
    }
    const auto resultOf = [&](int copies) {
        std::vector<PinSample> fed;
        for (const PinSample& sample : samples) fed.insert(fed.end(), copies, sample);
        VirtualPanel panel(transmitter.panel, transmitter.expectations);
        panel.feed(std::span(fed).first(copies * sound));
        panel.feed(std::span(fed).subspan(copies * sound));
        return jsonOf(panel.finish());
    };
    CHECK(resultOf(1) == resultOf(2));  // with every sample twice, no cycle is even
}

}  // namespace
}  // namespace paneldrive::test
