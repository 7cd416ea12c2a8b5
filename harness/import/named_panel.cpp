#include "import/named_panel.h"

#include "base/files.h"
#include "base/lists.h"
#include "base/paths.h"
#include "base/text.h"
#include "formats/panel_file.h"
#include "import/catalogue_source.h"
#include "import/edid_reader.h"
#include "import/imported_panel.h"
#include "import/source_reader.h"

namespace paneldrive {
namespace {

bool looksLikePath(const std::string& name) {
    return name.ends_with(".toml") || contains(partNumberIn(name), "/");
}

bool isFileToImport(const std::string& name) {
    std::error_code ignored;
    return name == "-" || looksLikePath(name) ||
           (fs::exists(name, ignored) && !fs::is_directory(name, ignored));
}

/// A datasheet's file wins over a row, by any of the row's names.
std::optional<fs::path> builtInFileNamed(const std::string& name) {
    const CatalogueRow* row = builtInCatalogue().find(name);
    for (const std::string& file : builtInNames("panels")) {
        if (nameKey(file) == (row != nullptr ? row->key : nameKey(partNumberIn(name))))
            return findDescription(file, "panels", "panel");
    }
    return std::nullopt;
}

/// What follows the refusal of a name that nothing matches.
std::string nearPanels(const std::string& name) {
    const Catalogue& catalogue = builtInCatalogue();
    if (const Catalogue::Rows alike = catalogue.lookalikesOf(name); !alike.empty())
        return fmt::format(": did you mean '{}'?", joined(mapped(alike, &CatalogueRow::label), "' or '"));
    const std::vector<std::string> files = builtInNames("panels");
    std::vector<std::string> members;
    if (const Catalogue::Rows rows = catalogue.relativesOf(name); !rows.empty())
        members.push_back(byInterface(rows, "\n  "));
    for (const std::string& file : files) {
        const std::string family = nameKey(file.substr(0, file.find('-')));
        if (family.find_first_of("0123456789") != std::string::npos && nameKey(name).starts_with(family))
            members.push_back("from its datasheet: " + file);
    }
    if (members.empty())
        return suggestion(name, files) + ", and the catalogue's, which list panels TEXT searches";
    return fmt::format(
        ". No neighbour is taken in its place, since the suffix tells LVDS from eDP. "
        "These are known:\n  {}\nIf yours is LVDS, one of them is a fair guess at its timing. {}",
        joined(members, "\n  "), howToTellEdp);
}

}  // namespace

std::optional<fs::path> panelFileNamed(const std::string& nameOrPath) {
    std::error_code ignored;
    if (looksLikePath(nameOrPath) || fs::is_regular_file(nameOrPath, ignored) ||
        isAmong(lowerCase(nameOrPath), mapped(builtInNames("panels"), lowerCase))) {
        return findDescription(nameOrPath, "panels", "panel");
    }
    return builtInFileNamed(nameOrPath);
}

Panel namedPanel(const std::string& nameOrPath) {
    if (const auto file = panelFileNamed(nameOrPath)) return loadPanel(file->string());
    const CatalogueRow* row = builtInCatalogue().find(nameOrPath);
    if (row == nullptr) throw Error("unknown panel '{}'{}", oneLine(nameOrPath), nearPanels(nameOrPath));
    // Through the text, so that a name gives just what its imported file does.
    const ImportedPanel imported = importPanel(catalogueSource(builtInCatalogue(), *row), row->label(), {});
    return parsePanel(imported.file, replacedAll(lowerCase(row->label()), " ", "-") + ".toml");
}

Source namedSource(const std::string& nameOrPath, bool ignoreChecksum) {
    if (isFileToImport(nameOrPath)) {
        const std::string bytes = readFile(nameOrPath);
        Source source = readSource(bytes, inputName(nameOrPath), ignoreChecksum);
        if (!source.displayPort) {
            append(source.doubts,
                   knownEdpDoubts(builtInCatalogue(), source.edid.empty() ? decodedEdidTexts(plainText(bytes))
                                                                          : edidTexts(source.edid)));
        }
        return source;
    }
    if (const CatalogueRow* row = builtInCatalogue().find(nameOrPath))
        return catalogueSource(builtInCatalogue(), *row);
    throw Error("{}: there is no such file, and no such panel{}", oneLine(nameOrPath),
                nearPanels(nameOrPath));
}

std::optional<fs::path> builtInFileToImport(const std::string& nameOrPath) {
    return isFileToImport(nameOrPath) ? std::nullopt : builtInFileNamed(nameOrPath);
}

}  // namespace paneldrive
