#include <algorithm>
#include <cctype>
#include <span>

#include "base/lists.h"
#include "base/text.h"
#include "import/named_values.h"

namespace paneldrive {
namespace {

using PlainWords = std::span<const std::string>;

struct TextLine {
    int number = 0;
    std::string text;
};

std::vector<std::string> plainWordsOf(std::string text) {
    for (char& letter : text) {
        if (std::isalnum(static_cast<unsigned char>(letter)) == 0 && !contains("_-.", {&letter, 1}))
            letter = ' ';
    }
    return splitAtBlanks(text);
}

NamedValue valueOfWord(std::string_view word, int line) {
    const bool negative = word.starts_with('-');
    std::optional<double> number = decimalNumber(word.substr(negative ? 1 : 0));
    if (word.starts_with("0x") && word.size() <= 10) number = wholeNumber(word.substr(2), 16);
    if (word == "P" || word == "y" || word == "N" || word == "n") number = word == "P" || word == "y";
    if (number) return {.line = line, .numbers = {negative ? -*number : *number}};
    return {.line = line, .fault = fmt::format("'{}' is not a number", excerpt(word))};
}

bool isDecimalWord(const std::string& word) { return decimalNumber(word).has_value(); }
bool isHexWord(const std::string& word) { return word.starts_with("0x"); }

/// The lines without their comments. One that was wrapped is whole again.
std::vector<TextLine> uncommentedLines(std::string_view text) {
    std::vector<TextLine> lines;
    int number = 0;
    bool inComment = false;
    for (const std::string& line : split(text, '\n')) {
        ++number;
        std::string kept;
        for (std::size_t at = 0; at < line.size(); ++at) {
            const std::string_view rest = std::string_view(line).substr(at);
            // Within a word, these marks are part of a path or an address.
            const bool free = at == 0 || contains(" \t\"", line.substr(at - 1, 1));
            inComment = inComment || (free && rest.starts_with("/*"));
            if (!inComment && free &&
                (rest.starts_with("//") || (rest[0] == '#' && !rest.starts_with("#define "))))
                break;
            if (!inComment) kept += rest[0];
            if (rest.starts_with("*/")) inComment = false;
        }
        kept = trimmed(kept);
        if (kept.empty()) continue;
        const bool wrapped =
            !lines.empty() && (contains("\\,", lines.back().text.substr(lines.back().text.size() - 1)) ||
                               kept.find_first_not_of("0123456789abcdefx \t") == kept.npos);
        if (!wrapped) lines.push_back({.number = number});
        lines.back().text += ' ' + kept;
    }
    return lines;
}

/// Gives the names, in order, to words that have none.
void addRow(std::string_view names, PlainWords words, ValueGroup& group) {
    const std::vector<std::string> row = split(names, ' ');
    for (std::size_t n = 0; n < std::min(row.size(), words.size()); ++n)
        group.add(row[n], valueOfWord(words[n], group.line));
}

/// Takes each word as the name of the next, or as a flag. A later value wins.
void addPairs(PlainWords words, int line, ValueGroup& group) {
    for (std::size_t n = 0; n < words.size(); ++n)
        group.values[words[n]] = valueOfWord(n + 1 < words.size() ? words[n + 1] : "", line);
}

/// As in: Modeline "1024x768": 60 65000 1024 1048 1184 1344 768 771 777 806 0x48 0xa
void findLoggedMode(const TextLine& line, PlainWords words, std::vector<ValueGroup>& groups) {
    constexpr std::string_view names =
        "rate clock hdisplay hsync_start hsync_end htotal vdisplay vsync_start vsync_end vtotal "
        "mode_type flags";
    constexpr std::size_t decimals = 10;
    if (contains(line.text, "Rejected mode")) return;
    for (std::size_t at = 0; at + decimals + 2 <= words.size(); ++at) {
        const PlainWords row = words.subspan(at, decimals + 2);
        if (!std::ranges::all_of(row.last(2), isHexWord) ||
            !std::ranges::all_of(row.first(decimals), isDecimalWord) || row[1] == "0")
            continue;
        addRow(names, row,
               groups.emplace_back(ValueGroup{Notation::KernelLog, row[2] + 'x' + row[6], line.number}));
    }
}

/// As in: DTD 1:  1024x768  60.004 Hz  4:3  48.363 kHz  65.000 MHz. `edid` has what stood above it.
void findDecodedTiming(const TextLine& line, PlainWords words, ValueGroup& edid,
                       std::vector<ValueGroup>& groups) {
    if (contains(line.text, "Base EDID") || contains(line.text, "EDID Structure Version"))
        edid.values.clear();
    if (contains(line.text, "DisplayPort interface")) edid.values["DisplayPort"] = {};
    if (contains(line.text, "Bits per primary color channel"))
        edid.values["bpc"] = valueOfWord(words.back(), line.number);

    const auto title = std::ranges::find(words, "DTD"), hz = std::ranges::find(words, "Hz"),
               mhz = std::ranges::find(words, "MHz");
    if (hz - title >= 3 && hz < mhz && mhz != words.end()) {
        ValueGroup& group = groups.emplace_back(ValueGroup{
            Notation::DecodedEdid, hz - title > 3 ? "DTD " + title[1] : "DTD", line.number, edid.values});
        if (group.label == "DTD 1") group.values["first"] = {};
        if (hz[-2].ends_with('i')) group.values["interlaced"] = {};
        addRow("width height", split(replacedAll(hz[-2], "i", ""), 'x'), group);
        group.add("MHz", valueOfWord(mhz[-1], line.number));
    } else if (!groups.empty() && groups.back().notation == Notation::DecodedEdid) {
        for (const std::string porch : {"Hfront", "Vfront"}) {
            if (isAmong(porch, words) && !groups.back().values.contains(porch))
                addPairs(words, line.number, groups.back());
        }
    }
}

void findPiTimings(const TextLine& line, PlainWords words, std::vector<ValueGroup>& groups) {
    constexpr std::string_view names =
        "h_active_pixels h_sync_polarity h_front_porch h_sync_pulse h_back_porch "
        "v_active_lines v_sync_polarity v_front_porch v_sync_pulse v_back_porch "
        "v_sync_offset_a v_sync_offset_b pixel_rep frame_rate interlace pixel_freq";
    for (const std::string name : {"dpi_timings", "hdmi_timings"}) {
        const PlainWords row(std::ranges::find(words, name), words.end());
        if (row.size() < 3 || !isDecimalWord(row[1])) continue;
        ValueGroup& group = groups.emplace_back(ValueGroup{Notation::PiTimings, name, line.number});
        group.values[name] = {};
        const bool portFirst = contains(line.text, fmt::format("{}:{}=", name, row[1]));
        addRow(names, row.subspan(portFirst ? 2 : 1), group);
    }
}

/// As in: x:800,y:480,depth:18,pclk_khz:33000,le:87,…
void findUBootMode(const TextLine& line, std::vector<ValueGroup>& groups) {
    ValueGroup group{.notation = Notation::UBoot, .line = line.number};
    const std::vector<std::string> parts = split(line.text, ':');
    for (std::size_t n = 1; n < parts.size(); ++n) {
        const std::vector<std::string> left = plainWordsOf(parts[n - 1]), right = plainWordsOf(parts[n]);
        if (!left.empty() && !right.empty()) group.add(left.back(), valueOfWord(right[0], line.number));
    }
    const auto has = [&](const char* name) { return group.values.contains(name); };
    if (!has("x") || !has("y") || !(has("le") || has("pclk") || has("pclk_khz"))) return;
    if (contains(line.text, "CONFIG_VIDEO_LCD_MODE")) group.values["CONFIG_VIDEO_LCD_MODE"] = {};
    if (has("pclk") && !has("pclk_khz")) {  // the period, in picoseconds
        for (double& clock : (group.values["pclk_khz"] = group.values["pclk"]).numbers)
            clock = 1e9 / std::max(clock, 1.0);
    }
    groups.push_back(std::move(group));
}

}  // namespace

std::vector<ValueGroup> valuesInLines(std::string_view text) {
    std::vector<ValueGroup> groups;
    ValueGroup edid, settings;
    std::optional<std::size_t> overlay;  // the group that a dtparam line adds to
    for (const TextLine& line : uncommentedLines(text)) {
        const std::vector<std::string> words = plainWordsOf(line.text);
        const auto has = [&](const char* word) { return isAmong(word, words); };
        if (has("dtoverlay")) overlay.reset();
        if (has("dtoverlay") && has("vc4-kms-dpi-generic")) {
            overlay = groups.size();
            groups.push_back({Notation::PiOverlay, "vc4-kms-dpi-generic", line.number});
        }
        if (overlay && (has("dtoverlay") || has("dtparam"))) addPairs(words, line.number, groups[*overlay]);
        findLoggedMode(line, words, groups);
        findDecodedTiming(line, words, edid, groups);
        findPiTimings(line, words, groups);
        findUBootMode(line, groups);
        for (const char* name : {"dpi_output_format", "enable_dpi_lcd", "CONFIG_VIDEO_LCD_PANEL_LVDS"}) {
            const auto found = std::ranges::find(words, name);
            if (words.end() - found > 1) settings.add(name, valueOfWord(found[1], line.number));
        }
    }
    for (ValueGroup& group : groups) {
        if (group.notation == Notation::PiTimings ||
            (group.notation == Notation::UBoot && groups.size() == 1))
            group.values.insert(settings.values.begin(), settings.values.end());
    }
    return groups;
}

}  // namespace paneldrive
