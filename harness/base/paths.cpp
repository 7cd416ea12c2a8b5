#include "base/paths.h"

#include <dlfcn.h>

#include <algorithm>
#include <cstdlib>

#include "base/files.h"
#include "base/lists.h"
#include "base/text.h"

namespace paneldrive {
namespace {

fs::path findDataFolder() {
    // In the shared library, the program is the user's own: look beside the library first.
    std::vector<fs::path> origins;
    Dl_info loaded{};
    std::error_code ignored;
    if (dladdr(reinterpret_cast<void*>(&findDataFolder), &loaded) != 0 && loaded.dli_fname != nullptr &&
        fs::path(loaded.dli_fname).filename().string().starts_with("libpaneldrive")) {
        origins.push_back(fs::canonical(loaded.dli_fname, ignored));
    }
    origins.push_back(fs::canonical("/proc/self/exe", ignored));

    for (fs::path folder : origins) {
        for (int up = 0; up < 3; ++up) {  // as far as lib/x86_64-linux-gnu
            folder = folder.parent_path();
            if (fs::is_directory(folder / "share/paneldrive/panels", ignored))
                return folder / "share/paneldrive";
        }
    }
    throw Error("cannot find share/paneldrive near {}: install the whole package", origins.front().string());
}

}  // namespace

fs::path dataFolder() {
    static const fs::path folder = findDataFolder();
    return folder;
}

fs::path cacheFolder() {
    if (const char* cache = std::getenv("XDG_CACHE_HOME"); cache != nullptr && *cache == '/') {
        return fs::path(cache) / "paneldrive";
    }
    if (const char* home = std::getenv("HOME"); home != nullptr && *home != '\0') {
        return fs::path(home) / ".cache/paneldrive";
    }
    throw Error("there is no cache folder: set HOME or XDG_CACHE_HOME");
}

std::vector<std::string> builtInNames(std::string_view folder) {
    std::vector<std::string> names;
    std::error_code ignored;
    for (const auto& entry : fs::directory_iterator(dataFolder() / folder, ignored)) {
        if (entry.path().extension() == ".toml") names.push_back(entry.path().stem().string());
    }
    std::sort(names.begin(), names.end());
    return names;
}

fs::path findDescription(const std::string& nameOrPath, std::string_view folder, std::string_view kind) {
    if (nameOrPath.find('/') != std::string::npos) return nameOrPath;
    const std::vector<std::string> names = builtInNames(folder);
    std::error_code ignored;
    const bool mayBeFile = fs::is_regular_file(nameOrPath, ignored) || nameOrPath.ends_with(".toml");
    if (mayBeFile && !isAmong(lowerCase(nameOrPath), mapped(names, lowerCase))) return nameOrPath;
    return dataFolder() / folder / (names[indexOfName(kind, nameOrPath, names)] + ".toml");
}

}  // namespace paneldrive
