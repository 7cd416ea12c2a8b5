#include "bench/netlist/verify.h"

#include <fmt/core.h>

#include <cmath>

#include "bench/netlist/board_bench.h"
#include "generate/core_settings.h"
#include "picture/patterns.h"
#include "vpanel/virtual_panel.h"

namespace paneldrive {
namespace {

constexpr int pressesToNoise = 2;  // rtl/board/pd_board_controls.v
constexpr double framesToWait = 4;
constexpr double progressEveryMs = 5;

Expectations expectationsOf(const BuildPlan& plan, const std::shared_ptr<const Picture>& expected) {
    const Panel& panel = plan.panel;
    Mode driven = panel.mode;
    driven.pixelClockKhz = static_cast<int>(std::lround(plan.clocks.linkHz * panel.link.channels / 1e3));
    std::shared_ptr<const Picture> picture =
        plan.source ? expected : patternPicture(findPattern("noise"), driven.hactive, driven.vactive);
    if (picture && plan.dither) picture = ditheredPicture(picture);
    return {.picture = picture, .driven = driven, .pinsPresent = ~(pin::scl | pin::sda), .frameLimit = 1};
}

/// The longest that the sequencer may take to start the link.
double startUpMs(const BuildPlan& plan) {
    const CoreSettings settings = coreSettings(plan.panel, plan.board.clockHz);
    return 1e3 * (2.0 + settings.valueOf("i_t4") + settings.valueOf("i_t2_limit")) *
           settings.valueOf("i_tick_clocks") / plan.board.clockHz;
}

}  // namespace

Result verifyNetlist(const BuildPlan& plan, const Netlist& netlist, const std::filesystem::path& folder,
                     const std::shared_ptr<const Picture>& expected,
                     const std::function<void(const std::string&)>& progress) {
    VirtualPanel panel(plan.panel, expectationsOf(plan, expected));
    // A panel with a short minimum off time lights before the buttons can be pressed. The power button then
    // takes it down again, and the virtual panel is plugged in once it is safe, as a real one would be.
    bool plugged = false;
    BoardBench bench(plan, netlist, folder, [&](std::span<const PinSample> samples) {
        if (plugged) panel.feed(samples);
    });
    const double pressesMs = 2.1 * pressesToNoise * 1e3 * (1 << plan.settleWidth()) / plan.board.clockHz;
    const bool early = !plan.source && plan.panel.power.t4AtPins().min.value_or(0) < pressesMs;
    plugged = !early;

    if (early) bench.press(drive::powerButton);
    for (int n = 0; n < pressesToNoise && !plan.source; ++n) bench.press(drive::patternButton);
    if (early) {
        bench.runUntil([&] { return bench.shows(status::safeLed); }, 3 * maxPowerMs);
        const PinSample atRest{bench.now(), bench.pins().levels, bench.pins().unknown};
        panel.feed({&atRest, 1});
        plugged = true;
        bench.hold(drive::powerButton, true);
    }

    double reportedMs = 0;
    const auto done = [&] {
        const double ms = static_cast<double>(bench.now()) / psPerMs;
        if (progress && ms >= reportedMs + progressEveryMs) {
            reportedMs = ms;
            progress(fmt::format("Simulating the netlist: {:.0f} ms", ms));
        }
        return panel.wholeFrames() >= 1;
    };
    const Mode& mode = plan.panel.mode;
    const double frameMs =
        1e3 * mode.htotal() * mode.vtotal() / plan.panel.link.channels / plan.clocks.linkHz;
    if (bench.runUntil([&] { return done() || bench.shows(status::linkLed); }, startUpMs(plan) + pressesMs))
        bench.runUntil(done, framesToWait * frameMs + 1);
    return panel.finish(bench.now());
}

}  // namespace paneldrive
