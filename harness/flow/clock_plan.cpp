#include "flow/clock_plan.h"

#include <algorithm>
#include <cmath>
#include <functional>
#include <tuple>

#include "base/error.h"
#include "base/text.h"
#include "formats/assumed_panel.h"
#include "settings/core_settings.h"

namespace paneldrive {
namespace {

constexpr double fastPerLink = 3.5;
constexpr double crystalError = 100e-6;
constexpr double ttlLeastDuty = 0.45;
constexpr double assumedTtlSkewPs = 1000;
constexpr double ecp5LockMs = 15;
constexpr int maxHalvings = 8;

bool within(double hertz, double leastMhz, double mostMhz) {
    return hertz >= leastMhz * 1e6 - 1e-3 && hertz <= mostMhz * 1e6 + 1e-3;
}

template <typename Visit>
void forEachEcp5Pll(double inputHz, Visit visit) {
    for (Pll pll{inputHz}; within(pll.detectorHz(), 10, 400); ++pll.in) {
        for (pll.feedback = 1; pll.feedback <= 80 && within(pll.detectorHz() * pll.feedback, 10, 400);
             ++pll.feedback) {
            for (pll.loop = 1; pll.loop <= 80; ++pll.loop) {
                if (!within(pll.vcoHz(), 400, 800)) continue;
                for (pll.out = 1; pll.out <= 128; ++pll.out) {
                    if (within(pll.outputHz(), 3.125, 400)) visit(pll);
                }
            }
        }
    }
}

template <typename Visit>
void forEachIce40Pll(double inputHz, Visit visit) {
    if (!within(inputHz, 10, 133)) return;
    for (Pll pll{inputHz}; within(pll.detectorHz(), 10, 133); ++pll.in) {
        for (pll.feedback = 1; pll.feedback <= 128; ++pll.feedback) {
            if (!within(pll.vcoHz(), 533, 1066)) continue;
            for (pll.out = 2; pll.out <= 64; pll.out *= 2) {
                if (within(pll.outputHz(), 16, 275)) visit(pll);
            }
        }
    }
}

void forEachPlan(Family family, bool ttl, double referenceHz,
                 const std::function<void(const ClockPlan&)>& visit) {
    if (family == Family::Ecp5) {
        forEachEcp5Pll(referenceHz, [&](const Pll& pll) {
            const double hertz = pll.outputHz();
            visit({referenceHz, ttl ? hertz : hertz / fastPerLink, ttl ? 0 : hertz, {pll}});
        });
        return;
    }
    forEachIce40Pll(referenceHz, [&](const Pll& first) {
        const double hertz = first.outputHz();
        if (ttl) {
            for (int halvings = 1; halvings <= maxHalvings; ++halvings)
                visit({referenceHz, hertz / (1 << halvings), hertz, {first}, halvings});
            return;
        }
        forEachIce40Pll(hertz, [&](const Pll& second) {
            if (2 * second.feedback == 7 * second.in * second.out)
                visit({referenceHz, hertz, second.outputHz(), {first, second}});
        });
    });
}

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
std::pair<double, std::string> ceilingOf(const Panel& panel, const Fpga& fpga) {
    const std::string rated = fpga.part.family == Family::Ice40
                                  ? "an iCE40 HX is rated for"
                                  : fmt::format("an ECP5 of speed grade {} is rated for", fpga.speed);
    if (!panel.link.isParallel()) {
        return {fpga.maxLaneRate() / 7,
                fmt::format("{} {} Mb/s a lane, which is a link clock of {}", rated,
                            figure(fpga.maxLaneRate() / 1e6), megahertz(fpga.maxLaneRate() / 7))};
    }
    const double neededPs =
        std::max(panel.limits.setupPs.min.value_or(0), panel.limits.holdPs.min.value_or(0));
    const double byEdges = ttlLeastDuty * 1e12 / (neededPs + assumedTtlSkewPs);
    if (byEdges < fpga.maxTtlHz())
        return {byEdges, "the panel's setup and hold times allow " + megahertz(byEdges)};
    return {fpga.maxTtlHz(), fmt::format("{} {} on a TTL pin", rated, megahertz(fpga.maxTtlHz()))};
}

std::string ice40EyeCaveat(const Panel& panel, double fastHz) {
    const bool fast = fastHz > 175e6;
    const double periodNs = 1e9 / fastHz;
    std::string text = fmt::format(
        "Lattice's PLL duty figures ({} %) do not guarantee the LVDS eye at this speed: every other edge of "
        "a {:.2f} ns bit may move by {:.2f} ns",
        fast ? "35 to 65" : "40 to 50", periodNs / 2, periodNs * (fast ? 0.15 : 0.10));
    if (const auto setup = panel.limits.setupPs.min)
        text += fmt::format(", and the panel leaves {:.2f} ns", periodNs / 4 - *setup / 1e3);
    return text + ".";
}

}  // namespace

std::string megahertz(double hertz) { return figure(hertz / 1e6) + " MHz"; }

ClockPlan planClocks(const Panel& panel, const Fpga& fpga, double referenceHz) {
    const Family family = fpga.part.family;
    const double mostReferenceMhz = family == Family::Ecp5 ? 400 : 133;
    if (!within(referenceHz, 10, mostReferenceMhz)) {
        throw Error("the reference clock is {}, but this FPGA's PLL takes 10 to {} MHz",
                    megahertz(referenceHz), mostReferenceMhz);
    }
    if (family == Family::Ice40 && !panel.link.isParallel() && fpga.part.plls < 2)
        throw Error("LVDS on an iCE40 takes two PLLs, and the {} has one", fpga.part.name);

    const Window window(panel);
    const std::pair<double, std::string> ceiling = ceilingOf(panel, fpga);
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
    forEachPlan(family, panel.link.isParallel(), referenceHz, [&](const ClockPlan& plan) {
        if (plan.linkHz > ceiling.first + 1e-3) return;
        if (best.plls.empty() || cost(plan) < cost(best)) best = plan;
    });
    if (!best.plls.empty() && window.miss(best.linkHz) == 0) return best;

    std::string message = fmt::format("{} needs a link clock of {} to {}, but {}", oneLine(panel.id),
                                      figure(window.least / 1e6), megahertz(window.most),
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

std::vector<std::string> clockCaveats(const Panel& panel, Family family, const ClockPlan& plan) {
    std::vector<std::string> caveats;
    if (family == Family::Ice40 && !panel.link.isParallel())
        caveats.push_back(ice40EyeCaveat(panel, plan.fastHz));
    if (family == Family::Ice40) return caveats;

    const Range& duty = panel.limits.dutyPercent;
    if (panel.link.isParallel() && !(duty.admits(45) && duty.admits(55)))
        caveats.push_back(
            fmt::format("The PLL's duty is 45 to 55 %, and the panel asks for {} %.", duty.text()));
    const CoreSettings settings = coreSettings(panel, plan.referenceHz);
    const double waitMs = 1e3 * (1.0 * settings.valueOf("i_t2_limit") - settings.valueOf("i_t2")) *
                          settings.valueOf("i_tick_clocks") / plan.referenceHz;
    if (waitMs < ecp5LockMs) {
        caveats.push_back(
            fmt::format("The PLL may take {} ms to lock, but the panel's t2 leaves it {} ms. If it "
                        "is late, the panel is powered down and tried again.",
                        ecp5LockMs, figure(waitMs)));
    }
    return caveats;
}

}  // namespace paneldrive
