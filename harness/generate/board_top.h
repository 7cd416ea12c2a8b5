#pragma once

#include <string>

#include "board/build_plan.h"
#include "generate/core_top.h"

namespace paneldrive {

inline const std::string boardTopName = "pd_board_top";

/// The core in a board's top.
[[nodiscard]] CoreTop coreOf(const BuildPlan& plan);

/// The module that a bitstream is made of. It binds pd_board_demo and that core to the board's pins.
[[nodiscard]] std::string boardTopVerilog(const BuildPlan& plan);

}  // namespace paneldrive
