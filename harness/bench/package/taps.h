#pragma once

#include <map>
#include <string>
#include <vector>

#include "board/build_plan.h"

namespace paneldrive {

/// A ball whose wire leads to the panel.
struct Tap {
    std::string role;  ///< "lvds_data[2]", "lvds_data_n[2]", "backlight_en".
    std::string ball;
    std::uint64_t pin = 0;  ///< Its bit in a PinSample.
    bool named = false;     ///< By --signal, so the wiring table says nothing of its wire.

    [[nodiscard]] bool isNegative() const {
        return role.starts_with("lvds_clk_n") || role.starts_with("lvds_data_n");
    }
    [[nodiscard]] std::string text() const { return role + " (ball " + ball + ")"; }
};

/// What is joined to the package.
struct Taps {
    std::vector<Tap> outputs;
    std::map<std::string, bool> held;  ///< The balls that are tied high or low outside the FPGA.
    std::uint64_t pairs = 0;           ///< The LVDS pins whose N wires are among the outputs.

    /// The roles of the link that have no ball.
    std::vector<std::string> missing;
};

/// The wiring table's balls, and over those each of `signalOptions`, which are ROLE=BALL.
[[nodiscard]] Taps findTaps(const BuildPlan& plan, const Package& package,
                            const std::vector<std::string>& signalOptions = {});

}  // namespace paneldrive
