#include <cmath>

#include "formats/panel_file.h"
#include "support/catch.h"
#include "vpanel/transmitter.h"

namespace paneldrive::test {
namespace {

/// What the panel shows where every active clock carries these lanes, written slot 0 first.
Rgb shownFor(const Link& link, const std::vector<std::string>& lanes) {
    Transmitter transmitter(link);
    transmitter.expectations.picture = nullptr;
    const std::vector<Beat> beats = transmitter.beats(1);
    std::vector<Pairs> words(beats.size());
    for (std::size_t n = 0; n < beats.size(); ++n) {
        words[n][clockPair] = 0b1100011;
        for (std::size_t lane = 0; beats[n].de && lane < lanes.size(); ++lane)
            words[n][lane] = std::stoul(lanes[lane], nullptr, 2);
    }
    const Result result = transmitter.check(words);
    REQUIRE(result.measured.frames == 1);
    return result.picture.row(3)[5];
}

TEST_CASE("The decoder reads the fixed vectors") {
    const auto sixBits = [](Rgb r, Rgb g, Rgb b) { return widened(r << 18 | g << 10 | b << 2); };
    CHECK(shownFor({}, {"0000001", "0000000", "1000000"}) == sixBits(1, 0, 0));
    CHECK(shownFor({}, {"1000000", "0000000", "1000000"}) == sixBits(0, 1, 0));
    CHECK(shownFor({}, {"0000000", "0100000", "1000000"}) == sixBits(0, 0, 1));
    CHECK(shownFor({}, {"1101100", "1001010", "1011100"}) == sixBits(44, 21, 50));
    CHECK(shownFor({.dataMirror = true}, {"0011011", "0101001", "0011101"}) == sixBits(44, 21, 50));
    // R 10110001, G 01010110, B 11001011
    CHECK(shownFor({.mapping = Mapping::Jeida24}, {"1101100", "1001010", "1001100", "0111001"}) == 0xB156CB);
    CHECK(shownFor({.mapping = Mapping::Vesa24}, {"0110001", "1101011", "1000010", "0110110"}) == 0xB156CB);

    const Transmitter transmitter({.deOnly = true});
    for (const auto& [lane2, sync] : {std::pair{0b0100000U, "VS is high"}, {0b0010000U, "HS is high"}}) {
        std::vector<Pairs> words = transmitter.pack(transmitter.beats());
        words[transmitter.at(1, 9)][2] = lane2;
        const Result result = transmitter.check(words);
        REQUIRE(broken(result) == "sync.not_low");
        CHECK_THAT(result.violations[0].message,
                   ContainsSubstring(sync) && ContainsSubstring("(frame 1, line 9)"));
    }
}

TEST_CASE("A good capture passes on every kind of link") {
    const Mapping mapping = GENERATE(Mapping::Jeida18, Mapping::Jeida24, Mapping::Vesa24, Mapping::Rgb666,
                                     Mapping::Rgb888, Mapping::Rgb565);
    const int channels = GENERATE(1, 2);
    Transmitter transmitter({.mapping = mapping, .channels = channels});
    transmitter.firstFrame = 255;
    transmitter.panel.mode.hsyncPositive = channels == 2;
    transmitter.expectations.driven = transmitter.panel.mode;
    const Result result = transmitter.check();
    CHECK(broken(result).empty());
    CHECK(said(result).empty());
    CHECK(result.measured.frames == 2);
    CHECK(result.measured.pixelsCompared == 2 * 48 * 8);
    CHECK(result.measured.hTotal == 68 / channels);
    CHECK(result.measured.vTotal == 14);
    CHECK(result.measured.clockHz == Approx(1e12 / 14'000).epsilon(1e-9));
    CHECK(unchecked(result, Rule::PowerT2));
}

TEST_CASE("One wrong bit is found and placed") {
    const Transmitter transmitter;
    std::vector<Pairs> words = transmitter.pack(transmitter.beats());
    words[transmitter.at(1, 6) + 47][1] ^= 0b0010000;
    const Result result = transmitter.check(words);
    REQUIRE(broken(result) == "pixel.mismatch");
    CHECK_THAT(result.violations[0].message,
               ContainsSubstring("pixel 47") && ContainsSubstring("(frame 1, line 6)"));
    CHECK(result.measured.pixelErrors == 1);
    CHECK(result.wrongBits.at(1).bySlot == std::vector<std::int64_t>{0, 0, 1, 0, 0, 0, 0});
    CHECK(result.wrongWords.at(0).expected != result.wrongWords.at(0).seen);
    CHECK(result.wrongPixels.row(6)[47] == 0x8000);
    CHECK(result.diagnosis.empty());
}

TEST_CASE("The mode that was driven is held exactly") {
    const auto [field, rule] = GENERATE(table<int Mode::*, std::string>({{&Mode::hfront, "h.total h.front"},
                                                                         {&Mode::hsync, "h.total h.sync"},
                                                                         {&Mode::hback, "h.total h.back"},
                                                                         {&Mode::vfront, "v.total v.front"},
                                                                         {&Mode::vsync, "v.total v.sync"},
                                                                         {&Mode::vback, "v.total v.back"}}));
    Transmitter transmitter;
    transmitter.expectations.driven = transmitter.panel.mode;
    transmitter.panel.mode.*field += GENERATE(-1, 1);
    CHECK_THAT(broken(transmitter.check()), ContainsSubstring(rule));
}

TEST_CASE("Only our own core must count its frames") {
    Transmitter transmitter;
    transmitter.expectations.driven = transmitter.panel.mode;
    transmitter.frameStep = 0;
    CHECK(broken(transmitter.check()) == "pixel.mismatch");
    transmitter.expectations.foreign = true;
    CHECK(broken(transmitter.check()).empty());
}

TEST_CASE("A line or a frame of the wrong active size fails") {
    Transmitter transmitter;
    transmitter.expectations.picture = nullptr;
    std::vector<Beat> beats = transmitter.beats();
    SECTION("a pixel short") {
        beats[transmitter.at(0, 2) + 47].de = false;
        CHECK(broken(transmitter.check(beats)) == "h.active");
    }
    SECTION("a pixel long") {
        beats[transmitter.at(0, 2) + 48].de = true;
        CHECK(broken(transmitter.check(beats)) == "h.active");
    }
    SECTION("a line short or long") {
        transmitter.panel.mode.vactive += GENERATE(-1, 1);
        CHECK(broken(transmitter.check(beats)) == "v.active");
    }
}

TEST_CASE("Lines and frames must be steady") {
    Transmitter transmitter;
    std::vector<Beat> beats = transmitter.beats(3);
    const auto repeat = [&](std::size_t at, std::size_t count) {
        const std::vector<Beat> copy(&beats[at], &beats[at + count]);
        beats.insert(beats.begin() + at, copy.begin(), copy.end());
    };
    SECTION("a longer line") { repeat(transmitter.at(1, 3) - 1, 1); }
    SECTION("a longer frame") { repeat(transmitter.at(1, 12), 68); }
    SECTION("part of a line more") { repeat(transmitter.at(1, 12), 5); }
    SECTION("video that ends while the clock runs on") {
        beats.resize(transmitter.at(3, 0));
        beats.resize(beats.size() + 2 * 68 * 14, beats.back());
    }
    SECTION("VS that moves, where the panel minds") {
        beats[transmitter.at(1, 11)].vs = false;
        CHECK(broken(transmitter.check(beats)).empty());
        transmitter.panel.limits.steadySync = true;
    }
    SECTION("a V back porch that changes, where the panel minds") {
        for (std::size_t n = transmitter.at(1, 11); n < transmitter.at(1, 12); ++n) beats[n].vs = false;
        CHECK(broken(transmitter.check(beats)).empty());
        transmitter.panel.limits.steadySync = true;
    }
    CHECK(broken(transmitter.check(beats)) == "frame.unsteady");
}

TEST_CASE("The two channels must agree") {
    const Transmitter transmitter({.channels = 2});
    std::vector<Pairs> words = transmitter.pack(transmitter.beats());
    SECTION("on DE, HS and VS") { words[transmitter.at(0, 9) + 3][6] ^= GENERATE(0x40U, 0x20U, 0x10U); }
    SECTION("on having a clock") {
        for (std::size_t n = transmitter.at(0, 9); n < transmitter.at(0, 10); ++n)
            words[n][clockPair + 1] = 0;
    }
    CHECK(broken(transmitter.check(words)) == "channel.mismatch");
}

TEST_CASE("The second channel is not blamed when the first one's clock stops") {
    const Transmitter transmitter({.channels = 2});
    std::vector<Pairs> words = transmitter.pack(transmitter.beats(3));
    for (std::size_t n = transmitter.at(0, 2) + 9; n < transmitter.at(1, 2); ++n) words[n][clockPair] = 0;
    const Result result = transmitter.check(words);
    CHECK(result.broke(Rule::ClockFrequency));
    CHECK_FALSE(result.broke(Rule::ChannelMismatch));
}

TEST_CASE("A breach is placed in a frame that has only one line") {
    const Transmitter transmitter;
    std::vector<Beat> beats = transmitter.beats(3);
    for (std::size_t n = transmitter.at(1, 1); n < transmitter.at(2, 0); ++n) beats[n].de = false;
    std::vector<Pairs> words = transmitter.pack(beats);
    words[transmitter.at(1, 4) + 9][clockPair] = 0b1110011;
    const Result result = transmitter.checkAtOnce(transmitter.serialise(words));
    CHECK_THAT(result.violations.at(0).message,
               ContainsSubstring("5.0 slots") && ContainsSubstring("(frame 1, line 4)"));
}

TEST_CASE("The clock lane must keep its pattern, and keep running") {
    const Transmitter transmitter;
    std::vector<Pairs> words = transmitter.pack(transmitter.beats());
    words[transmitter.at(0, 4)][clockPair] = 0b1110011;
    const Result result = transmitter.check(words);
    REQUIRE(broken(result) == "clock.pattern");
    CHECK_THAT(result.violations[0].message,
               ContainsSubstring("5.0 slots") && ContainsSubstring("(frame 0, line"));

    std::vector<PinSample> samples = transmitter.pins(transmitter.beats(3));
    const Ps pause = GENERATE(7'000, 5'000'000);
    for (std::size_t n = 7 * transmitter.at(1, 10); n < samples.size(); ++n) samples[n].time += pause;
    CHECK(transmitter.check(samples).broke(Rule::ClockFrequency));
}

TEST_CASE("A clock that dies while data runs on fails") {
    const Transmitter transmitter;
    std::vector<Pairs> words = transmitter.pack(transmitter.beats(3));
    for (std::size_t n = transmitter.at(1, 2); n < words.size(); ++n) words[n][clockPair] = 0;
    CHECK(broken(transmitter.check(words)) == "clock.frequency");
}

TEST_CASE("What is wrong in part of a frame is never passed in silence") {
    Transmitter transmitter;
    std::vector<Beat> beats = transmitter.beats();
    beats[transmitter.at(0, 5)].rgb[0] ^= 0x80;
    const std::vector<Beat> startsLate(beats.begin() + transmitter.at(0, 3), beats.end());
    CHECK(transmitter.check(startsLate).passed());
    CHECK_THAT(said(transmitter.check(startsLate)), ContainsSubstring("as the link starts or stops"));

    beats = transmitter.beats();
    beats.resize(transmitter.at(1, 10));
    beats[transmitter.at(1, 5)].rgb[0] ^= 0x80;
    CHECK(broken(transmitter.check(beats)) == "pixel.mismatch");
    transmitter.expectations.partial = true;
    CHECK(broken(transmitter.check(startsLate)) == "pixel.mismatch");

    beats.resize(transmitter.at(0, 10));
    transmitter.expectations.picture = nullptr;
    transmitter.panel.mode.vactive += GENERATE(-1, 1);
    CHECK(broken(transmitter.check(beats)) == "v.active");
    for (Beat& beat : beats) beat.de = false;
    CHECK(broken(transmitter.check(beats)) == "frame.incomplete");
}

TEST_CASE("X fails where it can show, once the link has started") {
    const Transmitter transmitter;
    const auto withUnknown = [&](std::size_t from, std::size_t to, std::uint64_t pins) {
        std::vector<PinSample> samples = transmitter.pins(transmitter.beats());
        for (std::size_t n = 7 * from + 1; n < 7 * to + 1; ++n)
            samples[n] = {samples[n].time, samples[n].levels & ~pins, pins};
        return transmitter.check(samples);
    };
    CHECK(broken(withUnknown(0, 30, pin::link)).empty());
    CHECK(broken(withUnknown(0, 30, 7)).empty());
    CHECK(broken(withUnknown(transmitter.at(0, 9), transmitter.at(0, 10), 1)).empty());
    CHECK(withUnknown(transmitter.at(0, 1), transmitter.at(0, 1) + 1, 1).broke(Rule::DataUnknown));
    CHECK(withUnknown(transmitter.at(0, 9), transmitter.at(0, 9) + 1, 4).broke(Rule::DataUnknown));
}

TEST_CASE("The LVDS eye is checked against the datasheet") {
    Transmitter transmitter;
    const Limits limits = loadPanel("n150x4-l05").limits;
    transmitter.panel.limits = {
        .setupPs = limits.setupPs, .holdPs = limits.holdPs, .jitterPs = limits.jitterPs};
    SECTION("data a fifth of a bit late") {
        transmitter.dataLate = 400;
        const Result result = transmitter.check();
        CHECK(broken(result).empty());
        CHECK(result.measured.setupPs == 600);
        CHECK(result.measured.holdPs == 1400);
    }
    SECTION("setup and hold") {
        const int direction = GENERATE(-1, 1);
        transmitter.dataLate = direction * 500;
        CHECK(broken(transmitter.check()).empty());
        transmitter.dataLate = direction * 501;
        CHECK(broken(transmitter.check()) == "data.setup_hold");
    }
    SECTION("jitter") {
        const auto withLongCycle = [&](Ps extra) {
            std::vector<PinSample> samples = transmitter.pins(transmitter.beats());
            for (std::size_t n = 7 * transmitter.at(1, 2) + 4; n < samples.size(); ++n)
                samples[n].time += extra;
            return transmitter.check(samples);
        };
        CHECK(broken(withLongCycle(150)).empty());
        CHECK(broken(withLongCycle(151)) == "clock.jitter");
    }
    SECTION("times too coarse to tell") {
        transmitter.period = 15'385;
        transmitter.expectations.resolution = 1000;
        std::vector<PinSample> samples = transmitter.pins(transmitter.beats());
        for (PinSample& sample : samples) sample.time = (sample.time + 500) / 1000 * 1000;
        const Result result = transmitter.check(samples);
        CHECK(broken(result).empty());
        CHECK(unchecked(result, Rule::ClockJitter));
    }
}

TEST_CASE("The parallel RGB clock and eye are checked against the datasheet") {
    Transmitter transmitter({.mapping = Mapping::Rgb666, .channels = 2, .deOnly = true});
    const Limits limits = loadPanel("m150x3-t05").limits;
    transmitter.panel.limits = {
        .dutyPercent = limits.dutyPercent, .setupPs = limits.setupPs, .holdPs = limits.holdPs};
    transmitter.period = 30'000;
    transmitter.ttlHigh = 15'000;
    const auto [knob, onLimit, past, rule] = GENERATE(table<Ps Transmitter::*, Ps, Ps, std::string>(
        {{&Transmitter::ttlHigh, 13'500, 13'499, "clock.duty"},
         {&Transmitter::ttlHigh, 16'500, 16'501, "clock.duty"},
         {&Transmitter::dataLate, 11'000, 11'001, "data.setup_hold"},
         {&Transmitter::dataLate, -11'000, -11'001, "data.setup_hold"}}));
    transmitter.*knob = onLimit;
    CHECK(broken(transmitter.check()).empty());
    transmitter.*knob = past;
    CHECK(broken(transmitter.check()) == rule);

    transmitter.ttlHigh = 15'000;
    transmitter.dataLate = 0;
    transmitter.panel.link.latchRising = true;
    CHECK(broken(transmitter.check()) == "data.setup_hold");
}

TEST_CASE("A capture may start and end anywhere") {
    Transmitter transmitter;
    transmitter.show(GENERATE("noise", "border"));
    transmitter.firstFrame = 77;
    const std::vector<Beat> all = transmitter.beats();
    const auto checked = [&](std::size_t from, std::size_t to, bool partial) {
        transmitter.expectations.partial = partial;
        return transmitter.check(std::vector<Beat>(&all[from], &all[to]));
    };
    const std::size_t midLine = transmitter.at(0, 3) + 20;
    const Result oneWhole = checked(midLine, all.size() - 1, false);
    CHECK(broken(oneWhole).empty());
    CHECK(oneWhole.measured.pixelsCompared == 48 * 8);
    CHECK(checked(midLine, all.size() - 1, true).measured.pixelsCompared == 48 * (4 + 8 + 1));
    CHECK(checked(transmitter.at(0, 0) - 5, all.size() - 1, false).measured.frames == 2);

    const Result cut = checked(0, transmitter.at(0, 4), false);
    REQUIRE(broken(cut) == "frame.incomplete");
    CHECK_THAT(cut.violations[0].message, ContainsSubstring("0.011 ms longer"));

    const Result twoLines = checked(midLine, transmitter.at(0, 6), true);
    CHECK(broken(twoLines).empty());
    CHECK(twoLines.measured.pixelsCompared == 2 * 48);
    CHECK(unchecked(twoLines, Rule::VTotal));
    CHECK_FALSE(unchecked(twoLines, Rule::HTotal));
    CHECK(broken(transmitter.check(std::vector<PinSample>{})) == "frame.incomplete");
}

}  // namespace
}  // namespace paneldrive::test
