// What the C and C++ headers add to a plain capture. tests/benches compares their results with `check`'s.
#include <paneldrive/paneldrive.h>

#include <thread>

#include "support/catch.h"

namespace paneldrive::test {
namespace {

constexpr const char* tinyModeline = "20 48 52 58 64 8 9 10 12 -hsync -vsync";
constexpr std::size_t frameBytes = 48 * 8 * 3;

/// From the vertical blanking into the frame after the last. Frame n is grey, at 10 + n.
std::vector<paneldrive_sample> greyFrames(int frames) {
    std::vector<paneldrive_sample> samples;
    for (int half = 2 * 64 * 8; half < 2 * 64 * (12 * (frames + 1) + 2); ++half) {
        const int x = half / 2 % 64;
        const int y = half / 128 % 12;
        const bool de = x < 48 && y < 8;
        samples.push_back(
            {std::int64_t{half} * 25'000, (half % 2 == 0) * PANELDRIVE_CLK | de * PANELDRIVE_DE |
                                              (x < 52 || x >= 58) * PANELDRIVE_HS | (y != 9) * PANELDRIVE_VS |
                                              de * (9 + half / 1536) * 0x010101 * PANELDRIVE_DATA});
    }
    return samples;
}

SimulatedPanel::Pixels grey(std::int64_t frame) {
    SimulatedPanel::Pixels pixels(frameBytes, 10 + frame);
    return pixels;
}

TEST_CASE("Each frame of a block is handed over, and the callback may give a picture and ask the result") {
    const std::int64_t wrongFrame = GENERATE(-1, 2);
    SimulatedPanel panel(tinyModeline, "rgb888", 1);
    panel.expectPixels(grey(0), 0);
    std::string verdicts;
    const std::vector<paneldrive_sample> samples = greyFrames(5);
    panel.onFrame([&](std::int64_t frame, const SimulatedPanel::Pixels& rgb) {
        CHECK((rgb == grey(frame) && rgb == panel.frame() && frame == std::ssize(verdicts)));
        verdicts += panel.passedSoFar() ? 'P' : 'F';
        panel.expectPixels(grey(frame + 1 == wrongFrame ? 0 : frame + 1), frame + 1);
        CHECK_THROWS_WITH(panel.feed(&samples.back(), 1), ContainsSubstring("being handed over"));
    });
    panel.feed(samples.data(), samples.size());
    CHECK(verdicts == (wrongFrame < 0 ? "PPPPP" : "PPFFF"));
    CHECK(panel.reportSoFar(PANELDRIVE_JSON) == panel.json());
    CHECK_THROWS_WITH(panel.feed(&samples.back(), 1), ContainsSubstring("has ended"));
}

TEST_CASE("A moving picture passes wherever the capture starts and ends") {
    const std::vector<paneldrive_sample> samples = greyFrames(3);
    const std::size_t secondFrame = 2 * 64 * 16;
    const bool inCallback = GENERATE(false, true);
    for (std::size_t end = secondFrame + 1536; end < secondFrame + 1536 + 12; ++end) {
        SimulatedPanel panel(tinyModeline, "rgb888", 1);
        panel.allowPartial();
        panel.expectPixels(grey(1), 0);
        const auto expectNext = [&](std::int64_t frame, const auto&) {
            panel.expectPixels(grey(frame + 2), frame + 1);
        };
        inCallback ? panel.onFrame(expectNext) : expectNext(0, 0);
        for (std::size_t n = secondFrame - 1000; n < end; ++n) panel.feed(&samples[n], 1);
        CHECK_THAT(panel.report(), ContainsSubstring("PASS"));
    }
}

TEST_CASE("Frames with no picture, and pictures with no frame, are warned of") {
    SimulatedPanel panel(tinyModeline, "rgb888", 1);
    panel.expectPixels(grey(1), 1);
    panel.expectPixels(grey(7), 7);
    const std::vector<paneldrive_sample> samples = greyFrames(3);
    panel.feed(samples.data(), samples.size());
    CHECK_THAT(panel.report(), ContainsSubstring("PASS") && ContainsSubstring("384 pixels compared") &&
                                   ContainsSubstring("no picture was expected for 2 of the 3 whole frames") &&
                                   ContainsSubstring("frame 7, which the capture has not reached"));
}

TEST_CASE("A C call that fails says why, throws nothing, and is never followed by a pass") {
    using Call = bool (*)(paneldrive_panel*);
    static constexpr paneldrive_sample early{}, stray{1LL << 40, PANELDRIVE_VCC_EN}, late{INT64_MAX};
    const auto [call, message] = GENERATE(table<Call, std::string>({
        {[](paneldrive_panel* panel) { return paneldrive_expect_png(panel, "none.png", -1); }, "none.png"},
        {[](paneldrive_panel* panel) { return paneldrive_expect_pattern(panel, nullptr, -1); }, "is NULL"},
        {[](paneldrive_panel* panel) { return paneldrive_expect_pattern(panel, "red", -2); }, "no frame -2"},
        {[](paneldrive_panel* panel) { return paneldrive_expect_pixels(panel, grey(0).data(), 7, 5); },
         "has 7 bytes"},
        {[](paneldrive_panel* panel) { return paneldrive_connect(panel, PANELDRIVE_VCC_EN); },
         "before giving"},
        {[](paneldrive_panel* panel) { return paneldrive_feed(panel, &early, 1); }, "time goes back"},
        {[](paneldrive_panel* panel) { return paneldrive_feed(panel, &late, 1); }, "too large"},
        {[](paneldrive_panel* panel) { return paneldrive_feed(panel, &stray, 1); }, "sets bit 53"},
        {[](paneldrive_panel* panel) { return paneldrive_feed(panel, nullptr, 1); }, "are NULL"},
        {[](paneldrive_panel* panel) { return paneldrive_frame(panel, grey(0).data(), 7); },
         "room for 7 bytes"},
        {[](paneldrive_panel* panel) { return paneldrive_save_png(panel, "/dev/null/a.png"); }, "a.png"},
    }));
    paneldrive_panel* panel = paneldrive_open_modeline(tinyModeline, "rgb888", 1);
    const std::vector<paneldrive_sample> samples = greyFrames(1);
    REQUIRE((paneldrive_feed(panel, samples.data(), samples.size()) && paneldrive_passed(panel)));
    CHECK_FALSE(call(panel));
    CHECK_FALSE(paneldrive_open("no-such-panel"));
    CHECK_FALSE(call(nullptr));
    CHECK_THAT(paneldrive_error(), ContainsSubstring("unknown panel"));
    CHECK_FALSE((paneldrive_passed(panel) || paneldrive_report(panel, PANELDRIVE_JUNIT)));
    CHECK_THAT(paneldrive_error(), ContainsSubstring(message));
    paneldrive_close(panel);
}

TEST_CASE("Pins that a panel lacks cannot be connected") {
    SimulatedPanel panel(tinyModeline, "rgb888", 1);
    CHECK_THROWS_WITH(panel.connect(PANELDRIVE_CLK_N), ContainsSubstring("no N wires"));
    CHECK_THROWS_WITH(panel.connect(PANELDRIVE_ENABLE), ContainsSubstring("no DISP or reset pin"));
    CHECK_THROWS_WITH(panel.connect(1ULL << 63), ContainsSubstring("bit 63 stands for no pin"));
    CHECK_THROWS_WITH(SimulatedPanel(tinyModeline, "rgb888", 3), ContainsSubstring("1 or 2 channels"));
}

TEST_CASE("Panels on different threads keep their own results and errors") {
    std::vector<std::string> said(4);
    {
        std::vector<std::jthread> threads;
        threads.reserve(said.size());
        for (int n = 0; n < std::ssize(said); ++n) {
            threads.emplace_back([n, &own = said[n]] {
                paneldrive_close(paneldrive_open("LP156WH4-TLN1"));
                paneldrive_panel* panel = paneldrive_open_modeline(tinyModeline, "rgb888", 1);
                const std::vector<paneldrive_sample> samples = greyFrames(20 + n);
                paneldrive_feed(panel, samples.data(), samples.size());
                own = paneldrive_report(panel, PANELDRIVE_TEXT);
                paneldrive_expect_pattern(panel, "red", -2 - n);
                own += paneldrive_error();
                paneldrive_close(panel);
            });
        }
    }
    for (int n = 0; n < std::ssize(said); ++n) {
        CHECK_THAT(said[n], ContainsSubstring("no frame " + std::to_string(-2 - n)) &&
                                ContainsSubstring(std::to_string(20 + n) + " whole frames"));
    }
}

}  // namespace
}  // namespace paneldrive::test
