#include "bench/netlist/verify.h"

#include <cmath>

#include "bench/netlist/board_expectations.h"
#include "generate/core_settings.h"
#include "picture/patterns.h"
#include "vpanel/virtual_panel.h"

namespace paneldrive {
namespace {

constexpr int pressesToNoise = 2;  // rtl/board/pd_board_controls.v
constexpr double framesToWait = 4;

bool stepsPatterns(const BuildPlan& plan) { return !plan.source && plan.has("pattern_button"); }

Expectations expectationsOf(const BuildPlan& plan, const VerifyOptions& options) {
    Mode driven = plan.panel.mode;
    driven.pixelClockKhz = static_cast<int>(std::lround(plan.clocks.linkHz * plan.panel.link.channels / 1e3));
    std::shared_ptr<const Picture> picture =
        plan.source ? options.expected
                    : patternPicture(findPattern(stepsPatterns(plan) ? "noise" : "bars"), driven.hactive,
                                     driven.vactive);
    if (picture && plan.dither) picture = ditheredPicture(picture, plan.driven().link);
    // A lone button changes the pattern, or is a key, as it switches the power.
    const bool changesPicture = stepsPatterns(plan) || plan.buttonFor("a") != nullptr;
    const bool everyFrame = options.powerCycle && (!changesPicture || plan.has("power_button"));
    return {.picture = picture, .driven = driven, .frameLimit = everyFrame ? 0 : 1};
}

/// How long the sequencer takes over these of its waits.
double sequenceMs(const BuildPlan& plan, std::initializer_list<const char*> waits) {
    const CoreSettings settings = coreSettings(plan.driven(), plan.board.clockHz);
    double ticks = 4;
    for (const char* wait : waits) ticks += settings.valueOf(wait);
    return settings.msOf(ticks, plan.board.clockHz);
}

/// The longest that the sequencer may take to start the link, or to give up on it.
double startUpMs(const BuildPlan& plan) { return sequenceMs(plan, {"i_t4", "i_t2_limit", "i_t3"}); }

double frameWaitMs(const BuildPlan& plan) {
    const Mode& mode = plan.panel.mode;
    return 1 +
           framesToWait * 1e3 * mode.htotal() * mode.vtotal() / plan.panel.link.channels / plan.clocks.linkHz;
}

/// The virtual panel times what happens, and this finds what never does.
std::optional<Violation> cyclePower(const BuildPlan& plan, BoardBench& bench, const VirtualPanel& panel) {
    const double enableMs = plan.panel.power.enableAtPins().min.value_or(0);
    const double limitMs =
        startUpMs(plan) + sequenceMs(plan, {"i_t5", "i_t6"}) + 2 * enableMs + frameWaitMs(plan);
    const auto high = [&](std::uint64_t pins) { return (bench.pins().levels & pins) != 0; };
    const auto lights = [&] {
        const std::uint64_t backlight = plan.has("backlight_en") ? pin::backlight : pin::pwm;
        const std::int64_t before = panel.wholeFrames();
        const bool lit =
            !plan.switchesBacklight() || bench.runUntil([&] { return high(backlight); }, limitMs);
        const bool enabled =
            !plan.has("panel_enable") || bench.runUntil([&] { return high(pin::enable); }, limitMs);
        bench.runUntil([&] { return panel.wholeFrames() > before; }, plan.switchesBacklight() ? 0 : limitMs);
        return lit && enabled;
    };
    const auto pressPower = [&] {
        if (plan.has("power_button")) return bench.press(drive::powerButton);
        bench.press(drive::patternButton, 1 << BuildPlan::holdWidth);
    };
    const auto never = [&](Rule rule, const char* what) { return Violation{rule, what, bench.now()}; };

    if (!lights()) return never(Rule::PowerT5, "the panel is never lit");
    if (!plan.hasButton()) return std::nullopt;
    pressPower();
    const auto off = [&] { return !high(pin::supply) && bench.now() - bench.pins().time > Ps{100'000'000}; };
    if (!bench.runUntil(off, limitMs))
        return never(Rule::PowerT3, "the power button does not switch the panel off");
    // With no supply to watch, the panel takes only so long a pause for a power cycle.
    if (!plan.switchesSupply()) bench.run(plan.panel.power.t4AtPins().min.value_or(0));
    pressPower();
    if (!lights()) return never(Rule::PowerT5, "the panel is not lit again after a power cycle");
    return std::nullopt;
}

}  // namespace

Result verifyCircuit(const BuildPlan& plan, const BoardCircuit& circuit, const VerifyOptions& options) {
    VirtualPanel panel(plan.panel, throughBoard(expectationsOf(plan, options), plan, circuit));
    // With a short minimum off time, or none, the link would start before the button can be pressed. The PLL
    // is then kept from locking meanwhile, and the virtual panel is plugged in while its supply is off.
    const double pressesMs = 2.1 * pressesToNoise * 1e3 * (1 << plan.settleWidth()) / plan.board.clockHz;
    const bool early = stepsPatterns(plan) && plan.driven().power.t4AtPins().min.value_or(0) < pressesMs;
    bool plugged = !early;
    const auto feed = [&](std::span<const PinSample> samples) {
        if (plugged) panel.feed(samples);
    };
    BoardBench bench(plan, circuit, feed, options.progress);

    if (early) bench.loseLock();
    for (int n = 0; n < pressesToNoise && stepsPatterns(plan); ++n) bench.press(drive::patternButton);
    if (early) {
        bench.runUntil([&] { return (bench.pins().levels & (pin::supply | pin::enable)) == 0; },
                       startUpMs(plan));
        const PinSample atRest{bench.now(), bench.pins().levels};
        panel.feed({&atRest, 1});
        plugged = true;
        bench.regainLock(0);
    }

    const auto done = [&] { return panel.wholeFrames() >= 1; };
    if (bench.runUntil([&] { return (bench.pins().levels & pin::link) != 0; }, startUpMs(plan) + pressesMs))
        bench.runUntil(done, frameWaitMs(plan));
    const bool cycles = options.powerCycle && done() && (plan.switchesSupply() || plan.switchesBacklight());
    const std::optional<Violation> stall = cycles ? cyclePower(plan, bench, panel) : std::nullopt;

    Result result = panel.finish(bench.now());
    if (stall) result.add(*stall);
    checkGearboxes(bench, result);
    return result;
}

}  // namespace paneldrive
