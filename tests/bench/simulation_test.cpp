#include "bench/simulation.h"

#include <rapidcheck.h>

#include <algorithm>
#include <random>
#include <set>

#include "base/error.h"
#include "base/paths.h"
#include "bench/corners.h"
#include "formats/panel_file.h"
#include "picture/patterns.h"
#include "report/report.h"
#include "support/catch.h"

namespace paneldrive::test {
namespace {

Result simulate(const Panel& panel, const SimOptions& options) { return Simulation(panel, options).run(); }

Panel eachPanel() { return loadPanel(GENERATE(from_range(builtInNames("panels")))); }

/// It has no limits but its size, and powers up within a few milliseconds.
Panel smallPanel(const Link& link, const Mode& mode = {20'000, 70, 4, 6, 10, 40, 2, 1, 3}) {
    const Range brief{.min = 0.5};
    return {.id = "small",
            .link = link,
            .mode = mode,
            .power = {.t1 = {.max = 0.5}, .t5 = brief, .t6 = brief, .t4 = brief, .fallMs = 0}};
}

std::set<std::string> causesOf(const Result& result) {
    std::set<std::string> causes;
    for (const Diagnosis& fault : result.diagnosis) causes.insert(fault.cause);
    return causes;
}

TEST_CASE("Each panel is driven exactly, through a whole power cycle") {
    const Panel panel = eachPanel();
    const Result result = simulate(panel, {.powerCycle = true});
    INFO(toText(result));
    const Measured& measured = result.measured;
    CHECK(result.passed());
    CHECK(result.notChecked.empty());
    for (const std::string& warning : result.warnings) CHECK_THAT(warning, ContainsSubstring("are assumed"));
    CHECK(measured.hTotal == panel.mode.htotal() / panel.link.channels);
    CHECK(measured.vTotal == panel.mode.vtotal());
    CHECK(measured.clockHz == Approx(panel.linkClockHz()).epsilon(1e-6));
    CHECK(measured.frames > 10);
    CHECK(measured.pixelsCompared == measured.frames * panel.mode.hactive * panel.mode.vactive);
    CHECK(measured.pixelErrors == 0);
    CHECK(measured.powerMs.size() == (panel.power.enablePin == EnablePin::None ? 5 : 6));
}

/// The panel's mode, with the parameter that `key` limits set to `value`.
Mode modeWith(const Panel& panel, std::string_view key, int value) {
    Mode mode = panel.mode;
    const int pixels = value * panel.link.channels;
    if (key == "clock_khz") mode.pixelClockKhz = pixels;
    if (key == "h_total") mode.hfront = 0, mode.hsync = 2, mode.hback = pixels - mode.hactive - 2;
    if (key == "h_front") mode.hfront = pixels;
    if (key == "h_sync") mode.hsync = pixels;
    if (key == "h_back") mode.hback = pixels;
    if (key == "h_sync_plus_back") mode.hsync = 2, mode.hback = pixels - 2;
    if (key == "v_total") mode.vfront = mode.vsync = 0, mode.vback = value - mode.vactive;
    if (key == "v_front") mode.vfront = value;
    if (key == "v_sync") mode.vsync = value;
    if (key == "v_back") mode.vback = value;
    if (key == "v_sync_plus_back") mode.vsync = 1, mode.vback = value - 1;
    return mode;
}

TEST_CASE("Each timing limit passes on its value, and fails one past it") {
    const Panel panel = eachPanel();
    const std::vector<std::pair<Range Limits::*, Rule>> rules{{&Limits::clockKhz, Rule::ClockFrequency},
                                                              {&Limits::hTotal, Rule::HTotal},
                                                              {&Limits::hFront, Rule::HFront},
                                                              {&Limits::hSync, Rule::HSync},
                                                              {&Limits::hBack, Rule::HBack},
                                                              {&Limits::hSyncPlusBack, Rule::HBack},
                                                              {&Limits::vTotal, Rule::VTotal},
                                                              {&Limits::vFront, Rule::VFront},
                                                              {&Limits::vSync, Rule::VSync},
                                                              {&Limits::vBack, Rule::VBack},
                                                              {&Limits::vSyncPlusBack, Rule::VBack}};
    const auto breaks = [&](const Mode& mode, Rule rule) {
        return simulate(panel, {.frames = 1, .mode = mode, .wordLevel = true}).broke(rule);
    };
    for (const auto& [member, rule] : rules) {
        const std::string_view key = keyOf(member);
        for (const auto& [end, step] :
             {std::pair{(panel.limits.*member).min, -1}, {(panel.limits.*member).max, 1}}) {
            if (!end) continue;
            INFO(panel.id << " " << key << " " << *end);
            CHECK_FALSE(breaks(modeWith(panel, key, int(*end)), rule));
            // Past these, there is no mode to drive.
            const Mode past = modeWith(panel, key, int(*end) + step);
            if (!findFlaw(past, panel.link.channels)) CHECK(breaks(past, rule));
        }
    }
    for (const auto& [end, step] : {std::pair{panel.limits.frameHz.min, -2}, {panel.limits.frameHz.max, 2}}) {
        if (!end) continue;
        Mode mode = panel.mode;
        mode.hback += 1250 - mode.htotal();
        mode.vback += 800 - mode.vtotal();
        mode.pixelClockKhz = int(*end) * 1000;
        CHECK_FALSE(breaks(mode, Rule::FrameRate));
        mode.pixelClockKhz += step;
        CHECK(breaks(mode, Rule::FrameRate));
    }
}

TEST_CASE("Every corner of every panel is legal, and passes") {
    const Panel panel = eachPanel();
    std::set<int> clocks;
    std::set<int> lines;
    std::set<int> frames;
    const Simulation simulation(panel, {.frames = 1, .wordLevel = true});
    for (const Corner& corner : cornersOf(panel)) {
        const Result result = simulation.run({corner.mode});
        INFO(corner.name << "\n" << toText(result));
        CHECK(result.passed());
        clocks.insert(corner.mode.pixelClockKhz / panel.link.channels);
        lines.insert(int(result.measured.hTotal));
        frames.insert(int(result.measured.vTotal));
    }
    const Limits& limits = panel.limits;
    REQUIRE(clocks.size() > 2);
    CHECK(*clocks.rbegin() == limits.clockKhz.max);
    CHECK(*lines.begin() == limits.hTotal.min);
    CHECK(*frames.begin() == limits.vTotal.min);
    // At 55 Hz: 1206 x 777 clocks take 51,539 kHz, and 67 MHz allows 1567 x 777 or 1206 x 1010.
    const bool rateBinds = limits.frameHz.min.has_value();
    CHECK(*clocks.begin() == (rateBinds ? 51'539 : limits.clockKhz.min));
    CHECK(*lines.rbegin() == (rateBinds ? 1567 : limits.hTotal.max));
    if (limits.vTotal.max) CHECK(*frames.rbegin() == (rateBinds ? 1010 : limits.vTotal.max));
}

Link randomLink() {
    Link link{.mapping = static_cast<Mapping>(*rc::gen::inRange(0, 6)),
              .channels = *rc::gen::element(1, 2),
              .deOnly = *rc::gen::arbitrary<bool>(),
              .deActiveLow = *rc::gen::arbitrary<bool>(),
              .latchRising = *rc::gen::arbitrary<bool>()};
    link.syncOnly = link.isParallel() && !link.deOnly && !link.deActiveLow && *rc::gen::arbitrary<bool>();
    if (link.isParallel() || *rc::gen::arbitrary<bool>()) return link;
    link.dataMirror = *rc::gen::arbitrary<bool>();
    for (int lane = 0; lane < link.dataPins(); ++lane) {
        link.laneOrder.push_back(lane);
        if (*rc::gen::arbitrary<bool>()) link.invertedLanes.push_back(lane);
    }
    std::shuffle(link.laneOrder.begin(), link.laneOrder.end(), std::mt19937(*rc::gen::arbitrary<unsigned>()));
    link.invertedClocks = {*rc::gen::arbitrary<bool>(), link.channels == 2 && *rc::gen::arbitrary<bool>()};
    return link;
}

TEST_CASE("Random small modes come through any link exactly") {
    const auto property = [] {
        const auto between = [](int least, int most) {
            return *rc::gen::resize(100, rc::gen::inRange(least, most + 1));
        };
        const Link link = *rc::gen::resize(100, rc::gen::exec(randomLink));
        const int n = link.channels;
        const Mode mode{between(2'000, 40'000) * n,
                        between(2, 40) * n,
                        between(0, 3) * n,
                        between(0, 3) * n,
                        between(0, 3) * n,
                        between(2, 40),
                        between(0, 2),
                        between(0, 2),
                        between(0, 2),
                        between(0, 1) == 1,
                        between(0, 1) == 1};
        RC_PRE(!findFlaw(mode, n) && (!link.syncOnly || (mode.hsync > 0 && mode.vsync > 0)));
        const SimOptions options{.pattern = between(0, 1) * between(0, 15),
                                 .dither = link.colourBits() == 6 && between(0, 3) == 0,
                                 .frames = between(1, 5),
                                 .wordLevel = between(0, 2) == 0};
        const Result result = simulate(smallPanel(link, mode), options);
        RC_LOG() << toText(result);
        RC_ASSERT(result.passed());
        RC_ASSERT(result.measured.frames == options.frames);
        RC_ASSERT(result.measured.hTotal == mode.htotal() / n);
        RC_ASSERT(result.measured.vTotal == mode.vtotal());
        RC_ASSERT(result.measured.pixelsCompared == options.frames * mode.hactive * mode.vactive);
    };
    for (int round = 0; round < 5; ++round) CHECK(rc::check("round " + std::to_string(round), property));
}

TEST_CASE("Each pattern matches the one drawn apart from it, at an awkward size and at the largest") {
    for (int pattern = 0; pattern < std::ssize(patterns); ++pattern) {
        for (const Mode& mode :
             {Mode{20'000, 202, 2, 2, 2, 109, 1, 1, 1}, Mode{20'000, maxActive, 2, 2, 2, 5, 1, 1, 1},
              Mode{20'000, 10, 2, 2, 2, maxActive, 1, 1, 1}}) {
            const Result result =
                simulate(smallPanel({.mapping = Mapping::Vesa24, .channels = 1 + pattern % 2}, mode),
                         {.pattern = pattern, .frames = 1, .wordLevel = true});
            INFO(patterns[pattern].name << "\n" << toText(result));
            CHECK(result.passed());
            CHECK(result.measured.pixelsCompared == mode.hactive * mode.vactive);
        }
    }
}

TEST_CASE("The frame count wraps, and starts again after a power cycle") {
    const Result result =
        simulate(smallPanel({}, {20'000, 16, 1, 1, 1, 4, 1, 1, 1}), {.frames = 300, .powerCycle = true});
    INFO(toText(result));
    CHECK(result.passed());
    CHECK(result.measured.frames > 300);
}

TEST_CASE("An enable pin keeps its rules through a power cycle, on each kind of link") {
    Panel panel =
        smallPanel(GENERATE(Link{.deActiveLow = true}, Link{.mapping = Mapping::Rgb565, .deActiveLow = true},
                            Link{.mapping = Mapping::Rgb565, .syncOnly = true}));
    panel.power.enablePin = GENERATE(EnablePin::Disp, EnablePin::Reset);
    panel.power.enable = {.min = 2, .max = 4};  // longer than t2 and t5
    const Result result =
        simulate(panel, {.dither = true, .wordLevel = GENERATE(false, true), .powerCycle = true});
    INFO(toText(result));
    CHECK(result.passed());
    for (const Rule rule : {Rule::EnableOn, Rule::EnableOff})
        CHECK(std::ranges::count(result.kept, rule) == 1);
    CHECK(result.measured.pixelsCompared > 0);
}

TEST_CASE("The corners of a panel with no DE leave its picture in place") {
    Panel panel = smallPanel({.mapping = Mapping::Rgb565, .syncOnly = true});
    panel.limits = {
        .hTotal = {86, 120}, .hSync = {1, 12}, .hBack = {2, 30}, .vTotal = {44, 60}, .vBack = {1, 9}};
    std::set<int> lines;
    std::set<int> syncs;
    for (const Corner& corner : cornersOf(panel)) {
        const Result result = Simulation(panel, {.wordLevel = true}).run({corner.mode});
        INFO(corner.name << "\n" << toText(result));
        CHECK(result.passed());
        lines.insert(corner.mode.vtotal());
        syncs.insert(corner.mode.hsync);
    }
    CHECK((lines.contains(44) && lines.contains(60) && syncs.contains(1) && syncs.contains(12)));
}

TEST_CASE("A panel with no DE is not driven without its syncs") {
    const Panel panel = smallPanel({.mapping = Mapping::Rgb565, .syncOnly = true});
    Mode mode = panel.mode;
    mode.*GENERATE(&Mode::hsync, &Mode::vsync) = 0;
    CHECK_THROWS_WITH(simulate(panel, {.mode = mode}), ContainsSubstring("both sync pulses"));
}

TEST_CASE("Each injected fault is diagnosed as what it is") {
    const Link link = GENERATE(Link{}, Link{.mapping = Mapping::Vesa24, .channels = 2},
                               Link{.mapping = Mapping::Jeida24, .dataMirror = true, .invertedLanes = {1}},
                               Link{.mapping = Mapping::Rgb666, .channels = 2}, Link{.deActiveLow = true},
                               Link{.mapping = Mapping::Rgb565, .deActiveLow = true},
                               Link{.mapping = Mapping::Rgb565, .channels = 2, .syncOnly = true});
    const bool wordLevel = GENERATE(false, true);
    int injected = 0;
    for (const auto& [name, summary] : faultNames) {
        const SimOptions options{.wordLevel = wordLevel, .fault = findFault(name)};
        try {
            const Simulation checked(smallPanel(link), options);
        } catch (const Error& error) {
            CHECK_THAT(error.what(), ContainsSubstring(" needs "));
            continue;
        }
        ++injected;
        const Result result = simulate(smallPanel(link), options);
        INFO(name << "\n" << toText(result));
        CHECK_FALSE(result.passed());
        using Causes = std::set<std::string>;
        CHECK(causesOf(result) == (name == "clock_inverted"   ? Causes{"pair_inverted"}
                                   : name == "cable_reversed" ? Causes{"lanes_swapped", "pair_inverted"}
                                   : name == "only_18_bits"   ? Causes{"wrong_mapping"}
                                                              : Causes{std::string(name)}));
    }
    CHECK(injected >= (link.isParallel() ? 4 + link.channels : 6));
}

}  // namespace
}  // namespace paneldrive::test
