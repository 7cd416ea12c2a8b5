#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>

#include "base/text.h"
#include "import/device_tree_tokens.h"

namespace paneldrive::dts {
namespace {

/// C's operators on whole numbers, and how tightly each binds.
constexpr std::array<std::pair<std::string_view, int>, 10> operators{
    {{"|", 1}, {"^", 2}, {"&", 3}, {"<<", 4}, {">>", 4}, {"+", 5}, {"-", 5}, {"*", 6}, {"/", 6}, {"%", 6}}};

/// Keeps every value within a cell's 32 bits, give or take a sign. A double holds those exactly.
std::int64_t bounded(double value) {
    if (std::abs(value) > 0xFFFFFFFF) throw Error("it does not fit in 32 bits");
    return static_cast<std::int64_t>(value);
}

std::int64_t apply(char operation, std::int64_t left, std::int64_t right) {
    if ((operation == '/' || operation == '%') && right == 0) throw Error("it divides by zero");
    if ((operation == '<' || operation == '>') && (right < 0 || right > 31))
        throw Error("it shifts by {} bits", right);
    switch (operation) {
        case '|': return left | right;
        case '^': return left ^ right;
        case '&': return left & right;
        case '>': return left >> right;
        case '/': return left / right;
        case '%': return left % right;
        case '+': return bounded(static_cast<double>(left + right));
        case '-': return apply('+', left, -right);
        case '<': return apply('*', left, std::int64_t{1} << right);
        default: return bounded(static_cast<double>(left) * static_cast<double>(right));
    }
}

std::int64_t numberOf(const Token& token) {
    const std::string text = lowerCase(token.text);
    std::string_view digits = std::string_view(text).substr(0, text.find_last_not_of("ul") + 1);
    const int radix = digits.starts_with("0x") ? 16 : digits.starts_with('0') ? 8 : 10;
    if (radix == 16) digits.remove_prefix(2);
    std::uint32_t value = 0;
    const char* end = digits.data() + digits.size();
    const auto [stop, error] = std::from_chars(digits.data(), end, value, radix);
    if (error == std::errc::result_out_of_range) throw Error("it does not fit in 32 bits");
    if (token.kind == Token::Kind::Word && error == std::errc() && stop == end) return value;
    throw Error("'{}' is neither a whole number nor a macro that this file defines", excerpt(token.text));
}

class Evaluator {
public:
    explicit Evaluator(std::span<const Token> tokens) : rest_(tokens) {}

    [[nodiscard]] bool done() const { return rest_.empty(); }

    std::int64_t operand(int depth) {
        if (depth > maxDepth) throw Error("its brackets are nested more than {} deep", maxDepth);
        const Token& token = take();
        if (token.is("-")) return -operand(depth + 1);
        if (!token.is("(")) return numberOf(token);
        const std::int64_t value = expression(1, depth + 1);
        if (const Token& close = take(); !close.is(")"))
            throw Error("it has '{}' where ')' should be", excerpt(close.text));
        return value;
    }

private:
    const Token& take() {
        if (done()) throw Error("it ends inside brackets");
        const Token& token = rest_.front();
        rest_ = rest_.subspan(1);
        return token;
    }

    std::int64_t expression(int leastBinding, int depth) {
        std::int64_t value = operand(depth);
        while (!done()) {
            const auto* next =
                std::ranges::find_if(operators, [&](auto& entry) { return rest_[0].is(entry.first); });
            if (next == operators.end() || next->second < leastBinding) break;
            take();
            value = apply(next->first[0], value, expression(next->second + 1, depth));
        }
        return value;
    }

    std::span<const Token> rest_;
};

}  // namespace

std::vector<std::int64_t> evaluateCells(std::span<const Token> tokens) {
    std::vector<std::int64_t> cells;
    for (Evaluator evaluator(tokens); !evaluator.done();) cells.push_back(evaluator.operand(0));
    return cells;
}

}  // namespace paneldrive::dts
