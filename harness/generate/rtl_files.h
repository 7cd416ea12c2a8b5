#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "base/files.h"

namespace paneldrive {

/// The files of rtl/ that `verilog` needs, and no others, sorted by name. The module `unused` is left out.
[[nodiscard]] std::vector<TextFile> rtlFilesFor(std::string_view verilog, const std::string& unused = "");

/// The same of the models in sim/cells, for a family's cells.
[[nodiscard]] std::vector<TextFile> cellModelsFor(std::string_view verilog, const std::string& family);

}  // namespace paneldrive
