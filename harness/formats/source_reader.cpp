#include "formats/source_reader.h"

#include <algorithm>
#include <array>

#include "base/text.h"
#include "formats/device_tree_reader.h"
#include "formats/edid_dump.h"
#include "formats/edid_layout.h"
#include "formats/edid_reader.h"
#include "formats/modeline.h"

namespace paneldrive {
namespace {

/// Takes off what mail, Markdown and a patch put before each line. The lines keep their numbers.
std::string unquoted(std::string_view text) {
    std::vector<std::string> lines = split(text, '\n');
    bool inPatch = false;
    for (std::string& line : lines) {
        // A device tree's cells may end on a line of their own, as ">;".
        const std::size_t start = std::min(line.find_first_not_of("> \t"), line.size());
        const std::size_t mark = std::string_view(line).substr(0, start).rfind('>');
        const bool endsCells = line.compare(start, 1, ";") == 0 || line.compare(start, 1, ",") == 0;
        if (mark != std::string_view::npos) line.erase(0, endsCells ? mark : start);

        const bool hunk = line.starts_with("@@ -");
        inPatch = inPatch || hunk;
        if (hunk || trimmed(line).starts_with("~~~") || (inPatch && line.starts_with('-'))) line.clear();
        if (inPatch && line.starts_with('+')) line.erase(0, 1);
    }
    return joined(lines, "\n");
}

/// Whether the last output that is named above `line` is a built-in panel's, as in "LVDS-1 connected".
bool followsPanelOutput(const std::vector<std::string>& lowerLines, std::size_t line) {
    for (std::size_t n = std::min(line, lowerLines.size()); n-- > 0;) {
        const auto names = [&](const char* output) {
            return lowerLines[n].find(output) != std::string_view::npos;
        };
        if (names("lvds") || names("edp")) return true;
        if (std::ranges::any_of(std::array{"hdmi", "vga", "dvi", "dp-", "dp1", "dp2", "displayport-"}, names))
            return false;
    }
    return false;
}

/// A log repeats an EDID, and xrandr lists one for each screen.
EdidDump chooseDump(std::vector<EdidDump> dumps, std::string_view text, const std::string& origin,
                    std::vector<std::string>& warnings) {
    std::vector<EdidDump> distinct;
    for (EdidDump& dump : dumps) {
        dump.bytes.resize(std::min(dump.bytes.size(), edid::announcedBytes(dump.bytes)));
        const auto same = std::ranges::find_if(distinct, [&](const EdidDump& other) {
            const auto ends = std::ranges::mismatch(dump.bytes, other.bytes);
            return ends.in1 == dump.bytes.end() || ends.in2 == other.bytes.end();
        });
        if (same == distinct.end()) {
            distinct.push_back(std::move(dump));
        } else if (dump.bytes.size() > same->bytes.size()) {
            *same = std::move(dump);
        }
    }
    if (distinct.size() == 1) return distinct[0];

    const std::vector<std::string> lines = split(lowerCase(text), '\n');
    std::vector<std::string> places;
    places.reserve(distinct.size());
    for (const EdidDump& dump : distinct) places.push_back(std::to_string(dump.line));
    const std::string found = fmt::format("{} different EDIDs, on lines {}", places.size(), joined(places));
    std::erase_if(distinct, [&](const EdidDump& dump) { return !followsPanelOutput(lines, dump.line); });
    if (distinct.size() != 1) throw Error("{}: it holds {}: keep only the panel's", origin, found);
    warnings.push_back(
        fmt::format("the file holds {}: took the built-in panel's, on line {}", found, distinct[0].line));
    return distinct[0];
}

std::optional<Source> readPastedEdid(std::string_view text, const std::string& origin, bool ignoreChecksum) {
    std::vector<EdidDump> dumps = findEncodedDumps(text);
    for (EdidDump& dump : findRowDumps(text)) {
        // A bytes literal starts like a row of numbers, but goes on in letters.
        const bool decoded = std::ranges::any_of(dumps, [&](const EdidDump& other) {
            return other.line == dump.line && other.bytes.size() > dump.bytes.size() &&
                   dump.bytes.size() < edid::announcedBytes(dump.bytes);
        });
        if (!decoded) dumps.push_back(std::move(dump));
    }
    if (dumps.empty()) return std::nullopt;

    std::vector<std::string> warnings;
    const EdidDump dump = chooseDump(std::move(dumps), text, origin, warnings);
    const std::string place = fmt::format("{}:{}", origin, dump.line);
    if (dump.bytes.size() < edid::announcedBytes(dump.bytes) && !dump.stop.empty())
        throw Error("{}: the EDID is cut short after {} bytes: {}", place, dump.bytes.size(), dump.stop);
    Source source = readEdidBytes(dump.bytes, place, ignoreChecksum);
    source.warnings.insert(source.warnings.begin(), warnings.begin(), warnings.end());
    return source;
}

}  // namespace

Source readSource(std::string_view bytes, const std::string& origin, bool ignoreChecksum) {
    const std::string header(edid::header.begin(), edid::header.end());
    if (const std::size_t at = bytes.find(header); at != std::string_view::npos)
        return readEdidBytes({bytes.begin() + at, bytes.end()}, origin, ignoreChecksum);
    if (bytes.starts_with("\xD0\x0D\xFE\xED"))
        throw Error("{}: this device tree is compiled: turn it into source with dtc -I dtb -O dts", origin);

    const std::string text = unquoted(withPlainPunctuation(plainText(bytes)));
    const auto mentions = [&](std::string_view word) { return text.find(word) != std::string_view::npos; };
    if (trimmed(text).empty()) throw Error("{}: it is empty", origin);
    if (mentions("[mode]") && mentions("pixel_clock_khz"))
        throw Error("{}: this is a panel file already: give it to show, sim or build", origin);

    std::optional<Source> source = readPastedEdid(text, origin, ignoreChecksum);
    const bool deviceTree =
        mentions("hactive") || mentions("-porch") || mentions("/dts-v1/") || mentions("panel-timing");
    if (!source && deviceTree) source = readDeviceTree(text, origin);
    if (!source) source = readModelines(text, origin);
    if (source) return *source;
    if (deviceTree) {
        throw Error(
            "{}: this device tree has no panel-timing or display-timings with figures. If it only names "
            "the panel, they are in Linux's driver for it",
            origin);
    }
    throw Error("{}: found no EDID (which starts 00 ff ff ff ff ff ff 00), modeline or device-tree timing",
                origin);
}

}  // namespace paneldrive
