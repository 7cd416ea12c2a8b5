#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "base/files.h"

namespace paneldrive {

/// The files of rtl/ that `verilog` needs, and no others, sorted by name.
[[nodiscard]] std::vector<TextFile> rtlFilesFor(std::string_view verilog);

}  // namespace paneldrive
