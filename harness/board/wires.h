#pragma once

#include <optional>
#include <string>
#include <vector>

#include "board/build_plan.h"

namespace paneldrive {

/// One of the panel's pins, and where it must lead.
struct Wire {
    enum class End { Open, Fpga, Ground, Supply, BacklightSupply, BacklightGround, LedDriver, Bias };

    ConnectorPin pin;  ///< Only its signal, if the panel's pins are not known.
    End end = End::Open;
    BoardPin boardPin = {};       ///< At the FPGA.
    std::string control = {};     ///< The key of that pin, if it is in [control].
    std::string sharesWith = {};  ///< The colour bit whose wire it joins, if the board has none for it.
    std::string advice = {};      ///< A part to fit on the way, or why it leads there.
    std::optional<double> wrongVolts = {};  ///< What its end gives, if the pin does not take that.

    [[nodiscard]] bool isLink() const { return end == End::Fpga && control.empty(); }
};

/// A wire for each of the connector's pins, or for each of the panel's signals if those are not known.
[[nodiscard]] std::vector<Wire> wiresOf(const BuildPlan& plan);

/// Whether any of them leads to `end`.
[[nodiscard]] bool reaches(const std::vector<Wire>& wires, Wire::End end);

/// The pins of [control] that lead to the panel, its supply or its backlight, and so need a pull-down.
[[nodiscard]] std::vector<ControlPin> powerControls(const BuildPlan& plan);

}  // namespace paneldrive
