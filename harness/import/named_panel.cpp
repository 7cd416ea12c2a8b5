#include "import/named_panel.h"

#include "base/files.h"
#include "base/lists.h"
#include "base/paths.h"
#include "base/text.h"
#include "formats/panel_file.h"
#include "import/catalogue_source.h"
#include "import/imported_panel.h"
#include "import/source_reader.h"

namespace paneldrive {
namespace {

bool looksLikePath(const std::string& name) {
    return name.ends_with(".toml") || (contains(name, "/") && !lowerCase(name).starts_with("dp/n"));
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
        if (nameKey(file) == (row != nullptr ? row->key : nameKey(name)))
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
    const Catalogue::Rows relatives = catalogue.relativesOf(name);
    if (relatives.empty())
        return suggestion(name, files) + ", and the catalogue's, which list panels TEXT searches";

    std::string members = byInterface(relatives, "\n  ");
    const std::string family = nameKey((*relatives.front())["family"]);
    for (const std::string& file : files) {
        if (!family.empty() && nameKey(file).starts_with(family))
            members += "\n  from its datasheet: " + file;
    }
    return fmt::format(
        ". No neighbour is taken in its place, since the suffix tells LVDS from eDP. These are known:\n  {}\n"
        "If yours is LVDS, one of them is a fair guess at its timing. {}",
        members, howToTellEdp);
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
        Source source = readSource(readFile(nameOrPath), inputName(nameOrPath), ignoreChecksum);
        doubtKnownEdp(builtInCatalogue(), source);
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
