#include "import/panel_search.h"

#include <algorithm>

#include "base/lists.h"
#include "base/paths.h"
#include "base/text.h"
#include "formats/panel_file.h"
#include "import/catalogue_source.h"

namespace paneldrive {
namespace {

std::string pixelsAClock(bool two) { return two ? "2 pixels a clock" : "1 pixel a clock"; }

PanelSummary fileSummary(const std::string& name) {
    try {
        const Panel panel = loadPanel(name);
        return {name, fmt::format("{}, {}x{}, {} {}, {}", oneLine(panel.name), panel.mode.hactive,
                                  panel.mode.vactive, panel.link.isParallel() ? "parallel RGB" : "LVDS",
                                  nameOf(panel.link.mapping), pixelsAClock(panel.link.channels == 2))};
    } catch (const Error& error) {  // one bad file does not hide the rest
        return {name, error.what()};
    }
}

std::string rowSummary(const CatalogueRow& row) {
    if (row.isEdp()) return "eDP, which cannot be driven";
    // A Dell number does not show its family.
    const std::string maker = fmt::format("{} {}", row["maker"], row.isDell() ? row["family"] : "");
    const std::string link = row["left_out"].empty()
                                 ? interfaceOf(row) + ", " + pixelsAClock(row["channels"] == "2")
                                 : fmt::format("left out: {}", row["left_out"]);
    return fmt::format("{}, {}x{}, {}{}", trimmed(maker), row["hactive"], row["vactive"], link,
                       row["conflicts"].empty() ? "" : ", timings conflict");
}

/// The keys of what stands between commas, which no word can then span.
std::string searchedText(const std::string& text) { return joined(mapped(split(text, ','), nameKey), " "); }

}  // namespace

std::vector<PanelSummary> builtInPanels() { return mapped(builtInNames("panels"), fileSummary); }

std::vector<PanelSummary> searchPanels(const std::vector<std::string>& words) {
    const std::string typed = replacedAll(partNumberIn(joined(words, " ")), "×", "x");
    const std::vector<std::string> keys = splitAtBlanks(searchedText(replacedAll(typed, " ", ",")));
    const auto matches = [&](const std::string& text) {
        const std::string searched = searchedText(text);
        return std::ranges::all_of(keys, [&](const std::string& key) { return contains(searched, key); });
    };

    std::vector<PanelSummary> found = builtInPanels();
    const std::vector<std::string> files = mapped(found, [](const auto& file) { return nameKey(file.name); });
    std::erase_if(found, [&](const PanelSummary& file) { return !matches(file.name + "," + file.summary); });
    for (const CatalogueRow& row : builtInCatalogue().rows()) {
        const PanelSummary panel{oneLine(row.label()), oneLine(rowSummary(row))};
        if (!isAmong(row.key, files) &&
            matches(fmt::format("{},{},{}", panel.name, panel.summary, row["compatible"])))
            found.push_back(panel);
    }
    return found;
}

}  // namespace paneldrive
