#include "released/waveform.h"

#include <fmt/core.h>

#include <array>

namespace paneldrive::test {
namespace {

constexpr int lineTotal = 116, frameTotal = 18;

struct VideoPixel {
    unsigned rgb, de, hs, vs;
};

/// Pixel 0 starts the vertical blanking.
VideoPixel videoAt(int pixel) {
    constexpr std::array<unsigned, 8> bars{0777777, 0777700, 0007777, 0007700, 0770077, 0770000, 0000077, 0};
    const int x = pixel % lineTotal;
    const int y = (pixel / lineTotal + 12) % frameTotal;
    const bool de = x < 96 && y < 12;
    return {de ? bars.at(x / 12) : 0, de, x >= 100 && x < 106, y < 13 || y >= 15};
}

/// Of a word of seven bits, the one that is on its lane. The top bit goes first.
unsigned slotOf(unsigned word, int step) { return word >> (6 - step % stepsPerClock / 2) & 1; }

}  // namespace

std::vector<Trace> lvdsTraces(int channels) {
    const auto clocks = [=](int step) { return slotOf(0b1100011, step) * (channels == 2 ? 3 : 1); };
    const auto lanes = [=](int step) {
        unsigned levels = 0;
        for (int channel = 0; channel < channels; ++channel) {
            const auto [rgb, de, hs, vs] = videoAt(step / stepsPerClock * channels + channel);
            const unsigned words =
                de << 20 | vs << 19 | hs << 18 | (rgb & 077) << 12 | (rgb & 07700) | rgb >> 12;
            for (int lane = 0; lane < 3; ++lane)
                levels |= slotOf(words >> 7 * lane, step) << (3 * channel + lane);
        }
        return levels;
    };
    return {{"lvds_clk", channels, clocks}, {"lvds_data", 3 * channels, lanes}};
}

std::vector<Trace> rgbTraces() {
    const auto pin = [](unsigned VideoPixel::*member) {
        return [=](int step) { return videoAt(step / stepsPerClock).*member; };
    };
    return {{"ttl_clk", 1, [](int step) { return step % stepsPerClock < stepsPerClock / 2; }},
            {"ttl_de", 1, pin(&VideoPixel::de)},
            {"ttl_hs", 1, pin(&VideoPixel::hs)},
            {"ttl_vs", 1, pin(&VideoPixel::vs)},
            {"ttl_data", 18, pin(&VideoPixel::rgb)}};
}

std::string vcdOf(const std::vector<Trace>& traces, int channels) {
    const auto codeOf = [](std::size_t trace) { return static_cast<char>('A' + trace); };
    std::string text = "$timescale 1ps $end\n$scope module bench $end\n";
    for (std::size_t n = 0; n < traces.size(); ++n)
        text += fmt::format("$var wire {} {} {} $end\n", traces[n].width, codeOf(n), traces[n].name);
    text += "$upscope $end\n$enddefinitions $end\n";

    std::vector<std::uint64_t> last(traces.size(), ~0ULL);
    for (int step = 0; step < (frameTotal + 8) * lineTotal / channels * stepsPerClock; ++step) {
        text += fmt::format("#{}\n", std::int64_t{step} * 50'000 * channels / stepsPerClock);
        for (std::size_t n = 0; n < traces.size(); ++n) {
            const std::uint64_t levels = traces[n].at(step);
            if (levels != last[n]) text += fmt::format("b{:b} {}\n", levels, codeOf(n));
            last[n] = levels;
        }
    }
    return text;
}

}  // namespace paneldrive::test
