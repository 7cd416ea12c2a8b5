#include <algorithm>
#include <cctype>

#include "base/text.h"
#include "import/device_tree_tokens.h"
#include "import/named_values.h"

namespace paneldrive {
namespace {

using CTokens = std::span<const dts::Token>;

/// The tokens before the first that is one of `marks`.
CTokens upTo(CTokens tokens, std::string_view marks) {
    return {tokens.begin(), std::ranges::find_if(tokens, [&](const dts::Token& token) {
                return token.kind == dts::Token::Kind::Mark && contains(marks, token.text);
            })};
}

/// Takes one expression, or those of a triple with their commas.
void addMember(const std::string& name, int line, CTokens tokens, ValueGroup& group) {
    const dts::Token open{.text = "("}, close{.text = ")"};
    NamedValue value{.line = line};
    std::vector<dts::Token> cells{open};
    for (const dts::Token& token : tokens) {
        value.unsure = value.unsure || token.unsure;
        if (token.kind == dts::Token::Kind::Disputed)
            value.fault = fmt::format("'{}' is defined in more than one way", excerpt(token.text));
        if (token.kind == dts::Token::Kind::Word && std::isalpha(static_cast<unsigned char>(token.text[0]))) {
            if (value.word.empty()) value.word = token.text;
            // Linux's flags, which are in headers that are not opened.
            if (token.text == upperCase(token.text) || token.text.starts_with("DRM_"))
                group.values[token.text] = {.line = line, .unsure = token.unsure};
        }
        if (!token.is(",")) cells.push_back(token);
        if (token.is(",") && &token != &tokens.back()) cells.insert(cells.end(), {close, open});
    }
    cells.push_back(close);
    try {
        if (value.fault.empty()) std::ranges::copy(dts::evaluateCells(cells), back_inserter(value.numbers));
    } catch (const Error& error) {
        value.fault = error.what();
    }
    group.add(name, value);
}

}  // namespace

std::vector<ValueGroup> valuesInStructs(std::string_view text, const std::string& origin) {
    const std::vector<dts::Token> tokens = dts::tokensOf(text, origin, dts::Language::C);
    std::vector<ValueGroup> groups(1);
    std::vector<std::size_t> open{0};
    std::string declared;
    std::size_t memberBrace = tokens.size();  // what it opens is a part of the struct around it
    for (std::size_t at = 0; at < tokens.size(); ++at) {
        const dts::Token& token = tokens[at];
        const auto before = [&](std::size_t n) -> const dts::Token& { return tokens[at - std::min(n, at)]; };
        if (token.is(";")) declared.clear();
        if (token.is("}")) open.pop_back();
        if (token.is("{") && std::ssize(open) > dts::maxDepth)
            throw Error("{}:{}: braces are nested more than {} deep", origin, token.line, dts::maxDepth);
        if (token.is("{") && at == memberBrace) {
            open.push_back(open.back());
        } else if (token.is("{") || open.empty()) {
            open.push_back(groups.size());
            groups.push_back({.label = excerpt(declared)});
        }
        if (!token.is("=")) continue;
        if (!before(2).is(".")) {
            declared = before(!before(1).is("]") ? 1 : before(2).is("[") ? 3 : 4).text;
            continue;
        }
        const CTokens rest = CTokens(tokens).subspan(at + 1);
        CTokens value = upTo(rest, ",;={}");
        if (value.size() == rest.size()) break;  // the text is cut short, perhaps within a number
        if (rest[value.size()].is("{")) {
            memberBrace = at + 1 + value.size();
            value = upTo(rest.subspan(value.size() + 1), ";={}");
        }
        ValueGroup& group = groups[open.back()];
        if (group.line == 0) group.line = token.line;
        addMember(before(before(1).text == "typ" ? 3 : 1).text, token.line, value, group);
    }
    return groups;
}

}  // namespace paneldrive
