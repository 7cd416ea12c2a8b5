#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "base/error.h"

namespace paneldrive {

[[nodiscard]] std::string lowerCase(std::string_view text);
[[nodiscard]] std::string upperCase(std::string_view text);
[[nodiscard]] inline bool contains(std::string_view text, std::string_view part) {
    return text.find(part) != std::string_view::npos;
}
[[nodiscard]] std::string_view trimmed(std::string_view text);
[[nodiscard]] std::vector<std::string> split(std::string_view text, char separator);
/// What stands between runs of spaces and tabs.
[[nodiscard]] std::vector<std::string> splitAtBlanks(std::string line);
[[nodiscard]] std::string joined(const std::vector<std::string>& parts, std::string_view separator = ", ");
/// The first `most` of `parts`, and how many more there are: of `total`, where not all were kept.
[[nodiscard]] std::string abridged(std::vector<std::string> parts, std::size_t most,
                                   std::string_view separator, std::size_t total = 0);
[[nodiscard]] std::string replacedAll(std::string_view text, std::string_view from, std::string_view to);

/// Nothing unless all of `digits` is one number.
[[nodiscard]] std::optional<std::uint64_t> wholeNumber(std::string_view digits, int radix);
/// The same of a number from 0 to under a billion, which may have a point.
[[nodiscard]] std::optional<double> decimalNumber(std::string_view digits);

/// The line, counted from 1, that holds the letter at `offset`.
[[nodiscard]] std::size_t lineAt(std::string_view text, std::size_t offset);

/// Bytes that are not UTF-8 are read as Latin-1.
[[nodiscard]] std::string validUtf8(std::string_view bytes);

/// UTF-8 with LF line ends, from UTF-8, UTF-16 or Latin-1 with any line ends or byte-order mark.
[[nodiscard]] std::string plainText(std::string_view bytes);

/// Undoes what web pages and word processors do to spaces, quotes and dashes, and drops a terminal's colour
/// codes.
[[nodiscard]] std::string withPlainPunctuation(std::string_view text);

/// Valid UTF-8 with each control character turned into a space: fit for a terminal or a `//` comment.
[[nodiscard]] std::string oneLine(std::string_view text);
/// The start of `text` as one line: enough for a message to quote.
[[nodiscard]] inline std::string excerpt(std::string_view text) { return oneLine(text.substr(0, 40)); }

/// As a string of TOML or of a device tree.
[[nodiscard]] std::string inQuotes(std::string_view text);

/// Takes a string with C's escapes off the front of `text`, which starts after its opening `quote`. A line's
/// end closes it too.
[[nodiscard]] std::string takeString(std::string_view& text, char quote);

/// The candidate fewest edits away, ignoring letter case; empty if none is near. One is near if a third of
/// its letters or fewer differ, or if it or the word holds the other, of three letters or more.
[[nodiscard]] std::string nearest(std::string_view word, const std::vector<std::string>& candidates);

/// What follows an unknown name in a message: the nearest known one, if any is near, and the list of them
/// all.
[[nodiscard]] std::string suggestion(std::string_view name, const std::vector<std::string>& known);

/// "unknown KIND 'name'", with its suggestion.
[[nodiscard]] Error unknownName(std::string_view kind, std::string_view name,
                                const std::vector<std::string>& known);

/// Where `name` stands among `known`, in any letter case. Throws `unknownName` if it is not there.
[[nodiscard]] std::size_t indexOfName(std::string_view kind, std::string_view name,
                                      const std::vector<std::string>& known);

}  // namespace paneldrive
