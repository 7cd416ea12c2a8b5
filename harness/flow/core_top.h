#pragma once

#include <optional>
#include <string>
#include <vector>

#include "flow/clock_plan.h"
#include "flow/verilog_text.h"
#include "spec/panel.h"

namespace paneldrive {

enum class PixelInput { Xy, Stream, Video };

/// The core, set up for one panel: what `export` writes, and what a board's top holds.
struct CoreTop {
    std::string name;  ///< Of its module.
    Panel panel;
    std::optional<Family> phy;
    ClockPlan clocks;  ///< Without a PHY, only the reference and the link clock.
    PixelInput input = PixelInput::Xy;
    bool dither = false;
    bool pwm = false;

    /// A clock that runs fabric, and so needs a constraint of its own.
    [[nodiscard]] bool hasFastClock() const { return phy == Family::Ice40; }
};

/// The ports that carry the link: pins, or with LVDS and no PHY, words.
[[nodiscard]] std::vector<Port> linkPorts(const CoreTop& core);

[[nodiscard]] std::string coreTopVerilog(const CoreTop& core);

}  // namespace paneldrive
