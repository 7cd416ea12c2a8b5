#include "board/markdown.h"

#include <fmt/core.h>

#include <algorithm>
#include <cctype>

#include "base/lists.h"
#include "base/text.h"

namespace paneldrive {
namespace {

/// For CommonMark, and what GitHub and pandoc add. A mark that is harmless where it stands is left alone.
bool isMarkup(std::string_view line, std::size_t at) {
    const std::string_view before = line.substr(0, at);
    const unsigned char previous = at == 0 ? ' ' : line[at - 1];
    const unsigned char next = at + 1 == line.size() ? ' ' : line[at + 1];
    const bool numbersAList =
        at > 0 && before.find_first_not_of("0123456789") == std::string::npos && next == ' ';
    switch (line[at]) {
        case '_': return std::isalnum(previous) == 0 || std::isalnum(next) == 0;
        case '-':
        case '+': return at == 0;
        case ')': return numbersAList;
        case '.': return numbersAList || lowerCase(before.substr(at < 3 ? 0 : at - 3)) == "www";
        case ':': return next != ' ';  // a link, or an emoji
        default: return std::string_view("\\|*~`<>[]{}&#$^=@").find(line[at]) != std::string_view::npos;
    }
}

}  // namespace

std::string markdownLiteral(std::string_view text) {
    const std::string line(trimmed(oneLine(text)));  // an indent would make it code
    std::string escaped;
    for (std::size_t at = 0; at < line.size(); ++at) {
        if (isMarkup(line, at)) escaped += '\\';
        escaped += line[at];
        // GitHub links an email address even if it is escaped, but not across a comment.
        if (line[at] == '@' && line.find('.', at) != std::string::npos) escaped += "<!-- -->";
    }
    return escaped;
}

std::string markdownList(const std::vector<std::string>& items, bool ordered) {
    std::string text;
    for (std::size_t n = 0; n < items.size(); ++n)
        text += fmt::format("{} {}\n", ordered ? fmt::format("{}.", n + 1) : "-", items[n]);
    return text;
}

std::string markdownTable(std::vector<std::vector<std::string>> rows) {
    std::vector<std::size_t> widths(rows.front().size());
    for (const auto& row : rows) {
        for (std::size_t n = 0; n < row.size(); ++n) widths[n] = std::max(widths[n], row[n].size());
    }
    rows.insert(rows.begin() + 1, mapped(widths, [](std::size_t width) { return std::string(width, '-'); }));
    std::string text;
    for (const auto& row : rows) {
        for (std::size_t n = 0; n < row.size(); ++n) text += fmt::format("| {:{}} ", row[n], widths[n]);
        text += "|\n";
    }
    return text;
}

}  // namespace paneldrive
