// Uses every member of release 0.1.0's header, and prints what they gave as JSON. Never edit this file.
#include <paneldrive/paneldrive.h>

#include <iostream>
#include <stdexcept>

static_assert(__cplusplus == 201703L, "the package must not ask for a later C++");

namespace {

/// Of the small panels' mode, from the start of vertical blanking.
struct Video {
    explicit Video(std::int64_t clock) : x(clock % 116), y((clock / 116 + 12) % 18) {}
    std::int64_t x, y;
    bool de = x < 96 && y < 12, hs = x >= 100 && x < 106, vs = y < 13 || y >= 15;
};

bool refuses(const std::string& panel) try {
    const paneldrive::SimulatedPanel simulated(panel);
    return false;
} catch (const std::runtime_error&) {
    return true;
}

}  // namespace

int main() {
    paneldrive::SimulatedPanel rgb("rgb.toml");
    rgb.expectPattern("red");
    rgb.power(0, false, false);
    rgb.power(1'000'000'000, true, false);
    for (std::int64_t half = 0; half < 2 * 116 * 18 * 10; ++half) {
        const Video video(half / 2);
        rgb.ttl(2'000'000'000 + half * 25'000, half % 2 == 0, video.de, video.hs, video.vs,
                video.de ? 0x3F000 : 0);
    }
    const std::int64_t frames = static_cast<const paneldrive::SimulatedPanel&>(rgb).wholeFrames();
    rgb.savePng("red.png");

    paneldrive::SimulatedPanel lvds("lvds.toml");
    lvds.expectPng("red.png");
    lvds.allowPartial();
    for (std::int64_t bit = 0; bit < 7 * 116 * 10; ++bit) {
        const Video video(bit / 7);
        const auto slot = [&](unsigned word) { return word >> (6 - bit % 7) & 1; };
        const unsigned controls = video.de << 6 | video.vs << 5 | video.hs << 4;
        lvds.lvds(bit * 50'000 / 7, slot(0x63), slot(controls) << 2 | slot(video.de ? 0x3F : 0));
    }

    std::cout << std::boolalpha << "{\"passed\": " << (rgb.passed() && lvds.passed())
              << ", \"counted\": " << (frames > 0) << ", \"reported\": " << !rgb.report().empty()
              << ", \"refused\": " << (refuses("no-such-panel") && !refuses("n150x6-l03"))
              << ", \"rgb\": " << rgb.json() << ", \"lvds\": " << lvds.json() << "}\n";
}
