#include "family/clock_plan.h"

#include <algorithm>
#include <cmath>
#include <tuple>

#include "base/text.h"
#include "formats/assumed_panel.h"

namespace paneldrive {
namespace {

constexpr double crystalError = 100e-6;
constexpr double parallelLeastDuty = 0.45;
constexpr double assumedParallelSkewPs = 1000;

double clocksPerFrame(const Panel& panel) {
    return 1.0 * panel.mode.htotal() / panel.link.channels * panel.mode.vtotal();
}

/// The link clocks that keep both the clock and the frame rate within the panel's limits.
struct Window {
    double least = 0, most = 0;

    explicit Window(const Panel& panel) {
        const Limits& limits = panel.limits;
        const double nominalKhz = panel.linkClockHz() / 1e3;
        least = limits.clockKhz.min.value_or(nominalKhz * (100 - assumedClockPercent) / 100) * 1e3;
        most = limits.clockKhz.max.value_or(nominalKhz * (100 + assumedClockPercent) / 100) * 1e3;
        if (limits.frameHz.min) least = std::max(least, *limits.frameHz.min * clocksPerFrame(panel));
        if (limits.frameHz.max) most = std::min(most, *limits.frameHz.max * clocksPerFrame(panel));
    }
    [[nodiscard]] double miss(double hertz) const {
        return std::max({0.0, least - hertz - 1e-3, hertz - most - 1e-3});
    }
};

/// The highest link clock that is safe, and why.
std::pair<double, std::string> ceilingAtPins(const Panel& panel, const Ratings& ratings) {
    if (!panel.link.isParallel()) {
        return {ratings.laneRate / 7,
                fmt::format("{} is rated for {} Mb/s a lane, which is a link clock of {}", ratings.of,
                            decimal(ratings.laneRate / 1e6), megahertz(ratings.laneRate / 7))};
    }
    const double neededPs =
        std::max(panel.limits.setupPs.min.value_or(0), panel.limits.holdPs.min.value_or(0));
    const double byEdges = parallelLeastDuty * 1e12 / (neededPs + assumedParallelSkewPs);
    if (byEdges < ratings.parallelHz)
        return {byEdges, "the panel's setup and hold times allow " + megahertz(byEdges)};
    return {ratings.parallelHz, fmt::format("{} is rated for {} on a parallel RGB pin", ratings.of,
                                            megahertz(ratings.parallelHz))};
}

std::pair<double, std::string> ceilingOf(const Panel& panel, const Ratings& ratings) {
    std::pair<double, std::string> ceiling = ceilingAtPins(panel, ratings);
    if (ratings.logicHz == 0 || ceiling.first <= ratings.logicHz) return ceiling;
    return {ratings.logicHz, fmt::format("the logic of {} meets timing only up to {}", ratings.of,
                                         megahertz(ratings.logicHz))};
}

}  // namespace

std::string megahertz(double hertz) { return decimal(hertz / 1e6) + " MHz"; }

double pllRate(const char* part, double hertz, MhzRange range) {
    if (within(hertz, range)) return hertz;
    throw Error("a PLL's {} runs at {}, outside {} to {} MHz", part, megahertz(hertz), range.least,
                range.most);
}

int stepWidth(const ClockPlan& clocks) {
    return 3 + std::max(0, static_cast<int>(std::ceil(std::log2(clocks.referenceHz / clocks.linkHz))));
}

ClockPlan planClocks(const Panel& panel, const Fpga& fpga, double referenceHz) {
    const Ratings ratings = fpga.family->ratings(fpga);
    if (!within(referenceHz, ratings.reference)) {
        throw Error("the reference clock is {}, but this FPGA's PLL takes {} to {} MHz",
                    megahertz(referenceHz), ratings.reference.least, ratings.reference.most);
    }

    const Window window(panel);
    const std::pair<double, std::string> ceiling = ceilingOf(panel, ratings);
    // Among equally near clocks, a faster phase detector and VCO jitter less.
    const auto cost = [&](const ClockPlan& plan) {
        const bool tight = window.miss(plan.linkHz * (1 - crystalError)) > 0 ||
                           window.miss(plan.linkHz * (1 + crystalError)) > 0;
        return std::tuple(std::ceil(window.miss(plan.linkHz)), tight,
                          std::round(std::abs(plan.linkHz - panel.linkClockHz())), plan.halvings,
                          plan.plls.front().in, plan.plls.back().in, -std::round(plan.plls.front().vcoHz()),
                          plan.plls.front().loop);
    };
    ClockPlan best;
    fpga.family->forEachPlan(fpga, panel, referenceHz, [&](const ClockPlan& plan) {
        if (plan.linkHz > ceiling.first + 1e-3) return;
        if (best.plls.empty() || cost(plan) < cost(best)) best = plan;
    });
    best.part = fpga.part;
    if (!best.plls.empty() && window.miss(best.linkHz) == 0) return best;

    std::string message = fmt::format("{} needs a link clock of {} to {}, but {}", oneLine(panel.id),
                                      decimal(window.least / 1e6), megahertz(window.most),
                                      window.least > ceiling.first
                                          ? ceiling.second
                                          : "the PLL makes none of those from " + megahertz(referenceHz));
    if (!best.plls.empty()) {
        const bool low = best.linkHz < window.least;
        message += fmt::format(": the nearest is {}, {:.2f} % too {}", megahertz(best.linkHz),
                               100 * window.miss(best.linkHz) / (low ? window.least : window.most),
                               low ? "slow" : "fast");
    }
    throw Error("{}", message);
}

}  // namespace paneldrive
