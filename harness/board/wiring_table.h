#pragma once

#include <string>

#include "board/build_plan.h"

namespace paneldrive {

/// A Markdown page: the checks of a usual pin-out, the board's rework, what to supply and to measure, and
/// then every wire.
[[nodiscard]] std::string wiringTable(const BuildPlan& plan);

}  // namespace paneldrive
