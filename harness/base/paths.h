#pragma once

#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

namespace paneldrive {

/// share/paneldrive, found from where this code was loaded: panels, constraints, rtl and sim.
[[nodiscard]] std::filesystem::path dataFolder();

/// paneldrive's folder in the user's cache. It may not exist yet.
[[nodiscard]] std::filesystem::path cacheFolder();

/// The names of the TOML files in a data folder such as "panels", sorted.
[[nodiscard]] std::vector<std::string> builtInNames(std::string_view folder);

/// The file for a built-in name, in any letter case, or a path. `kind` is "panel" or "board".
[[nodiscard]] std::filesystem::path findDescription(const std::string& nameOrPath, std::string_view folder,
                                                    std::string_view kind);

}  // namespace paneldrive
