#include "import/modeline.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <set>
#include <span>

#include "base/text.h"
#include "import/xrandr_modes.h"

namespace paneldrive {
namespace {

struct LineWord {
    std::string text;
    bool quoted = false;
};
using LineWords = std::span<const LineWord>;

constexpr std::size_t parameterCount = 9;

/// A line's words, up to a comment or the end of a shell's command.
std::vector<LineWord> wordsOf(std::string_view line) {
    constexpr std::string_view space = " \t\n\\`";
    std::vector<LineWord> words;
    for (std::size_t at = 0; (at = line.find_first_not_of(space, at)) != std::string_view::npos;) {
        const char first = line[at];
        // Before the numbers, these may be a prompt or a mail's quoting.
        const bool redirects = first == '>' || first == '|' || line.substr(at).starts_with("2>");
        if (first == '#' || first == ';' || first == '&' || (redirects && words.size() >= parameterCount))
            break;
        const std::size_t close = first == '"' || first == '\'' ? line.find(first, at + 1) : line.npos;
        const bool quoted = close != line.npos;
        const std::size_t end = quoted ? close : std::min(line.find_first_of(" \t\n\\`;", at), line.size());
        words.push_back(
            {std::string(quoted ? line.substr(at + 1, end - at - 1) : line.substr(at, end - at)), quoted});
        at = end + (quoted ? 1 : 0);
        // The X server's log follows the name with the rate: "1024x768"x60.0
        if (quoted && line.substr(at).starts_with('x')) at = line.find_first_of(space, at);
    }
    return words;
}

std::optional<double> numberIn(const LineWord& word) {
    return word.quoted ? std::nullopt : decimalNumber(replacedAll(word.text, ",", "."));
}

std::size_t leadingNumbers(LineWords words) {
    return std::ranges::find_if(words, [](auto& word) { return !numberIn(word); }) - words.begin();
}

void readParameters(LineWords words, Mode& mode) {
    static constexpr std::array names{"the clock in MHz", "hdisplay",   "hsyncstart", "hsyncend", "htotal",
                                      "vdisplay",         "vsyncstart", "vsyncend",   "vtotal"};
    std::array<int, parameterCount> values{};
    for (std::size_t n = 0; n < parameterCount; ++n) {
        if (n == words.size())
            throw Error("the modeline ends before {}: it needs a clock and eight numbers", names[n]);
        const std::optional<double> value = numberIn(words[n]);
        if (!value || (n > 0 && words[n].text.find_first_of(".,") != std::string::npos)) {
            throw Error("the modeline has '{}' for {}, which must be a {}number", excerpt(words[n].text),
                        names[n], n > 0 ? "whole " : "");
        }
        if (n == 0 && *value * 1e3 > maxPixelClockKhz) {
            throw Error("the modeline's clock is {}, but it must be in MHz, up to {}", excerpt(words[n].text),
                        maxPixelClockKhz / 1000);
        }
        values[n] = static_cast<int>(std::lround(*value * (n == 0 ? 1e3 : 1)));
        if (n > 1 && n != 5 && values[n] < values[n - 1]) {
            throw Error("the modeline's {} ({}) is less than its {} ({})", names[n], values[n], names[n - 1],
                        values[n - 1]);
        }
        mode.*modeFields[n].value = values[n] - (n > 1 && n != 5 ? values[n - 1] : 0);
    }
}

void readFlags(LineWords words, SourceTiming& timing) {
    for (const LineWord& word : words) {
        const std::string flag = lowerCase(word.text);
        // The X server's log ends with the line rate and the mode's kind, where P is preferred: (48.4 kHz eP)
        if (flag.starts_with('(')) {
            timing.native = words.back().text.find('P') != std::string::npos;
            return;
        }
        if (flag == "interlace" || flag == "interlaced") throw Error("{}", interlacedRefusal);
        if (flag == "doublescan") throw Error("{}", doubleScanRefusal);
        if (flag == "+csync" || flag == "-csync" || flag == "composite") {
            timing.warnings.push_back(fmt::format("{} is ignored: a panel has no composite sync", flag));
            continue;
        }
        const bool horizontal = flag == "+hsync" || flag == "-hsync";
        if (!horizontal && flag != "+vsync" && flag != "-vsync") {
            throw Error(
                "the modeline has '{}' after its nine numbers, where only +hsync, -hsync, +vsync and -vsync "
                "can stand",
                excerpt(word.text));
        }
        bool& given = horizontal ? timing.hPolarityGiven : timing.vPolarityGiven;
        bool& positive = horizontal ? timing.mode.hsyncPositive : timing.mode.vsyncPositive;
        if (given && positive != (flag[0] == '+'))
            throw Error("the modeline has both +{0} and -{0}", flag.substr(1));
        given = true;
        positive = flag[0] == '+';
    }
}

/// Takes what follows the word Modeline.
SourceTiming timingOf(LineWords words, std::string place) {
    SourceTiming timing{.place = std::move(place)};
    if (!words.empty() && (words[0].quoted ||
                           (!numberIn(words[0]) && leadingNumbers(words.subspan(1)) != parameterCount - 1))) {
        timing.label = timing.panelName = words[0].text;
        words = words.subspan(1);
    }
    try {
        readParameters(words, timing.mode);
        readFlags(words.subspan(parameterCount), timing);
    } catch (const Error& error) {
        timing.refusal = error.what();
    }
    return timing;
}

/// What follows "Modeline" or "--newmode", unless the word is only part of a sentence.
std::optional<LineWords> afterKeyword(LineWords words) {
    for (std::size_t n = 0; n < words.size(); ++n) {
        const std::string word = lowerCase(words[n].text);
        if (word != "modeline" && word != "modeline:" && !word.ends_with("-newmode")) continue;
        const LineWords rest = words.subspan(n + 1);
        if (rest.size() > 1 && lowerCase(rest[0].text) != "modeline" && (rest[0].quoted || numberIn(rest[1])))
            return rest;
    }
    return std::nullopt;
}

bool isBareModeline(LineWords words) {
    return words.size() >= parameterCount && words.size() <= parameterCount + 4 &&
           (leadingNumbers(words) == parameterCount || leadingNumbers(words.subspan(1)) == parameterCount);
}

/// Whether `next` holds the numbers or flags that a wrapped modeline lacks.
bool continues(std::string_view line, std::string_view next) {
    if (trimmed(line).ends_with('\\')) return !trimmed(line).starts_with('#');
    const std::vector<LineWord> more = wordsOf(next);
    if (more.empty()) return false;
    const std::vector<LineWord> words = wordsOf(line);
    const std::optional<LineWords> rest = afterKeyword(words);
    if (!rest) return false;
    const std::string first = lowerCase(more[0].text);
    if (numberIn(more[0])) return rest->size() <= parameterCount && !isBareModeline(more);
    return (first.size() == 6 && first.ends_with("sync")) || first == "interlace" || first == "doublescan";
}

}  // namespace

SourceTiming parseTiming(std::string_view text, const std::string& origin) {
    const std::vector<LineWord> words = wordsOf(withPlainPunctuation(plainText(text)));
    SourceTiming timing = timingOf(afterKeyword(words).value_or(words), origin);
    if (!timing.refusal.empty()) throw Error("{}: {}", origin, timing.refusal);
    if (const auto flaw = findFlaw(timing.mode, 1)) throw Error("{}: {}", origin, flaw->message);
    return timing;
}

std::optional<Source> readModelines(std::string_view text, const std::string& origin) {
    constexpr int maxWrappedLines = 16;
    Source source{.kind = "a modeline"};
    std::set<std::string> preferredNames;
    const std::vector<std::string> lines = split(withXrandrModesAsModelines(text), '\n');
    for (std::size_t n = 0; n < lines.size(); ++n) {
        const std::size_t first = n + 1;
        std::string line = lines[n];
        for (int parts = 1; parts < maxWrappedLines && n + 1 < lines.size() && continues(line, lines[n + 1]);
             ++parts) {
            line += ' ' + lines[++n];
        }
        if (line.starts_with("# xrandr ")) line.erase(0, 1);  // root's prompt, not a comment
        const std::vector<LineWord> words = wordsOf(line);
        if (const std::optional<LineWords> rest = afterKeyword(words); rest || isBareModeline(words)) {
            source.timings.push_back(timingOf(rest.value_or(words), fmt::format("{}:{}", origin, first)));
            source.timings.back().line = first;
        } else if (words.size() == 3 && lowerCase(words[1].text) == "preferredmode") {
            preferredNames.insert(words[2].text);
        }
    }
    if (source.timings.empty()) return std::nullopt;
    const bool xwayland = contains(text, "RANDR Emulation") || contains(text, "XWAYLAND0");
    for (SourceTiming& timing : source.timings) {
        timing.native = timing.native || preferredNames.contains(timing.label);
        if (xwayland) timing.refusal = "Xwayland makes up its modes: dump the EDID from /sys/class/drm";
    }
    return source;
}

}  // namespace paneldrive
