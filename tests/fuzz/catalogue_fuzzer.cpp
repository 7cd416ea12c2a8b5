// Any table is either refused with an Error, or its rows are, or they give panel files that read back.
#include <algorithm>
#include <cstdlib>

#include "base/error.h"
#include "base/text.h"
#include "formats/panel_file.h"
#include "import/catalogue_source.h"
#include "import/imported_panel.h"

extern "C" int LLVMFuzzerTestOneInput(const char* data, std::size_t size) {
    namespace pd = paneldrive;
    // A warning is one line of a panel file, which may hold only so many dots.
    if (std::count(data, data + size, '.') > 100) return 0;
    std::optional<pd::Catalogue> catalogue;
    try {
        catalogue.emplace(std::vector<pd::TextFile>{{"in", {data, size}}});
    } catch (const pd::Error&) {
        return 0;
    }
    for (const pd::CatalogueRow& row : catalogue->rows()) {
        (void)catalogue->find(row.line);
        (void)pd::byInterface(catalogue->relativesOf(row.label()), "");
        (void)catalogue->lookalikesOf(row.label());
        pd::ImportedPanel imported;
        try {
            imported = pd::importPanel(pd::catalogueSource(*catalogue, row), "in", {});
        } catch (const pd::Error&) {
            continue;
        }
        const pd::Panel read = pd::parsePanel(imported.file, "out");
        // A panel file reads a no-break space as a space.
        for (std::string& warning : imported.panel.warnings)
            warning = pd::replacedAll(warning, "\u00A0", " ");
        if (read.mode != imported.panel.mode || read.warnings != imported.panel.warnings) std::abort();
    }
    return 0;
}
