// Scripted keys, and the game that is steered with them.
#include <algorithm>

#include "base/lists.h"
#include "base/text.h"
#include "bench/simulation.h"
#include "live/probe_source.h"

namespace paneldrive::test {
namespace {

std::vector<Image> framesOf(const Panel& panel, SimOptions options, const fs::path& source) {
    options.source =
        findUserSource({source}, "", -1, Elaborator::Verilator, {{}, panel.mode.hactive, panel.mode.vactive});
    std::vector<Image> frames;
    const Result result =
        Simulation(panel, options).run({.onFrame = [&](const Image& frame) { frames.push_back(frame); }});
    CHECK(result.passed());
    CHECK_THAT(joined(result.warnings), !ContainsSubstring("Verilator"));
    return frames;
}

TEST_CASE("A script of keys takes names and numbers, and names its mistakes") {
    const KeyScript script("9:none, 2 : Left+a ,4:0x80,5:3");
    CHECK(mapped(std::array{0, 2, 3, 4, 5, 9, 99}, [&](int frame) { return int(script.at(frame)); }) ==
          std::vector{0, 0x14, 0x14, 0x80, 3, 0, 0});
    for (const auto& [text, cause] : {std::pair{"left", "is not FRAME:KEYS"},
                                      {"1:", "is not FRAME:KEYS"},
                                      {"-1:up", "is not FRAME:KEYS"},
                                      {"1:up,", "is not FRAME:KEYS"},
                                      {"1:lfet", "did you mean 'left'"},
                                      {"1:256", "eight bits"},
                                      {"1:up,1:a", "frame 1 is given twice"}}) {
        CHECK_THROWS_WITH(KeyScript(text), ContainsSubstring("--keys: ") && ContainsSubstring(cause));
    }
}

TEST_CASE("Scripted keys reach every pixel of just their frames, on every kind of link") {
    const ProbeFolder folder;
    const Panel panel =
        smallPanel(GENERATE(linkText("vesa-24", 1), linkText("jeida-24", 2),
                            linkText("rgb888", 1, "latch_edge = \"rising\"\nsync_only = true")));
    const KeyScript script("0:up,1:start,2:none,255:0x5a,256:b,257:select+down,258:left+right");
    const std::vector<Image> frames = framesOf(panel, {.keys = script, .frames = 260}, folder / "probe.v");
    REQUIRE(frames.size() == 260);
    for (int frame = 0; frame < 260; ++frame) {
        INFO(frame);
        REQUIRE(std::ranges::all_of(frames[frame].pixels, [&](Rgb pixel) {
            return pixel >> 8 == Rgb(script.at(frame) << 8 | frame % 256);
        }));
    }
}

TEST_CASE("Keys are refused for a source that has none") {
    const Finished finished = paneldrive({"sim", "sipeed-5", "--keys", "0:a", "--source",
                                          sourceFolder() / "examples/bouncing_box/bouncing_box.v"});
    CHECK(finished.status == 2);
    CHECK_THAT(finished.errors, ContainsSubstring("bouncing_box has no input i_keys"));
}

TEST_CASE(
    "In the game, the keys move the bat and the ball breaks bricks, at one or two pixels a clock alike") {
    const auto play = [](int channels) {
        Panel panel = smallPanel(linkText("vesa-24", channels));
        panel.mode.hactive = 128;
        panel.mode.vactive = 64;
        return framesOf(panel,
                        {.keys = KeyScript("1:left,6:none,8:right,10:none,12:a,13:none,14:a,17:none"),
                         .frames = 60,
                         .wordLevel = true},
                        sourceFolder() / "examples/bricks/bricks.v");
    };
    const std::vector<Image> frames = play(1);
    const auto batAt = [&](int frame) {
        const std::span<const Rgb> line = frames.at(frame).row(60);
        return std::ranges::find(line, 0xFFFFFF) - line.begin();
    };
    CHECK(mapped(std::array{0, 7, 11, 13, 18}, batAt) == std::vector<std::ptrdiff_t>{56, 46, 50, 48, 54});
    const auto blue = [&](int frame) { return std::ranges::count(frames.at(frame).pixels, 0x40A0FF); };
    CHECK(blue(0) == 16 * 6 * 2);
    CHECK(blue(59) == 15 * 6 * 2);
    CHECK((play(2) == frames));
}

}  // namespace
}  // namespace paneldrive::test
