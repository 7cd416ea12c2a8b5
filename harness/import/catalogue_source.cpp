#include "import/catalogue_source.h"

#include <algorithm>
#include <map>

#include "base/lists.h"
#include "base/text.h"
#include "spec/panel.h"

namespace paneldrive {
namespace {

Error badCell(const CatalogueRow& row, std::string_view column) {
    return Error("{}: cannot read {}: '{}'", row.place(), column, excerpt(row[column]));
}

/// Whole numbers with `separator` between them, from `text` in the row's `column`.
std::vector<int> numbersIn(const CatalogueRow& row, std::string_view column, std::string_view text,
                           char separator) {
    return mapped(split(trimmed(text), separator), [&](const std::string& digits) {
        const auto number = wholeNumber(digits, 10);
        if (!number || *number > maxPixelClockKhz) throw badCell(row, column);
        return static_cast<int>(*number);
    });
}

std::optional<int> numberIn(const CatalogueRow& row, std::string_view column, int least, int most) {
    if (row[column].empty()) return std::nullopt;
    const int number = numbersIn(row, column, row[column], '\t').at(0);
    if (number < least || number > most) throw badCell(row, column);
    return number;
}

/// Whether the cell is `yes` or `no`; nothing if it is empty.
std::optional<bool> choiceIn(const CatalogueRow& row, std::string_view column, std::string_view yes,
                             std::string_view no) {
    if (row[column].empty()) return std::nullopt;
    if (row[column] != yes && row[column] != no) throw badCell(row, column);
    return row[column] == yes;
}

void readRowLink(const CatalogueRow& row, SourceTiming& timing) {
    const std::optional<bool> lvds = choiceIn(row, "interface", "lvds", "parallel");
    if (!lvds) throw badCell(row, "interface");
    timing.linkKind = *lvds ? LinkKind::Lvds : LinkKind::Parallel;
    timing.mapping = findMapping(row["mapping"]);
    if (!timing.mapping && !row["mapping"].empty()) throw badCell(row, "mapping");
    timing.colourBits = numberIn(row, "bpc", 5, 8);
    timing.channels = numberIn(row, "channels", 1, 2);
    timing.latchRising = choiceIn(row, "latch_edge", "rising", "falling");
    timing.deActiveLow = choiceIn(row, "de_active", "low", "high").value_or(false);
    for (const std::string& key : splitAtBlanks(std::string(row["assumed"]))) timing.assumed.insert(key);
    if (!row["doubt"].empty()) timing.assumed.insert({"link.type", "link.mapping"});
}

SourceTiming rowTiming(const CatalogueRow& row) {
    SourceTiming timing{.place = row.label()};
    timing.panelName = trimmed(fmt::format("{} {}", row["maker"], row.label()));
    readRowLink(row, timing);
    for (std::size_t n = 0; n < modeFields.size(); ++n) {
        const auto& [key, member] = modeFields[n];
        const std::vector<int> values = numbersIn(row, key, row[key], '/');
        if (values.size() != 1 && values.size() != 3) throw badCell(row, key);
        timing.mode.*member = values[values.size() / 2];
        if (values.size() == 3) timing.ranges[n] = {values.front(), values.back()};
    }
    const auto hs = choiceIn(row, "hs_active", "high", "low"), vs = choiceIn(row, "vs_active", "high", "low");
    timing.takePolarities(hs, vs);
    for (const char* key : {"t2_ms", "t5_ms", "t6_ms", "t4_ms"}) {
        if (const auto least = numberIn(row, key, 0, static_cast<int>(maxPowerMs)))
            timing.leastMs[key] = *least;
    }
    return timing;
}

/// A cell's modes have nine values each, and share the rest with the row's own timing.
void addModes(const CatalogueRow& row, std::string_view column, Source& source) {
    if (row[column].empty()) return;
    for (const std::string& text : split(row[column], ';')) {
        const std::vector<int> values = numbersIn(row, column, text, ' ');
        if (values.size() != modeFields.size()) throw badCell(row, column);
        SourceTiming timing = source.timings.front();
        timing.ranges = {};
        for (std::size_t n = 0; n < values.size(); ++n) timing.mode.*modeFields[n].value = values[n];
        source.timings.push_back(timing);
    }
}

std::string interfaceDoubt(const CatalogueRow& row) {
    if (row["doubt"] == "unstated") {
        return fmt::format(
            "Its link is not stated, so {} is assumed from its size. To tell, look at the connector: "
            "LVDS has four or five pairs of traces, and parallel RGB 18 or more single ones.",
            row["interface"] == "lvds" ? "LVDS" : "parallel RGB");
    }
    return fmt::format("{} {}",
                       choiceIn(row, "doubt", "likely", "unknown") == true
                           ? "It is only likely to be LVDS, going by its age, and may be eDP."
                           : "Its interface is unknown: it may be LVDS, which is assumed, or eDP.",
                       howToTellEdp);
}

std::string timingDoubt(const std::vector<SourceTiming>& timings) {
    const auto summary = [](const SourceTiming& timing) {
        const Mode& mode = timing.mode;
        return fmt::format("{}x{} of {}x{} at {} MHz", mode.hactive, mode.vactive, mode.htotal(),
                           mode.vtotal(), decimal(mode.pixelClockKhz / 1e3));
    };
    return fmt::format(
        "Its reported timings conflict: {}. import --timing N picks one, and the first is the default. "
        "To tell which is yours, import the EDID that the panel's connector serves.",
        joined(mapped(timings, summary), "; "));
}

}  // namespace

std::string interfaceOf(const CatalogueRow& row) {
    if (row.isEdp()) return "eDP";
    if (row["doubt"] == "unknown") return "LVDS or eDP";
    if (row["doubt"] == "unstated") return "LVDS or parallel RGB";
    if (row["interface"] != "lvds") return "parallel RGB";
    return row["doubt"].empty() ? "LVDS" : "likely LVDS";
}

std::string byInterface(const Catalogue::Rows& rows, std::string_view separator) {
    std::map<std::string, std::vector<std::string>> labels;
    for (const CatalogueRow* row : rows) labels[interfaceOf(*row)].push_back(oneLine(row->label()));
    return joined(mapped(labels, [](const auto& group) { return group.first + ": " + joined(group.second); }),
                  separator);
}

Source catalogueSource(const Catalogue& catalogue, const CatalogueRow& row) {
    const std::string label = oneLine(row.label());
    if (row.isEdp()) {
        throw Error(
            "{} is an eDP panel, which takes neither LVDS nor parallel RGB, so nothing here can drive it",
            label);
    }
    if (!row["left_out"].empty())
        throw Error("{} is left out of the catalogue: {}", label, oneLine(row["left_out"]));

    Source source{.kind = "the catalogue", .timings = {rowTiming(row)}, .credit = row.table->credit};
    const auto doubt = [&](std::string_view text) { source.doubts.push_back(label + ": " + oneLine(text)); };
    if (!row["doubt"].empty()) doubt(interfaceDoubt(row));
    addModes(row, "conflicts", source);
    if (source.timings.size() > 1) doubt(timingDoubt(source.timings));
    addModes(row, "other_modes", source);
    if (!row["note"].empty()) doubt(row["note"]);

    // The number may be a whole family's, typed without the suffix that tells its members apart.
    Catalogue::Rows longer;
    for (const CatalogueRow& other : catalogue.rows()) {
        if (&other != &row && !row.isDell() && other.key.starts_with(row.key)) longer.push_back(&other);
    }
    if (!longer.empty())
        doubt("If the label has a suffix, give that too. " + byInterface(longer, "; ") + ".");
    return source;
}

std::vector<std::string> knownEdpDoubts(const Catalogue& catalogue, const std::vector<std::string>& texts) {
    std::set<std::string> keys, firstWords;
    for (const std::string& text : texts) {
        keys.insert(nameKey(text));
        firstWords.insert(nameKey(text.substr(0, text.find(' '))));
    }
    std::vector<std::string> doubts;
    for (const CatalogueRow& row : catalogue.rows()) {
        // Dell's number is a descriptor's first word, and some makers leave out the letters before theirs.
        const std::size_t digit = row.key.find_first_of("0123456789");
        const bool shortened = digit != std::string::npos && keys.contains(row.key.substr(digit));
        const bool named = row.isDell() ? firstWords.contains(row.key) : keys.contains(row.key) || shortened;
        if (!named || !row.isEdp()) continue;
        doubts.push_back(fmt::format("The EDID names {}, which the catalogue has as an eDP panel. {}",
                                     oneLine(row.label()), howToTellEdp));
    }
    return doubts;
}

}  // namespace paneldrive
