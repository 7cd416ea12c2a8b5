#pragma once

#include <array>
#include <string_view>

namespace paneldrive {

// clang-format off
enum class Rule {
    ClockFrequency, ClockPattern, ClockDuty, ClockJitter, ClockModulation, DataSetupHold, DataUnknown, PairMismatch,
    HTotal, HActive, HFront, HSync, HBack, VTotal, VActive, VFront, VSync, VBack,
    FrameRate, FrameUnsteady, FrameIncomplete, SyncNotLow, ChannelMismatch, PixelMismatch,
    PowerT2, PowerT3, PowerT4, PowerT5, PowerT6, SignalsWhileOff, EnableOn, EnableOff, DdcTiming, DdcData,
    FpgaPins, FpgaPll,
};

inline constexpr std::array<std::string_view, 36> ruleNames{
    "clock.frequency", "clock.pattern", "clock.duty", "clock.jitter", "clock.modulation",
    "data.setup_hold", "data.unknown", "pair.mismatch",
    "h.total", "h.active", "h.front", "h.sync", "h.back", "v.total", "v.active", "v.front", "v.sync", "v.back",
    "frame.rate", "frame.unsteady", "frame.incomplete", "sync.not_low", "channel.mismatch", "pixel.mismatch",
    "power.t2", "power.t3", "power.t4", "power.t5", "power.t6", "power.signals_while_off",
    "power.enable_on", "power.enable_off", "ddc.timing", "ddc.data",
    "fpga.pins", "fpga.pll",
};
// clang-format on

[[nodiscard]] constexpr std::string_view nameOf(Rule rule) {
    return ruleNames.at(static_cast<std::size_t>(rule));
}

}  // namespace paneldrive
