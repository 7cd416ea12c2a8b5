#include "base/text.h"

#include <algorithm>
#include <array>
#include <charconv>
#include <numeric>
#include <utility>

namespace paneldrive {
namespace {

void appendUtf8(std::string& text, std::uint32_t code) {
    const int extra = code < 0x80 ? 0 : code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
    text += static_cast<char>(extra == 0 ? code : (0xFF80U >> extra) | (code >> (6 * extra)));
    for (int n = extra - 1; n >= 0; --n) text += static_cast<char>(0x80 | ((code >> (6 * n)) & 0x3F));
}

/// The length of the well-formed UTF-8 sequence that starts `text`, or 0.
std::size_t utf8Length(std::string_view text) {
    const auto lead = static_cast<unsigned char>(text[0]);
    if (lead < 0x80) return 1;
    const std::size_t length = lead >= 0xF0 ? 4 : lead >= 0xE0 ? 3 : 2;
    if (lead < 0xC2 || lead > 0xF4 || text.size() < length) return 0;
    std::uint32_t code = lead & (0x7FU >> length);
    for (std::size_t n = 1; n < length; ++n) {
        if ((text[n] & 0xC0) != 0x80) return 0;
        code = code << 6 | (text[n] & 0x3F);
    }
    const bool overlong = (length == 3 && code < 0x800) || (length == 4 && code < 0x10000);
    const bool noCharacter = (code >= 0xD800 && code < 0xE000) || code == 0xFFFE || code == 0xFFFF;
    return overlong || noCharacter || code > 0x10FFFF ? 0 : length;
}

std::string fromUtf16(std::string_view bytes, bool bigEndian) {
    const auto unit = [&](std::size_t at) -> std::uint32_t {
        return static_cast<unsigned char>(bytes[at + (bigEndian ? 0 : 1)]) << 8 |
               static_cast<unsigned char>(bytes[at + (bigEndian ? 1 : 0)]);
    };
    std::string text;
    for (std::size_t at = 0; at + 1 < bytes.size(); at += 2) {
        std::uint32_t code = unit(at);
        if (code >> 10 == 0x36 && at + 3 < bytes.size() && unit(at + 2) >> 10 == 0x37) {
            at += 2;
            code = 0x10000 + ((code & 0x3FF) << 10) + (unit(at) & 0x3FF);
        }
        appendUtf8(text, code);
    }
    return text;
}

/// Without a byte-order mark, UTF-16 shows as ASCII with a zero in every other byte.
bool startsAsUtf16(std::string_view bytes, std::size_t zeroAt) {
    if (bytes.size() < 8) return false;
    for (std::size_t n = 0; n < 8; ++n) {
        if ((bytes[n] == '\0') != (n % 2 == zeroAt)) return false;
    }
    return true;
}

/// Two neighbours that are swapped count as one edit.
std::size_t editDistance(std::string_view from, std::string_view to) {
    std::vector<std::size_t> row(to.size() + 1);
    std::iota(row.begin(), row.end(), 0);
    std::vector<std::size_t> above = row, twoAbove = row;
    for (std::size_t m = 1; m <= from.size(); ++m) {
        twoAbove = std::exchange(above, row);
        row[0] = m;
        for (std::size_t n = 1; n < row.size(); ++n) {
            row[n] =
                std::min({above[n - 1] + (from[m - 1] == to[n - 1] ? 0 : 1), above[n] + 1, row[n - 1] + 1});
            if (m > 1 && n > 1 && from[m - 1] == to[n - 2] && from[m - 2] == to[n - 1])
                row[n] = std::min(row[n], twoAbove[n - 2] + 1);
        }
    }
    return row.back();
}

bool holdsName(std::string_view whole, std::string_view part) {
    return part.size() >= 3 && contains(whole, part);
}

}  // namespace

std::string lowerCase(std::string_view text) {
    std::string lower(text);
    for (char& letter : lower) {
        if (letter >= 'A' && letter <= 'Z') letter = static_cast<char>(letter - 'A' + 'a');
    }
    return lower;
}

std::string upperCase(std::string_view text) {
    std::string upper(text);
    for (char& letter : upper) {
        if (letter >= 'a' && letter <= 'z') letter = static_cast<char>(letter - 'a' + 'A');
    }
    return upper;
}

std::string_view trimmed(std::string_view text) {
    constexpr std::string_view space = " \t\r\n";
    const std::size_t first = text.find_first_not_of(space);
    if (first == std::string_view::npos) return {};
    return text.substr(first, text.find_last_not_of(space) - first + 1);
}

std::vector<std::string> split(std::string_view text, char separator) {
    std::vector<std::string> parts;
    for (std::size_t end = 0; (end = text.find(separator)) != std::string_view::npos;) {
        parts.emplace_back(text.substr(0, end));
        text.remove_prefix(end + 1);
    }
    parts.emplace_back(text);
    return parts;
}

std::vector<std::string> splitAtBlanks(std::string line) {
    std::ranges::replace(line, '\t', ' ');
    std::vector<std::string> fields = split(line, ' ');
    std::erase(fields, "");
    return fields;
}

std::string joined(const std::vector<std::string>& parts, std::string_view separator) {
    std::string text;
    for (std::size_t n = 0; n < parts.size(); ++n) text.append(n == 0 ? "" : separator).append(parts[n]);
    return text;
}

std::string abridged(std::vector<std::string> parts, std::size_t most, std::string_view separator,
                     std::size_t total) {
    total = std::max(total, parts.size());
    parts.resize(std::min(parts.size(), most));
    if (total > parts.size()) parts.push_back(fmt::format("and {} more", total - parts.size()));
    return joined(parts, separator);
}

std::string replacedAll(std::string_view text, std::string_view from, std::string_view to) {
    std::string result;
    for (std::size_t at = 0; (at = text.find(from)) != text.npos; text.remove_prefix(at + from.size()))
        result.append(text.substr(0, at)).append(to);
    return result.append(text);
}

std::optional<std::uint64_t> wholeNumber(std::string_view digits, int radix) {
    std::uint64_t value = 0;
    const char* end = digits.data() + digits.size();
    const auto [stop, error] = std::from_chars(digits.data(), end, value, radix);
    return error == std::errc() && stop == end ? std::optional(value) : std::nullopt;
}

std::optional<double> decimalNumber(std::string_view digits) {
    double value = 0;
    const char* end = digits.data() + digits.size();
    const auto [stop, error] = std::from_chars(digits.data(), end, value, std::chars_format::fixed);
    return error == std::errc() && stop == end && value >= 0 && value < 1e9 ? std::optional(value)
                                                                            : std::nullopt;
}

std::size_t lineAt(std::string_view text, std::size_t offset) {
    return 1 + std::ranges::count(text.substr(0, offset), '\n');
}

std::string validUtf8(std::string_view bytes) {
    std::string text;
    std::size_t copied = 0;  // well-formed bytes are copied in runs, which is much quicker
    for (std::size_t at = 0; at < bytes.size();) {
        const std::size_t length = utf8Length(bytes.substr(at));
        at += length;
        if (length != 0) continue;
        text += bytes.substr(copied, at - copied);
        appendUtf8(text, static_cast<unsigned char>(bytes[at]));
        copied = ++at;
    }
    text += bytes.substr(copied);
    return text;
}

std::string plainText(std::string_view bytes) {
    const bool little = bytes.starts_with("\xFF\xFE") || startsAsUtf16(bytes, 1);
    const bool big = bytes.starts_with("\xFE\xFF") || startsAsUtf16(bytes, 0);
    std::string text = little || big ? validUtf8(fromUtf16(bytes, big)) : validUtf8(bytes);
    std::string_view rest = text;
    while (rest.starts_with("\xEF\xBB\xBF")) rest.remove_prefix(3);
    text.erase(0, text.size() - rest.size());
    if (!contains(text, "\r")) return text;

    // CR LF comes twice, since a file that was converted twice ends its lines with CR CR LF.
    for (const char* lineEnd : {"\r\n", "\r\n", "\r"}) text = replacedAll(text, lineEnd, "\n");
    return text;
}

std::string withPlainPunctuation(std::string_view text) {
    static constexpr std::array<std::pair<std::string_view, std::string_view>, 14> plainForms{
        {{"\u00A0", " "},
         {"\u2009", " "},
         {"\u202F", " "},
         {"\u3000", " "},
         {"\u200B", ""},
         {"\uFEFF", ""},
         {"\u201C", "\""},
         {"\u201D", "\""},
         {"\u201E", "\""},
         {"\u2018", "'"},
         {"\u2019", "'"},
         {"\u2013", "-"},
         {"\u2212", "-"},
         {"\u2014", "--"}}};
    std::string plain;
    for (std::size_t code = 0; (code = text.find("\x1B[")) != text.npos;) {
        plain += text.substr(0, code);
        text.remove_prefix(std::min(text.find_first_not_of("0123456789;?", code + 2), text.size() - 1) + 1);
    }
    plain += text;
    for (const auto& [typeset, typed] : plainForms) plain = replacedAll(plain, typeset, typed);
    return plain;
}

std::string oneLine(std::string_view text) {
    std::string line = validUtf8(text);
    std::ranges::replace_if(
        line, [](unsigned char letter) { return letter < 0x20 || letter == 0x7F; }, ' ');
    return line;
}

std::string inQuotes(std::string_view text) {
    std::string literal = "\"";
    for (const char letter : validUtf8(text)) {
        const auto code = static_cast<unsigned char>(letter);
        if (letter == '"' || letter == '\\') literal += '\\';
        literal += code < 0x20 || code == 0x7F ? fmt::format("\\u{:04X}", code) : std::string(1, letter);
    }
    return literal + '"';
}

std::string takeString(std::string_view& text, char quote) {
    std::string value;
    std::size_t at = 0;
    for (; at < text.size() && text[at] != quote && text[at] != '\n'; ++at) {
        if (text[at] != '\\' || at + 1 == text.size() || text[at + 1] == '\n') {
            value += text[at];
            continue;
        }
        const bool hex = text[++at] == 'x';
        const std::string_view digits = text.substr(at + (hex ? 1 : 0), hex ? 2 : 3);
        std::uint8_t code = 0;
        const auto [stop, error] =
            std::from_chars(digits.data(), digits.data() + digits.size(), code, hex ? 16 : 8);
        const std::size_t named = std::string_view("nrt").find(text[at]);
        value += error == std::errc() ? static_cast<char>(code)
                 : named != text.npos ? "\n\r\t"[named]
                                      : text[at];
        if (error == std::errc()) at = stop - text.data() - 1;
    }
    text.remove_prefix(at + (text.substr(at).starts_with(quote) ? 1 : 0));
    return value;
}

std::string nearest(std::string_view word, const std::vector<std::string>& candidates) {
    const std::string wanted = lowerCase(word.substr(0, 100));
    std::string best;
    std::size_t fewest = SIZE_MAX;
    for (const std::string& candidate : candidates) {
        const std::string lower = lowerCase(candidate);
        const std::size_t edits = editDistance(wanted, lower);
        const bool near = 3 * edits <= lower.size() || holdsName(lower, wanted) || holdsName(wanted, lower);
        if (!near || edits >= fewest) continue;
        best = candidate;
        fewest = edits;
    }
    return best;
}

std::string suggestion(std::string_view name, const std::vector<std::string>& known) {
    const std::string near = nearest(name, known);
    return fmt::format("{} The choices are {}",
                       near.empty() ? "." : fmt::format(": did you mean '{}'?", near), joined(known));
}

Error unknownName(std::string_view kind, std::string_view name, const std::vector<std::string>& known) {
    return Error("unknown {} '{}'{}", kind, oneLine(name), suggestion(name, known));
}

std::size_t indexOfName(std::string_view kind, std::string_view name, const std::vector<std::string>& known) {
    const auto found = std::ranges::find(known, lowerCase(name), lowerCase);
    if (found == known.end()) throw unknownName(kind, name, known);
    return found - known.begin();
}

}  // namespace paneldrive
