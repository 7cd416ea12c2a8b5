#pragma once

#include <string>
#include <string_view>

#include "flow/build_plan.h"

namespace paneldrive {

inline constexpr std::string_view boardTopName = "pd_board_top";

/// The module that a bitstream is made of: the core, its picture, the buttons and the LEDs.
[[nodiscard]] std::string boardTopVerilog(const BuildPlan& plan);

}  // namespace paneldrive
