#pragma once

#include <string>

#include "board/build_plan.h"

namespace paneldrive {

/// The cable as YAML for WireViz to draw: the wires of the wiring table, and those that join the board to the
/// supplies.
[[nodiscard]] std::string wireVizFile(const BuildPlan& plan);

}  // namespace paneldrive
