#include "import/named_panel.h"

#include "base/files.h"
#include "base/paths.h"
#include "formats/panel_file.h"
#include "import/source_reader.h"

namespace paneldrive {

std::optional<fs::path> panelFileNamed(const std::string& nameOrPath) {
    return findDescription(nameOrPath, "panels", "panel");
}

Panel namedPanel(const std::string& nameOrPath) { return loadPanel(nameOrPath); }

Source namedSource(const std::string& nameOrPath, bool ignoreChecksum) {
    return readSource(readFile(nameOrPath), inputName(nameOrPath), ignoreChecksum);
}

std::optional<fs::path> builtInFileToImport(const std::string& /*nameOrPath*/) { return std::nullopt; }

}  // namespace paneldrive
