// No tool's layout is built in. An EDID starts with eight known bytes, so its first row shows how the numbers
// are spelled, what stands before them and whether a text column follows. The other rows must agree.
#include <algorithm>
#include <array>
#include <cctype>
#include <optional>

#include "base/text.h"
#include "formats/edid_layout.h"
#include "import/edid_dump.h"

namespace paneldrive {
namespace {

constexpr std::size_t npos = std::string_view::npos;

/// A run of letters and digits.
struct Word {
    std::string_view gap;   ///< What stands between it and the word before.
    std::string_view text;  ///< Without a mark of hexadecimal.
    bool marked = false;    ///< As in 0x1f, \x1f, 8'h1f or x"1f".
};

struct Line {
    std::size_t number = 0;
    std::vector<Word> words;
    std::string_view tail;  ///< After the last word.

    [[nodiscard]] bool isRepeatMark() const { return trimmed(tail).ends_with('*'); }
};

using Words = std::span<const Word>;

/// Which word of a row is its offset, and the first row's.
struct Offsets {
    std::size_t column;
    int radix;
    std::uint64_t first;
};

/// How a dump writes its numbers.
struct Spelling {
    int radix;
    std::size_t bytes;   ///< In each word; 0 for hexadecimal digits that run on.
    std::size_t digits;  ///< In a word that keeps its leading zeros.
    bool swapped = false;
};
constexpr std::array<Spelling, 11> spellings{{{16, 1, 2},
                                              {16, 0, 0},
                                              {16, 2, 4},
                                              {16, 2, 4, true},
                                              {16, 4, 8},
                                              {16, 4, 8, true},
                                              {10, 1, 3},
                                              {10, 2, 5, true},
                                              {8, 1, 3},
                                              {8, 2, 6, true},
                                              {2, 1, 8}}};

bool isWordLetter(char letter) { return std::isalnum(static_cast<unsigned char>(letter)) != 0; }
bool isHex(std::string_view text) { return text.find_first_not_of("0123456789abcdef") == npos; }
bool isDecimal(std::string_view text) { return text.find_first_not_of("0123456789") == npos; }
bool isSeparator(std::string_view gap) { return gap.find_first_not_of(" \t,:;-|\"'\\$") == npos; }

Line lineOf(std::string_view text, std::size_t number) {
    Line line{.number = number};
    while (true) {
        const std::size_t start = std::find_if(text.begin(), text.end(), isWordLetter) - text.begin();
        if (start == text.size()) break;
        Word word{.gap = text.substr(0, start)};
        text.remove_prefix(start);
        for (const std::string_view mark : {"0x", "8'h", "x\"", "x"}) {
            if (word.marked || !text.starts_with(mark) || (mark == "x" && !word.gap.ends_with('\\')))
                continue;
            word.marked = text.size() > mark.size() && isHex(text.substr(mark.size(), 1));
            if (word.marked) text.remove_prefix(mark.size());
        }
        word.text = text.substr(0, std::find_if_not(text.begin(), text.end(), isWordLetter) - text.begin());
        text.remove_prefix(word.text.size());
        const bool suffixed = word.text.ends_with(word.marked ? 'u' : 'h');  // 0x1fu in C, 1fh in datasheets
        if (suffixed && word.text.size() > 1 && isHex(word.text.substr(0, word.text.size() - 1)))
            word.text.remove_suffix(1);
        line.words.push_back(word);
    }
    line.tail = text;
    return line;
}

/// The lines that hold a word or a repeat mark.
std::vector<Line> linesOf(std::string_view text) {
    std::vector<Line> lines;
    for (std::size_t number = 1; !text.empty(); ++number) {
        const std::size_t end = std::min(text.find('\n'), text.size());
        Line line = lineOf(text.substr(0, end), number);
        if (!line.words.empty() || line.isRepeatMark()) lines.push_back(std::move(line));
        text.remove_prefix(std::min(end + 1, text.size()));
    }
    return lines;
}

/// Whether a word before a row's numbers plays the same part as `model` does in the first row.
bool playsSamePart(const Word& model, const Word& word) {
    if (model.marked != word.marked) return false;
    if (model.text == word.text) return true;
    if (!isDecimal(model.text.substr(0, 1)) || !isHex(model.text) || !isHex(word.text)) return false;
    return model.marked || model.text.size() == word.text.size() ||
           (isDecimal(model.text) && isDecimal(word.text));
}

/// Reads the dump that starts at one word, in one spelling. It gathers hexadecimal digits, not bytes, since
/// digits that run on may be wrapped anywhere.
class DumpReader {
public:
    DumpReader(const std::vector<Line>& lines, std::size_t line, std::size_t word, const Spelling& spelling)
        : lines_(lines), first_(lines[line]), next_(line + 1), start_(word), spelling_(spelling) {
        const Word& opening = first_.words[word];
        ragged_ = opening.marked || opening.text.size() < spelling.digits;
    }

    /// Reads until there are `wanted` bytes or the dump ends.
    EdidDump read(std::size_t wanted) {
        wantedDigits_ = 2 * wanted;
        readFirstRow();
        for (; !digits_.empty() && next_ < lines_.size() && digits_.size() < wantedDigits_; ++next_) {
            if (!readLaterRow(lines_[next_])) break;
        }
        EdidDump dump{.line = first_.number, .stop = stop_};
        for (std::size_t at = 0; at + 1 < digits_.size() && at < wantedDigits_; at += 2) {
            dump.bytes.push_back(
                static_cast<std::uint8_t>(wholeNumber(digits_.substr(at, 2), 16).value_or(0)));
        }
        return dump;
    }

    /// The index of the first line that it did not read.
    [[nodiscard]] std::size_t end() const { return next_; }

private:
    /// A word's bytes as hexadecimal digits; empty if it is not a number of this dump.
    [[nodiscard]] std::string digitsOf(const Word& word) const {
        if (word.marked != first_.words[start_].marked || (word.marked && spelling_.radix != 16)) return {};
        if (spelling_.bytes == 0) {
            const std::string_view text = word.text.substr(0, wantedDigits_);
            return std::string(isHex(text) ? text : "");
        }
        if (word.text.size() > spelling_.digits || (!ragged_ && word.text.size() < spelling_.digits))
            return {};
        const auto value = wholeNumber(word.text, spelling_.radix);
        if (!value || *value >> (8 * spelling_.bytes) != 0) return {};
        std::string digits;
        for (std::size_t n = 0; n < spelling_.bytes; ++n) {
            const std::size_t shift = 8 * (spelling_.swapped ? n : spelling_.bytes - 1 - n);
            for (const std::size_t half : {4, 0}) digits += "0123456789abcdef"[*value >> (shift + half) & 15];
        }
        return digits;
    }

    /// The row's digits from word `at`, which is left after the last that it took.
    [[nodiscard]] std::string rowOf(const Line& line, std::size_t& at) const {
        std::string row;
        for (; at < line.words.size() && row.size() < (textColumn_ ? rowDigits_ : wantedDigits_); ++at) {
            const Word& word = line.words[at];
            if (!row.empty() && (!isSeparator(word.gap) || (textColumn_ && word.gap.size() > widestGap_ + 1)))
                break;
            const std::string digits = digitsOf(word);
            if (digits.empty()) break;
            row += digits;
        }
        return row;
    }

    void readFirstRow() {
        if (spelling_.bytes == 0 && first_.words[start_].text.size() < 2 * edid::header.size()) return;
        std::size_t end = start_;
        digits_ = lastRow_ = rowOf(first_, end);
        rowDigits_ = digits_.size();
        for (std::size_t n = start_ + 1; n < end; ++n)
            widestGap_ = std::max(widestGap_, first_.words[n].gap.size());
        // A text column shows the header's first bytes as dots, or as letters outside ASCII.
        const std::string_view after = end < first_.words.size() ? first_.words[end].gap : first_.tail;
        const bool foreign = std::ranges::any_of(after, [](unsigned char letter) { return letter >= 0x80; });
        textColumn_ = rowDigits_ >= 8 && (foreign || after.find("..") != npos);
    }

    /// From the second row: which words stand before each row's numbers, and which of them is its offset.
    void learnPrefix(const Line& line) {
        const Words before = Words(first_.words).first(start_);
        prefix_ = before.first(std::ranges::mismatch(before, line.words, playsSamePart).in1 - before.begin());
        offsets_ = findOffsets(*prefix_, line);
        if (!prefix_->empty() || before.empty() || line.words.empty()) return;
        offsets_ = findOffsets(before.last(1), line);  // a label may stand before the first offset alone
        if (offsets_) prefix_ = before.last(1);
    }

    [[nodiscard]] std::optional<Offsets> findOffsets(Words prefix, const Line& second) const {
        const std::size_t rowBytes = rowDigits_ / 2;
        for (std::size_t column = prefix.size(); rowBytes > 1 && column-- > 0;) {
            for (const int radix : {16, 8, 10}) {
                const auto from = wholeNumber(prefix[column].text, radix);
                const auto to = wholeNumber(second.words[column].text, radix);
                if (from && to && *from % rowBytes == 0 && *to - *from == rowBytes)
                    return Offsets{column, radix, *from};
            }
        }
        return std::nullopt;
    }

    [[nodiscard]] bool hasPrefix(const Line& line, Words prefix) const {
        if (line.words.size() < prefix.size()) return false;
        for (std::size_t n = 0; n < prefix.size(); ++n) {
            const bool offset = offsets_ && n == offsets_->column;
            if (!offset && !playsSamePart(prefix[n], line.words[n])) return false;
        }
        return true;
    }

    /// False at the dump's end.
    bool readLaterRow(const Line& line) {
        if (!prefix_) learnPrefix(line);
        const Words prefix = prefix_.value_or(Words{});
        const bool prefixed = hasPrefix(line, prefix);
        std::size_t at = prefix.size();
        const std::string row = prefixed ? rowOf(line, at) : "";
        if (row.empty() && line.isRepeatMark()) {
            repeating_ = true;
            if (!offsets_)
                stop_ = fmt::format(
                    "line {} has * for repeated rows, and no offsets tell how many: dump it "
                    "again with -v",
                    line.number);
            return offsets_.has_value();
        }
        const bool onlyOffset = row.empty() && prefixed && at == line.words.size() && offsets_;
        if (row.empty() && !onlyOffset) {
            constexpr int maxHeadings = 3;  // some tools put a heading between blocks
            return digits_.size() % (2 * edid::blockBytes) == 0 && ++headings_ <= maxHeadings;
        }
        if ((row.starts_with("00ffffffffffff00") && !mayWrap()) || !catchUp(line, onlyOffset)) return false;
        digits_ += lastRow_ = row;
        headings_ = 0;
        repeating_ = false;
        return !onlyOffset;
    }

    /// Whether a header here may be the first block again, given in place of an extension that is announced.
    [[nodiscard]] bool mayWrap() const {
        constexpr std::size_t blockDigits = 2 * edid::blockBytes;
        return headings_ == 0 && digits_.size() % blockDigits == 0 &&
               digits_.size() / blockDigits <= wholeNumber(digits_.substr(2 * edid::extensionsAt, 2), 16);
    }

    /// Brings the digits to where the line's offset says that it starts. False if they cannot get there.
    bool catchUp(const Line& line, bool last) {
        if (!offsets_) return true;
        const auto offset = wholeNumber(line.words[offsets_->column].text, offsets_->radix);
        if (!offset) return false;
        const std::size_t wanted = 2 * std::min<std::uint64_t>(*offset - offsets_->first, wantedDigits_);
        while (repeating_ && digits_.size() < wanted) digits_ += lastRow_;
        if (last && wanted < digits_.size()) digits_.resize(wanted);  // a dump in words pads its last one
        const bool restarts = *offset == 0 && digits_.size() % (2 * edid::blockBytes) == 0;
        if (restarts) offsets_->first = 0 - digits_.size() / 2;  // each block counts from 0
        if (restarts || wanted == digits_.size()) return true;
        stop_ = fmt::format("the offset on line {} does not follow from the rows before it", line.number);
        return false;
    }

    const std::vector<Line>& lines_;
    const Line& first_;
    std::size_t next_;
    std::size_t start_;
    Spelling spelling_;
    bool ragged_ = false;  // leading zeros may be left out

    std::size_t wantedDigits_ = 0, rowDigits_ = 0, widestGap_ = 1;
    bool textColumn_ = false;
    std::optional<Words> prefix_;
    std::optional<Offsets> offsets_;

    std::string digits_, lastRow_, stop_;
    bool repeating_ = false;
    int headings_ = 0;
};

/// A quick look, which spares nearly every word a trial in each spelling.
bool mayStartHeader(const std::vector<Line>& lines, std::size_t line, std::size_t at) {
    const Words words = lines[line].words;
    const std::string_view text = words[at].text;
    if (text.find_first_not_of('0') != npos) {
        const bool wide = text.size() > 2 || words[at].marked;
        return wide &&
               (text.starts_with("00ff") || text.starts_with("ff") || text == "65280" || text == "177400");
    }
    const auto isAllOnes = [](const Word& word) {
        return word.text == "ff" || word.text == "255" || word.text == "377" || word.text == "11111111";
    };
    if (at + 1 < words.size() && isAllOnes(words[at + 1])) return true;
    constexpr std::size_t maxTrailing = 8;  // words after a line's one byte, as in a remark
    return at + maxTrailing >= words.size() && line + 1 < lines.size() &&
           std::ranges::any_of(lines[line + 1].words, isAllOnes);
}

/// A ROM that wraps round gives its first block again, and one dump may hold several EDIDs.
int repeatsIn(const EdidDump& dump) {
    int repeats = 0;
    for (std::size_t at = edid::blockBytes; at < dump.bytes.size(); at += edid::blockBytes)
        repeats += edid::startsWithHeader(std::span(dump.bytes).subspan(at)) ? 1 : 0;
    return repeats;
}

std::vector<EdidDump> dumpsIn(std::string_view text) {
    const std::vector<Line> lines = linesOf(text);
    std::vector<EdidDump> dumps;
    int repeats = 0;  // headers still to come that the last dump has taken in
    std::size_t dumpEnd = 0;
    for (std::size_t line = 0; line < lines.size(); ++line) {
        if (line >= dumpEnd) repeats = 0;  // a header inside a run of digits is never met
        for (std::size_t word = 0; word < lines[line].words.size(); ++word) {
            if (!mayStartHeader(lines, line, word)) continue;
            for (const Spelling& spelling : spellings) {
                const EdidDump opening = DumpReader(lines, line, word, spelling).read(edid::header.size());
                if (!edid::startsWithHeader(opening.bytes)) continue;
                if (repeats > 0) {
                    --repeats;
                    break;
                }
                DumpReader reader(lines, line, word, spelling);
                repeats = repeatsIn(dumps.emplace_back(reader.read(edid::maxBytes)));
                dumpEnd = reader.end();
                if (dumps.size() == maxEdidDumps) return dumps;
                break;
            }
        }
    }
    return dumps;
}

/// Blanks comments, $readmemh's addresses, HTML's line breaks and the escapes of a quoted string.
std::string withoutRemarks(std::string text) {
    const std::size_t lastClose = text.rfind("*/");
    for (std::size_t at = 0; at < text.size(); ++at) {
        const std::string_view rest = std::string_view(text).substr(at);
        const bool apart = at == 0 || !isWordLetter(text[at - 1]);
        std::size_t length = 0;
        if (rest.starts_with("//") || (apart && (rest.starts_with('#') || rest.starts_with("-- ")))) {
            length = std::min(rest.find('\n'), rest.size());
        } else if (apart && rest.starts_with("/*") && lastClose != npos && lastClose >= at + 2) {
            length = rest.find("*/", 2) + 2;
        } else if (apart && rest.starts_with('@')) {
            length = std::min(rest.find_first_of(" \t\n"), rest.size());
        }
        for (const std::string_view blank : {"\\n", "\\r", "\\t", "<br>", "<br/>", "<br />", "&nbsp;"}) {
            if (rest.starts_with(blank)) length = blank.size();
        }
        for (std::size_t n = at; n < at + length; ++n) text[n] = text[n] == '\n' ? '\n' : ' ';
    }
    return text;
}

bool isWhole(const EdidDump& dump) { return dump.bytes.size() >= edid::announcedBytes(dump.bytes); }

}  // namespace

std::vector<EdidDump> findRowDumps(std::string_view text) {
    // A text column may hold what looks like a comment, and a dump may stand inside a real one.
    const std::string lower = lowerCase(text);
    const std::string unescaped = replacedAll(lower, "\\n", " \n");  // a JSON string holds all lines on one
    std::vector<EdidDump> best;
    for (const std::string& reading : {withoutRemarks(lower), lower, withoutRemarks(unescaped)}) {
        std::vector<EdidDump> dumps = dumpsIn(reading);
        if (std::ranges::any_of(dumps, isWhole)) return dumps;
        if (best.empty()) best = std::move(dumps);
    }
    return best;
}

}  // namespace paneldrive
