#pragma once

#include <filesystem>
#include <optional>
#include <string>

#include "import/source.h"
#include "spec/panel.h"

namespace paneldrive {

/// The panel file that a command's PANEL stands for, built in or the user's. Nothing if it is a name for the
/// catalogue.
[[nodiscard]] std::optional<std::filesystem::path> panelFileNamed(const std::string& nameOrPath);

/// A command's PANEL: a panel file, or else the catalogue's row.
[[nodiscard]] Panel namedPanel(const std::string& nameOrPath);

/// What `import` was given: a file to read, or else a name in the catalogue.
[[nodiscard]] Source namedSource(const std::string& nameOrPath, bool ignoreChecksum);

/// The built-in panel file that `import` was given the name of, if it was.
[[nodiscard]] std::optional<std::filesystem::path> builtInFileToImport(const std::string& nameOrPath);

}  // namespace paneldrive
