#include <algorithm>

#include "formats/panel_file.h"
#include "support/catch.h"
#include "vpanel/transmitter.h"

namespace paneldrive::test {
namespace {

/// Two rounds of power, in milliseconds between pin edges. The clock is slow, to keep the capture short.
struct PowerScript {
    double t2 = 0, t5 = 0, t6 = 0, t3 = 0, t4 = 0;

    [[nodiscard]] std::vector<PinSample> samples() const {
        std::vector<PinSample> all{{}};
        const auto ps = [](double ms) { return std::llround(ms * psPerMs); };
        for (Ps on = ps(1), round = 0; round < 2; ++round) {
            const Ps first = on + ps(t2);
            const Ps lit = first + ps(t5);
            const Ps dark = lit + ps(5);
            const Ps last = dark + ps(t6);
            const Ps off = last + ps(t3);
            std::vector<Ps> times{on, lit, dark, last, off};
            for (Ps time = first; time < last; time += ps(0.05)) times.push_back(time);
            std::sort(times.begin(), times.end());
            times.erase(std::unique(times.begin(), times.end()), times.end());
            for (const Ps time : times) {
                const bool high = time >= first && time < last &&
                                  (last - time <= ps(0.05) || (time - first) / ps(0.05) % 2 == 0);
                all.push_back({time, (time < off) * pin::supply |
                                         (time >= lit && time < dark) * pin::backlight | high * pin::clock});
            }
            on = off + ps(t4);
        }
        return all;
    }
};

std::string powerRulesBroken(const Panel& panel, const std::vector<PinSample>& samples) {
    Transmitter transmitter(panel.link);
    transmitter.panel.power = panel.power;
    transmitter.expectations.pinsPresent = ~0ULL;
    Result result = transmitter.check(samples);
    std::erase_if(result.violations,
                  [](const Violation& violation) { return violation.rule < Rule::PowerT2; });
    return broken(result);
}

TEST_CASE("Each power time passes on its limit, and fails a picosecond past it") {
    const Panel panel =
        loadPanel(GENERATE("n150x6-l03", "n150x3-l09", "n150x4-l05", "m150x3-t05", "n150p5-l04"));
    const Power& power = panel.power;
    const PowerScript good{40, 300, 300, 10, 2000};
    constexpr double tick = 1e-9;
    for (const auto& [time, range, rule] : {std::tuple{&PowerScript::t2, power.t2AtPins(), "power.t2"},
                                            {&PowerScript::t5, power.t5, "power.t5"},
                                            {&PowerScript::t6, power.t6, "power.t6"},
                                            {&PowerScript::t3, power.t3, "power.t3"},
                                            {&PowerScript::t4, power.t4AtPins(), "power.t4"}}) {
        std::vector<std::pair<double, double>> ends{
            {range.min.value_or(0) + (range.aboveMin ? tick : 0), -tick}};
        if (range.max) ends.emplace_back(*range.max, tick);
        for (const auto& [limit, step] : ends) {
            INFO(panel.id << " " << rule << " " << limit);
            PowerScript script = good;
            script.*time = limit;
            CHECK(powerRulesBroken(panel, script.samples()).empty());
            script.*time = limit + step;
            // Signals that outlast the supply are the other rule's business.
            CHECK(powerRulesBroken(panel, script.samples()) ==
                  (script.t3 < 0 ? "power.signals_while_off" : rule));
        }
    }
}

TEST_CASE("Power out of order fails") {
    const Panel panel = loadPanel("n150x6-l03");
    std::vector<PinSample> samples = PowerScript{40, 300, 300, 10, 2000}.samples();
    SECTION("a lane high before the supply") {
        samples[0].levels = 1;
        CHECK_THAT(powerRulesBroken(panel, samples), ContainsSubstring("power.signals_while_off"));
    }
    SECTION("the backlight with the supply") {
        for (PinSample& sample : samples)
            sample.levels |= (sample.levels & pin::supply) != 0 ? pin::backlight : 0;
        CHECK(powerRulesBroken(panel, samples) == "power.t5 power.t6");
    }
    SECTION("the backlight tied high") {
        for (PinSample& sample : samples) sample.levels |= pin::backlight;
        CHECK(powerRulesBroken(panel, samples) == "power.t5 power.t6");
    }
    SECTION("no signals at all") {
        for (PinSample& sample : samples) sample.levels &= pin::supply;
        CHECK(powerRulesBroken(panel, samples) == "power.t2");
    }
    SECTION("signals that stop while all else stays on") {
        samples = {samples.begin(), samples.begin() + 6050};
        samples.push_back({samples.back().time + Ps(60 * psPerMs), samples.back().levels});
        CHECK(powerRulesBroken(panel, samples) == "power.t3 power.t6");
    }
}

TEST_CASE("Power times follow the clock, not a lone edge long before or after it") {
    const Panel panel = loadPanel("n150x6-l03");
    std::vector<PinSample> samples = PowerScript{40, 300, 300, 10, 2000}.samples();
    const auto freeze = [&](double fromMs, double toMs) {
        for (PinSample& sample : samples) {
            if (sample.time >= Ps(fromMs * psPerMs) && sample.time < Ps(toMs * psPerMs))
                sample.levels |= pin::clock;
        }
    };
    SECTION("a clock that leaves its rest, and starts later") {
        freeze(41, 241);
        CHECK(powerRulesBroken(panel, samples) == "power.t2 power.t5");
    }
    SECTION("a clock that freezes while the backlight is on, and is let go in good order") {
        freeze(343, 646);
        CHECK(powerRulesBroken(panel, samples) == "power.t3 power.t6");
    }
}

TEST_CASE("With no supply pin, each start and stop of the link is timed against the backlight") {
    Transmitter transmitter;
    transmitter.expectations.pinsPresent = pin::link | pin::backlight;
    std::vector<PinSample> samples = PowerScript{40, 300, 300, 10, 2000}.samples();
    CHECK_FALSE(transmitter.check(samples).broke(Rule::PowerT5));
    for (PinSample& sample : samples)
        sample.levels |=
            sample.time > 2700 * Ps(psPerMs) && sample.time < 2996 * Ps(psPerMs) ? pin::backlight : 0;
    CHECK(transmitter.check(samples).broke(Rule::PowerT5));
}

constexpr Ps ms = 1'000'000'000;

/// Video that starts 20 ms after the supply, and whose pins all go low as it ends.
struct PoweredLink : Transmitter {
    PoweredLink() {
        expectations.pinsPresent = pin::link | pin::supply | pin::backlight | pin::pwm;
        panel.power.t5 = panel.power.t6 = {.min = 0};
        for (const PinSample& sample : pins(beats()))
            samples.push_back({sample.time + 21 * ms, sample.levels | pin::supply});
        then(2'000, pin::supply);
    }
    void then(Ps later, std::uint64_t levels) { samples.push_back({samples.back().time + later, levels}); }
    void light(std::uint64_t levels) {
        for (PinSample& sample : std::span(samples).subspan(4000, 4000)) sample.levels |= levels;
    }
    [[nodiscard]] Result result() const { return check(samples); }

    std::vector<PinSample> samples{{}, {ms, pin::supply}};
};

TEST_CASE("A link may stop only to be switched off") {
    PoweredLink link;
    SECTION("the supply follows") {
        link.then(10 * ms, 0);
        link.then(900 * ms, 0);
        CHECK(broken(link.result()).empty());
        CHECK(said(link.result()).empty());
    }
    SECTION("the supply stays on past t3") {
        link.then(51 * ms, pin::supply);
        CHECK(broken(link.result()) == "power.t3");
    }
    SECTION("nothing shows that it is being switched off") {
        link.panel.power.t3 = GENERATE(Range{.min = 0}, Range{.max = 50});
        link.then(10 * ms, pin::supply);
        CHECK(broken(link.result()) == "clock.frequency");
    }
    SECTION("the backlight went off first, and the capture ends within t3") {
        link.light(pin::backlight | pin::pwm);
        link.then(10 * ms, pin::supply);
        CHECK(broken(link.result()).empty());
        CHECK(unchecked(link.result(), Rule::PowerT3));
        CHECK_THAT(said(link.result()), ContainsSubstring("the supply is not seen to follow"));
    }
}

TEST_CASE("A pause with the supply on fails, however soon the supply then goes off") {
    PoweredLink link;
    for (std::size_t n = link.samples.size() - 200; n < link.samples.size(); ++n)
        link.samples[n].time += 2 * ms;
    link.then(10 * ms, 0);
    VirtualPanel panel(link.panel, link.expectations);
    panel.feed(link.samples);
    CHECK(broken(panel.finish()) == "clock.frequency");
}

TEST_CASE("A supply that is on from the start still bounds t2, and the link's start t5") {
    PoweredLink link;
    link.samples.erase(link.samples.begin());
    SECTION("t2") {
        CHECK(unchecked(link.result(), Rule::PowerT2));
        link.panel.power.t2.max = 19;
        CHECK(broken(link.result()) == "power.t2");
    }
    SECTION("t5") {
        link.samples[0].time = link.samples[1].time - 20 * link.period;
        link.panel.power.t5 = {.min = 200};
        link.light(pin::backlight | pin::pwm);
        CHECK(broken(link.result()) == "power.t5");
    }
}

TEST_CASE("A dump may skip the waits of a power-down, but what it then shows counts") {
    PoweredLink link;
    const Ps off = link.samples.back().time + 10'000'000;
    const auto resumedWith = [&](const std::vector<PinSample>& after) {
        VirtualPanel panel(link.panel, link.expectations);
        panel.feed(link.samples);
        panel.gap(off);
        panel.feed(after);
        return broken(panel.finish());
    };
    CHECK(resumedWith({{off + 9 * ms, pin::supply}, {off + 10 * ms, 0}}).empty());
    CHECK(resumedWith({{off + 9 * ms, pin::supply}, {off + 10 * ms, pin::supply}}) == "clock.frequency");
    CHECK(resumedWith({{off + 9 * ms, pin::supply}, {off + 900 * ms, 0}}) == "power.t2");
    CHECK(resumedWith({{off + 9 * ms, pin::supply | pin::backlight | pin::pwm}, {off + 10 * ms, 0}}) ==
          "power.t5");
    CHECK(resumedWith({}) == "clock.frequency");

    const auto restartedAfter = [&](Ps wait) {
        std::vector<PinSample> again(link.samples.begin() + 2, link.samples.end());
        for (PinSample& sample : again) sample.time += wait;
        return resumedWith(again);
    };
    CHECK(restartedAfter(2000 * ms).empty());
    CHECK(restartedAfter(10 * ms) == "clock.frequency");  // too soon for a power cycle
}

TEST_CASE("A backlight whose PWM is never high is warned of") {
    PoweredLink link;
    link.light(pin::backlight);
    CHECK_THAT(said(link.result()), ContainsSubstring("would stay dark"));
}

TEST_CASE("X on a power pin is a fault once the design's reset has ended") {
    const auto [mask, name] = GENERATE(table<std::uint64_t, std::string>(
        {{pin::supply, "panel_vcc_en"}, {pin::backlight, "backlight_en"}, {pin::pwm, "backlight_pwm"}}));
    PoweredLink link;
    link.samples.insert(link.samples.begin(), PinSample{.unknown = mask});
    link.samples[1].time = 1000;
    CHECK(broken(link.result()).empty());

    std::size_t at = 5000;
    SECTION("during the video") {}
    SECTION("between the supply and the video") { at = 3; }
    link.samples[at] = {link.samples[at].time, link.samples[at].levels & ~mask, mask};
    const Result result = link.result();
    REQUIRE(broken(result) == "data.unknown");
    CHECK_THAT(result.violations[0].message, ContainsSubstring(name));
}

}  // namespace
}  // namespace paneldrive::test
