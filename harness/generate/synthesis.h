#pragma once

#include "board/build_plan.h"

namespace paneldrive {

/// In a build's folder: where our Verilog is staged, apart from the user's, and the family's cell models.
inline constexpr std::string_view stagedRtlFolder = "pd_rtl", stagedCellFolder = "pd_cells";

/// What a user needs to make the same design by hand: the top, the modules under it, and the constraints.
[[nodiscard]] std::vector<TextFile> designFiles(const BuildPlan& plan);

/// Writes all the Verilog of a build into `folder`, with the script that synthesises it.
void stageSources(const BuildPlan& plan, const fs::path& folder);

/// Runs yosys on what stageSources() wrote.
[[nodiscard]] Netlist synthesise(const fs::path& folder);

}  // namespace paneldrive
