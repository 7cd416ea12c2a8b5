#include "formats/panel_writer.h"

#include <utility>

#include "base/text.h"
#include "formats/panel_file.h"

namespace paneldrive {
namespace {

std::string tomlRange(const Range& range) {
    std::vector<std::string> ends;
    if (range.min)
        ends.push_back(fmt::format("{} = {}", range.aboveMin ? "over" : "min", decimal(*range.min)));
    if (range.typ) ends.push_back("typ = " + decimal(*range.typ));
    if (range.max) ends.push_back("max = " + decimal(*range.max));
    return "{ " + joined(ends) + " }";
}

std::string tomlValue(const PanelEntry& entry) {
    if (const auto* range = std::get_if<Range>(&entry.value)) return tomlRange(*range);
    if (const auto* word = std::get_if<std::string_view>(&entry.value)) return inQuotes(*word);
    return std::holds_alternative<std::vector<int>>(entry.value) ? '[' + entry.text() + ']' : entry.text();
}

std::string remarkedLine(const std::string& text, std::string_view remark) {
    return remark.empty() ? text + '\n' : fmt::format("{:<40}  # {}\n", text, remark);
}

std::string commentLines(const std::string& text) {
    constexpr std::size_t width = 100;
    std::string lines, row = "#";
    for (const std::string& word : splitAtBlanks(oneLine(text))) {
        if (row.size() + word.size() >= width) lines += std::exchange(row, "#") + '\n';
        row += ' ' + word;
    }
    return lines + row + '\n';
}

/// A table's keys, then the list of those that are assumed.
std::string keyLines(const Panel& panel, std::string_view table) {
    std::string lines;
    std::vector<std::string> assumed;
    for (const PanelEntry& entry : entriesOf(panel)) {
        if (entry.table != table) continue;
        lines += remarkedLine(fmt::format("{} = {}", entry.key, tomlValue(entry)), entry.meaning);
        if (entry.assumed) assumed.push_back(inQuotes(entry.key));
    }
    return assumed.empty() ? lines : lines + "assumed = [" + joined(assumed) + "]\n";
}

std::string edidTable(const std::vector<std::uint8_t>& bytes) {
    std::string rows;
    for (std::size_t n = 0; n < bytes.size(); ++n)
        rows += fmt::format("{:02x}{}", bytes[n], n % 16 == 15 ? '\n' : ' ');
    return remarkedLine("[edid]", "the panel's own bytes, unchanged") + "bytes = \"\"\"\n" + rows +
           "\"\"\"\n";
}

}  // namespace

std::string panelFileOf(const Panel& panel, const std::string& heading,
                        const std::vector<std::string>& modeNotes) {
    std::string file = commentLines(
        heading +
        " Each list named assumed holds guesses: take those values, and the connector's pins, from "
        "the panel's datasheet.");
    file += fmt::format("format = {}\nname = {}\n", panelFormat, inQuotes(panel.name));
    if (!panel.warnings.empty()) {
        file += remarkedLine("warnings = [", "every command repeats these: delete those that you settle");
        for (const std::string& warning : panel.warnings) file += fmt::format("  {},\n", inQuotes(warning));
        file += "]\n";
    }
    file += "\n[link]\n" + keyLines(panel, "link");

    const std::string units = fmt::format("pixels and lines; {:.2f} frames a second", panel.mode.frameHz());
    file += '\n' + remarkedLine("[mode]", units);
    for (const std::string& note : modeNotes) file += commentLines("Note: " + note + '.');
    file += keyLines(panel, "mode");

    for (const char* table : {"limits", "power", "backlight"})
        file += fmt::format("\n[{}]\n{}", table, keyLines(panel, table));
    if (!panel.connector.name.empty())
        file += fmt::format("\n[connector]\nname = {}\n", inQuotes(panel.connector.name));
    return panel.edid.empty() ? file : file + '\n' + edidTable(panel.edid);
}

}  // namespace paneldrive
