#pragma once

#include <vector>

#include "generate/core_top.h"
#include "generate/rtl_files.h"

namespace paneldrive {

/// All that `export` writes: the top, the RTL under it, the models of its cells, file lists, a FuseSoC core,
/// constraints, and for a bus its C header and device tree nodes.
/// Throws an Error if the core's name cannot be a module's.
[[nodiscard]] std::vector<TextFile> exportFiles(const CoreTop& core);

}  // namespace paneldrive
