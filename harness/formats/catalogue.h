#pragma once

#include <list>
#include <string>
#include <string_view>
#include <vector>

#include "base/files.h"

namespace paneldrive {

/// What names are compared by: their letters and digits, in lower case.
[[nodiscard]] std::string nameKey(std::string_view name);

/// A line of a label, in lower case and without what stands around the part number, such as its revision.
[[nodiscard]] std::string partNumberIn(std::string_view label);

/// A file of the catalogue. panels/catalogue/README.md explains its columns.
struct CatalogueTable {
    std::string path, text, credit;
    std::vector<std::string> columns;
};

struct CatalogueRow {
    const CatalogueTable* table;
    std::string_view line;
    std::string key;  ///< Of its part number.

    /// Empty if the table has no such column.
    [[nodiscard]] std::string_view operator[](std::string_view column) const;
    /// "FILE:LINE".
    [[nodiscard]] std::string place() const;
    /// Dell's part numbers have five characters, and its labels put a 0 before them.
    [[nodiscard]] bool isDell() const { return key.size() == 5; }
    /// The part number as a label has it.
    [[nodiscard]] std::string label() const { return (isDell() ? "0" : "") + std::string((*this)["part"]); }
    [[nodiscard]] bool isEdp() const { return (*this)["interface"] == "edp"; }
};

/// Panels by part number. Cells are split only when asked for, which keeps a look-up quick.
class Catalogue {
public:
    using Rows = std::vector<const CatalogueRow*>;

    explicit Catalogue(const std::vector<TextFile>& files);
    Catalogue(const Catalogue&) = delete;
    Catalogue& operator=(const Catalogue&) = delete;

    [[nodiscard]] const std::vector<CatalogueRow>& rows() const { return rows_; }
    /// By a part number, a Dell label's number or a Linux compatible. Null if there is none.
    [[nodiscard]] const CatalogueRow* find(std::string_view name) const;
    /// The rows of the family that `name` starts with, or else those whose number starts with `name`.
    [[nodiscard]] Rows relativesOf(std::string_view name) const;
    /// The rows that `name` would match if it were misread, as an O for a 0.
    [[nodiscard]] Rows lookalikesOf(std::string_view name) const;

private:
    std::list<CatalogueTable> tables_;
    std::vector<CatalogueRow> rows_;
};

/// That of the .tsv files in panels/catalogue, which are read on first use.
[[nodiscard]] const Catalogue& builtInCatalogue();

}  // namespace paneldrive
