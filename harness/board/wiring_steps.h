#pragma once

#include <string>
#include <vector>

#include "board/build_plan.h"

namespace paneldrive {

/// What a builder needs beside the board and the panel. Each item is Markdown.
[[nodiscard]] std::vector<std::string> partsToSupply(const BuildPlan& plan);

/// What to measure on the board and the cable, in order. Each item is Markdown.
[[nodiscard]] std::vector<std::string> checksBeforePlugging(const BuildPlan& plan);

}  // namespace paneldrive
