#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace paneldrive {

/// Anyone's text, on one line, so that it can neither end a cell nor become markup, wherever it is put.
[[nodiscard]] std::string markdownLiteral(std::string_view text);

[[nodiscard]] std::string markdownList(const std::vector<std::string>& items, bool ordered = false);

/// Padded, so that it reads well in a terminal too. The first row is the heading.
[[nodiscard]] std::string markdownTable(std::vector<std::vector<std::string>> rows);

}  // namespace paneldrive
