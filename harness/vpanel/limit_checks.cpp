#include "vpanel/limit_checks.h"

#include <cmath>

#include "vpanel/ddc/bus_timing.h"
#include "vpanel/words.h"

namespace paneldrive {

LimitChecks limitChecksFor(const Panel& panel, const Expectations& expectations) {
    const std::optional<Mode>& driven = expectations.driven;
    const Limits& limits = panel.limits;
    const Power& power = panel.power;
    const Mode mode = driven.value_or(panel.mode);
    const double channels = panel.link.channels;
    const auto limit = [&](const std::string& key) { return panel.assumed.contains("limits." + key); };
    const auto time = [&](const std::string& key) { return panel.assumed.contains("power." + key); };
    const auto exact = [&](double value) { return driven ? std::optional(value) : std::nullopt; };
    const auto polarity = [&](bool Mode::*positive, bool stated) -> std::optional<double> {
        if (panel.link.syncOnly) return panel.mode.*positive;  // it counts from one edge, and not the other
        return stated ? exact(mode.*positive) : std::nullopt;
    };
    const auto hPolarity = polarity(&Mode::hsyncPositive, expectations.hPolarityStated);
    const auto vPolarity = polarity(&Mode::vsyncPositive, expectations.vPolarityStated);
    // An assumption: a sixth of a bit is about the skew margin that FPD-Link receivers are rated for.
    const double bitPs = psPerSecond * channels / (mode.pixelClockKhz * 1e3) / slots;
    const Range pairSkewPs{.max = std::round(bitPs / 6)};
    Range clockMhz = limits.clockKhz;
    if (clockMhz.min) *clockMhz.min /= 1e3;
    if (clockMhz.max) *clockMhz.max /= 1e3;

    LimitChecks checks{{
        {Rule::ClockFrequency, "link clock", "MHz", clockMhz, limit("clock_khz")},
        {Rule::ClockDuty, "clock duty", "%", limits.dutyPercent, limit("duty_percent")},
        {Rule::ClockJitter, "cycle-to-cycle jitter", "ps", limits.jitterPs, limit("jitter_ps")},
        {Rule::ClockModulation, "clock modulation", "ps a cycle", limits.modulationPs,
         limit("modulation_ps")},
        {Rule::DataSetupHold, "data setup", "ps", limits.setupPs, limit("setup_ps")},
        {Rule::DataSetupHold, "data hold", "ps", limits.holdPs, limit("hold_ps")},
        {Rule::PairMismatch, "skew within a pair", "ps", pairSkewPs, true},
        {Rule::HTotal, "line total", "clocks", limits.hTotal, limit("h_total"),
         exact(mode.htotal() / channels)},
        {Rule::HActive, "line active", "clocks", Range::exactly(panel.mode.hactive / channels), false,
         exact(mode.hactive / channels)},
        {Rule::HTotal, "line blanking", "clocks", limits.hBlank, limit("h_blank")},
        {Rule::HFront, "H front porch", "clocks", limits.hFront, limit("h_front"),
         exact(mode.hfront / channels)},
        {Rule::HSync, "H sync", "clocks", limits.hSync, limit("h_sync"), exact(mode.hsync / channels)},
        {Rule::HBack, "H back porch", "clocks", limits.hBack, limit("h_back"), exact(mode.hback / channels)},
        {Rule::HBack, "H sync plus back porch", "clocks", limits.hSyncPlusBack, limit("h_sync_plus_back")},
        {Rule::HSync, "H sync polarity", "", {}, false, hPolarity},
        {Rule::VTotal, "frame total", "lines", limits.vTotal, limit("v_total"), exact(mode.vtotal())},
        {Rule::VActive, "frame active", "lines", Range::exactly(panel.mode.vactive), false,
         exact(mode.vactive)},
        {Rule::VTotal, "frame blanking", "lines", limits.vBlank, limit("v_blank")},
        {Rule::VFront, "V front porch", "lines", limits.vFront, limit("v_front"), exact(mode.vfront)},
        {Rule::VSync, "V sync", "lines", limits.vSync, limit("v_sync"), exact(mode.vsync)},
        {Rule::VBack, "V back porch", "lines", limits.vBack, limit("v_back"), exact(mode.vback)},
        {Rule::VBack, "V sync plus back porch", "lines", limits.vSyncPlusBack, limit("v_sync_plus_back")},
        {Rule::VSync, "V sync polarity", "", {}, false, vPolarity},
        {Rule::FrameRate, "frame rate", "Hz", limits.frameHz, limit("frame_hz")},
        {Rule::PowerT2, "t2 supply on to signals on", "ms", power.t2AtPins(), time("t2_ms")},
        {Rule::EnableOn,
         power.enablePin == EnablePin::Disp ? "signals on to DISP high" : "supply on to the end of reset",
         "ms", power.enableAtPins(), time("enable_ms")},
        {Rule::PowerT5, "t5 signals on to backlight on", "ms", power.t5, time("t5_ms")},
        {Rule::PowerT6, "t6 backlight off to signals off", "ms", power.t6, time("t6_ms")},
        {Rule::EnableOff,
         "DISP low to signals off",
         "ms",
         {.min = power.t6.min.value_or(0), .aboveMin = power.t6.aboveMin},
         time("t6_ms")},
        {Rule::PowerT3, "t3 signals off to supply off", "ms", power.t3, time("t3_ms")},
        {Rule::PowerT4, "t4 supply off to supply on", "ms", power.t4AtPins(),
         time("t4_ms") || time("fall_ms")},
        // A host that keeps to the slow mode's times keeps to the fast one's.
        {Rule::DdcTiming, "DDC clock", "kHz", {.max = fastMode.khz}},
        {Rule::DdcTiming, "DDC clock low", "ns", {.min = fastMode.low}},
        {Rule::DdcTiming, "DDC clock high", "ns", {.min = fastMode.high}, true},
        {Rule::DdcTiming, "DDC START setup", "ns", {.min = fastMode.startSetup}},
        {Rule::DdcTiming, "DDC START hold", "ns", {.min = fastMode.startHold}},
        {Rule::DdcTiming, "DDC data setup", "ns", {.min = fastMode.dataSetup}},
        {Rule::DdcTiming, "DDC STOP setup", "ns", {.min = fastMode.stopSetup}},
        {Rule::DdcTiming, "DDC STOP to START", "ns", {.min = fastMode.busFree}},
        {Rule::DdcTiming, "DDC output at 100 kHz", "ns", standardMode.outputNs, true},
        {Rule::DdcTiming, "DDC output at 400 kHz", "ns", fastMode.outputNs, true},
    }};
    for (LimitCheck& check : checks) {
        check.presumed = panel.link.syncOnly && (check.rule == Rule::HActive || check.rule == Rule::HBack ||
                                                 check.rule == Rule::VActive || check.rule == Rule::VBack);
    }
    return checks;
}

}  // namespace paneldrive
