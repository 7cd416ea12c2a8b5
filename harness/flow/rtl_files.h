#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace paneldrive {

struct TextFile {
    std::string name;
    std::string text;
};

/// The files of rtl/ that `verilog` needs, and no others, sorted by name.
[[nodiscard]] std::vector<TextFile> rtlFilesFor(std::string_view verilog);

}  // namespace paneldrive
