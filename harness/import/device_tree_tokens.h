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
    /// A disputed word is a macro that branches of an unsettled #if define in different ways.
    enum class Kind { Word, String, Mark, Disputed };

    Kind kind = Kind::Mark;
    std::string text;  ///< A string's is without its quotes and escapes.
    int line = 0;
    bool unsure = false;  ///< It stands under an #if that the text does not settle.

    [[nodiscard]] bool is(std::string_view mark) const { return kind == Kind::Mark && text == mark; }
};

/// C is mostly configured from outside the file, so every branch of a condition that cannot be settled is
/// kept. A macro that holds an initialiser is given where it stands, as "NAME = BODY;".
enum class Language { DeviceTree, C };

/// Splits source, without its comments. Of the C preprocessor it follows macros that take no arguments and
/// simple conditions; it opens no included file.
[[nodiscard]] std::vector<Token> tokensOf(std::string_view text, const std::string& origin,
                                          Language language = Language::DeviceTree);

/// The values of the cells that `tokens` spell: numbers, and arithmetic in brackets. Throws an Error without
/// a place.
[[nodiscard]] std::vector<std::int64_t> evaluateCells(std::span<const Token> tokens);

}  // namespace paneldrive::dts
