#include "formats/catalogue.h"

#include <algorithm>
#include <cctype>
#include <set>
#include <utility>

#include "base/lists.h"
#include "base/paths.h"
#include "base/text.h"

namespace paneldrive {
namespace {

constexpr std::size_t maxTableBytes = 16 << 20;
/// A shorter start of a name is shared by panels that have nothing else in common.
constexpr std::size_t shortestFamily = 6;

/// Takes what stands before the first `separator` off `text`, with the separator.
std::string_view takeUntil(std::string_view& text, char separator) {
    const std::string_view taken = text.substr(0, text.find(separator));
    text.remove_prefix(std::min(taken.size() + 1, text.size()));
    return taken;
}

/// The key of a name as it is typed, without the 0 before Dell's five characters.
std::string typedKey(std::string_view name) {
    const std::string key = nameKey(partNumberIn(name));
    return key.size() == 6 && key.starts_with('0') ? key.substr(1) : key;
}

char asMisread(char letter) {
    constexpr std::string_view letters = "oilsb", digits = "01158";
    const std::size_t at = letters.find(letter);
    return at == std::string_view::npos ? letter : digits[at];
}

std::vector<TextFile> tablesIn(const fs::path& folder) {
    std::set<fs::path> paths;
    std::error_code ignored;
    for (const auto& entry : fs::directory_iterator(folder, ignored)) {
        if (entry.path().extension() == ".tsv") paths.insert(entry.path());
    }
    return mapped(paths, [](const fs::path& path) {
        return TextFile{path.string(), readFile(path, maxTableBytes)};
    });
}

}  // namespace

std::string nameKey(std::string_view name) {
    std::string key;
    for (const unsigned char letter : name) {
        if (std::isalnum(letter) != 0) key += static_cast<char>(std::tolower(letter));
    }
    return key;
}

std::string partNumberIn(std::string_view label) {
    std::string text = lowerCase(trimmed(label));
    for (const char* revision : {" rev", " h/w", " hw:", " f/w", " fw:"})
        text.erase(std::min(text.find(revision), text.size()));
    if (text.starts_with("dp/n") || text.starts_with("dpn ")) return text.substr(4);
    // Dell's barcode has a country, the part number and a serial number, as in CN-0H597H-72090.
    const std::vector<std::string> fields = split(text, '-');
    const bool barcode =
        fields.size() > 1 && fields[0].size() == 2 && fields[1].size() == 6 && fields[1].starts_with('0');
    return barcode ? fields[1] : text;
}

std::string_view CatalogueRow::operator[](std::string_view column) const {
    std::string_view rest = line;
    for (const std::string& name : table->columns) {
        const std::string_view cell = takeUntil(rest, '\t');
        if (name == column) return trimmed(cell);
    }
    return {};
}

std::string CatalogueRow::place() const {
    return fmt::format("{}:{}", table->path, lineAt(table->text, line.data() - table->text.data()));
}

Catalogue::Catalogue(const std::vector<TextFile>& files) {
    for (const auto& [path, bytes] : files) {
        CatalogueTable& table = tables_.emplace_back(CatalogueTable{path, plainText(bytes)});
        for (std::string_view rest = table.text; !rest.empty();) {
            const std::string_view line = takeUntil(rest, '\n');
            if (trimmed(line).empty()) continue;
            if (line.starts_with('#')) {
                table.credit += ' ' + oneLine(trimmed(line.substr(1)));
            } else if (table.columns.empty()) {
                table.columns = split(line, '\t');
                if (!isAmong("part", table.columns))
                    throw Error("{}: its heading has no column named part, between tabs", table.path);
            } else {
                CatalogueRow& row = rows_.emplace_back(CatalogueRow{&table, line});
                row.key = nameKey(row["part"]);
                if (row.key.empty()) throw Error("{}: the row has no part number", row.place());
            }
        }
    }
}

const CatalogueRow* Catalogue::find(std::string_view name) const {
    const std::string key = typedKey(name);
    const auto found = std::ranges::find_if(rows_, [&](const CatalogueRow& row) {
        return key.ends_with(row.key) && (key == row.key || key == nameKey(row["compatible"]));
    });
    return found == rows_.end() ? nullptr : &*found;
}

Catalogue::Rows Catalogue::relativesOf(std::string_view name) const {
    const std::string key = typedKey(name.substr(name.find(',') + 1));  // without a compatible's vendor
    Rows family, longer;
    std::size_t longest = shortestFamily;
    for (const CatalogueRow& row : rows_) {
        if (key.size() >= shortestFamily && row.key.starts_with(key)) longer.push_back(&row);
        const std::string stated = nameKey(row["family"]);
        const std::string& root = stated.empty() ? row.key : stated;
        if (root.size() < longest || !key.starts_with(root)) continue;
        if (std::exchange(longest, root.size()) < root.size()) family.clear();
        family.push_back(&row);
    }
    return family.empty() ? longer : family;
}

Catalogue::Rows Catalogue::lookalikesOf(std::string_view name) const {
    std::string misread = nameKey(partNumberIn(name));
    std::ranges::transform(misread, misread.begin(), asMisread);
    const std::string key = typedKey(misread);
    Rows alike;
    for (const CatalogueRow& row : rows_) {
        if (std::ranges::equal(key, row.key, {}, {}, asMisread)) alike.push_back(&row);
    }
    return alike;
}

const Catalogue& builtInCatalogue() {
    static const Catalogue catalogue(tablesIn(dataFolder() / "panels/catalogue"));
    return catalogue;
}

}  // namespace paneldrive
