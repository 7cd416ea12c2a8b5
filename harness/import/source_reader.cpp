#include "import/source_reader.h"

#include <algorithm>
#include <array>

#include "base/text.h"
#include "formats/edid_layout.h"
#include "import/device_tree_reader.h"
#include "import/edid_dump.h"
#include "import/modeline.h"
#include "import/named_reader.h"
#include "import/screen_choice.h"

namespace paneldrive {
namespace {

constexpr std::string_view includesAdvice =
    ". Included files are not opened: to join them, run cpp -nostdinc -undef -x assembler-with-cpp -I "
    "scripts/dtc/include-prefixes on the board's .dts, in Linux's source";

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

std::vector<EdidDump> findDumps(std::string_view text) {
    std::vector<EdidDump> dumps = findEncodedDumps(text);
    for (EdidDump& dump : findRowDumps(text)) {
        // A bytes literal starts like a row of numbers, but goes on in letters.
        const bool decoded = std::ranges::any_of(dumps, [&](const EdidDump& other) {
            return other.line == dump.line && other.bytes.size() > dump.bytes.size() &&
                   dump.bytes.size() < edid::announcedBytes(dump.bytes);
        });
        if (!decoded) dumps.push_back(std::move(dump));
    }
    return dumps;
}

bool hasWholeTiming(const std::optional<Source>& source) {
    return source && std::ranges::any_of(source->timings, [](const SourceTiming& timing) {
               return timing.refusal.empty() && timing.gaps.empty();
           });
}

}  // namespace

Source readSource(std::string_view bytes, const std::string& origin, bool ignoreChecksum) {
    const std::string header(edid::header.begin(), edid::header.end());
    if (const std::size_t at = bytes.find(header); at != std::string_view::npos)
        return chooseScreen({{.bytes = {bytes.begin() + at, bytes.end()}}}, {}, "", origin, ignoreChecksum);
    if (bytes.starts_with("\xD0\x0D\xFE\xED"))
        throw Error("{}: this device tree is compiled: turn it into source with dtc -I dtb -O dts", origin);

    const std::string text = unquoted(withPlainPunctuation(plainText(bytes)));
    const auto mentions = [&](std::string_view word) { return contains(text, word); };
    if (trimmed(text).empty()) throw Error("{}: it is empty", origin);
    if (mentions("[mode]") && (mentions("[link]") || mentions("pixel_clock_khz")))
        throw Error("{}: this is a panel file already: give it to show, sim or build", origin);

    const std::vector<EdidDump> dumps = findDumps(text);
    const bool includes = (mentions("#include") || mentions("/include/ ")) && mentions(".dts");
    const bool deviceTree =
        includes ||
        std::ranges::any_of(std::array{"hactive", "-porch", "/dts-v1/", "panel-timing"}, mentions);
    const std::string_view advice = includes ? includesAdvice : "";
    // Other forms share words with a device tree or a modeline, and are looked for where those fail.
    std::optional<Source> tree, modes;
    try {
        if (dumps.empty() && deviceTree) tree = readDeviceTree(text, origin, advice);
    } catch (const Error&) {
        modes = readNamedValues(text, origin);
        if (!modes) throw;
    }
    if (hasWholeTiming(tree)) return *tree;
    if (!tree && !modes) modes = readModelines(text, origin);
    if (!hasWholeTiming(modes) && (modes || dumps.empty())) {
        if (std::optional<Source> named = readNamedValues(text, origin)) modes = std::move(named);
    }
    if (tree && !modes) return *tree;
    if (modes || !dumps.empty()) return chooseScreen(dumps, std::move(modes), text, origin, ignoreChecksum);
    if (deviceTree) {
        throw Error(
            "{}: this device tree has no panel-timing or display-timings with values. If it only names "
            "the panel, they are in Linux's driver for it{}",
            origin, advice);
    }
    throw Error(
        "{}: found no EDID (which starts 00 ff ff ff ff ff ff 00), modeline, device-tree timing or other "
        "form of a mode that import knows",
        origin);
}

}  // namespace paneldrive
