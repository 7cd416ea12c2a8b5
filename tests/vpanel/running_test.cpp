// The virtual panel inside a bench that is still running.
#include <random>

#include "report/report.h"
#include "support/catch.h"
#include "vpanel/transmitter.h"

namespace paneldrive::test {
namespace {

std::string jsonOf(const Result& result) { return toJsonText({&result, 1}); }

TEST_CASE(
    "The result so far is that of a capture that ends there, and neither it nor the blocks change the last") {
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
    VirtualPanel panel(transmitter.panel, transmitter.expectations);
    const std::vector<PinSample> samples = transmitter.pins(video);
    for (std::size_t fed = 0; fed < samples.size(); fed += 40) {
        const std::int64_t before = panel.wholeFrames();
        panel.feed(std::span(samples).subspan(fed, std::min<std::size_t>(40, samples.size() - fed)));
        if (panel.wholeFrames() != before && before < 2) panel.expect(pictures[before + 1]);
    }
    const Result result = panel.finish();
    CHECK(result.measured.frames == 3);
    CHECK(broken(result) == (swapped ? "pixel.mismatch" : ""));
    CHECK(causes(result) == (swapped ? "colours_swapped" : ""));
}

}  // namespace
}  // namespace paneldrive::test
