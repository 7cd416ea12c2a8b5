#pragma once

#include <vector>

#include "flow/display.h"
#include "flow/rtl_files.h"

namespace paneldrive {

/// All that `export` writes: the top, the RTL under it, a file list, a FuseSoC core and any constraints.
/// Throws an Error if the display's name cannot be a module's.
[[nodiscard]] std::vector<TextFile> exportFiles(const Display& display);

/// Throws an Error if writing `files` to `folder` would replace one of the user's own.
void refuseToReplaceOthers(const std::vector<TextFile>& files, const std::string& name,
                           const fs::path& folder);

}  // namespace paneldrive
