#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace paneldrive::dts {

/// The deepest that nodes, brackets, macros and conditions may nest.
inline constexpr int maxDepth = 64;

struct Token {
    enum class Kind { Word, String, Mark };

    Kind kind = Kind::Mark;
    std::string text;  ///< A string's is without its quotes and escapes.
    int line = 0;

    [[nodiscard]] bool is(std::string_view mark) const { return kind == Kind::Mark && text == mark; }
};

/// Splits device-tree source, without its comments. Of the C preprocessor it follows macros that take no
/// arguments and simple conditions; it opens no included file.
[[nodiscard]] std::vector<Token> tokensOf(std::string_view text, const std::string& origin);

/// The values of the cells that `tokens` spell: numbers, and arithmetic in brackets. Throws an Error without
/// a place.
[[nodiscard]] std::vector<std::int64_t> evaluateCells(std::span<const Token> tokens);

}  // namespace paneldrive::dts
