#include "flow/rtl_files.h"

#include <map>

#include "base/files.h"
#include "base/paths.h"
#include "base/text.h"

namespace paneldrive {
namespace {

/// In our Verilog, an instance starts a line with its module's name.
void gather(std::string_view verilog, std::map<std::string, std::string>& found) {
    for (const std::string& line : split(verilog, '\n')) {
        const std::string_view code = trimmed(line);
        if (!code.starts_with("pd_")) continue;
        const std::string name = std::string(code.substr(0, code.find_first_of(" #"))) + ".v";
        for (const char* folder : {"rtl", "rtl/board", "rtl/phy/ecp5", "rtl/phy/ice40", "rtl/phy/generic"}) {
            const fs::path path = dataFolder() / folder / name;
            if (!found.contains(name) && fs::exists(path)) gather(found[name] = readFile(path), found);
        }
    }
}

}  // namespace

std::vector<TextFile> rtlFilesFor(std::string_view verilog) {
    std::map<std::string, std::string> found;
    gather(verilog, found);
    std::vector<TextFile> files;
    files.reserve(found.size());
    for (const auto& [name, text] : found) files.push_back({name, text});
    return files;
}

}  // namespace paneldrive
