#include "generate/rtl_files.h"

#include <algorithm>
#include <map>

#include "base/paths.h"
#include "base/text.h"

namespace paneldrive {
namespace {

/// In our Verilog, an instance starts a line with its module's name, or with attributes and then that.
void gather(std::string_view verilog, std::map<std::string, fs::path>& untaken,
            std::vector<TextFile>& files) {
    for (const std::string& line : split(verilog, '\n')) {
        std::string_view code = trimmed(line);
        if (code.starts_with("(*")) code = trimmed(code.substr(code.find("*)") + 2));
        const auto file = untaken.extract(std::string(code.substr(0, code.find_first_of(" #"))));
        if (file.empty()) continue;
        const std::string text = readFile(file.mapped());
        files.push_back({file.mapped().filename(), text});
        gather(text, untaken, files);
    }
}

std::vector<TextFile> neededFiles(std::string_view verilog, std::map<std::string, fs::path> modules) {
    std::vector<TextFile> files;
    gather(verilog, modules, files);
    std::ranges::sort(files, {}, &TextFile::name);
    return files;
}

}  // namespace

std::vector<TextFile> rtlFilesFor(std::string_view verilog, const std::string& unused) {
    std::map<std::string, fs::path> untaken;
    for (const fs::path& path : fs::recursive_directory_iterator(dataFolder() / "rtl")) {
        if (path.extension() != ".v" || path.stem() == unused) continue;
        // Installing over release 0.1.0 leaves its copies behind, in the folders above.
        if (fs::path& known = untaken[path.stem()]; path.native().size() > known.native().size())
            known = path;
    }
    return neededFiles(verilog, std::move(untaken));
}

std::vector<TextFile> cellModelsFor(std::string_view verilog, const std::string& family) {
    const fs::path cells = dataFolder() / "sim/cells";
    std::map<std::string, fs::path> untaken{{"pd_oscillator", cells / "pd_oscillator.v"}};
    for (const fs::path& path : fs::directory_iterator(cells / family)) {
        if (path.extension() == ".v") untaken[path.stem()] = path;
    }
    return neededFiles(verilog, std::move(untaken));
}

}  // namespace paneldrive
