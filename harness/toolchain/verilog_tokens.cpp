#include "toolchain/verilog_tokens.h"

#include <algorithm>
#include <array>
#include <cctype>

#include "base/lists.h"

namespace paneldrive {

bool inVerilogWord(unsigned char letter) {
    return std::isalnum(letter) != 0 || letter == '_' || letter == '$';
}

std::vector<std::string> verilogTokens(std::string_view text) {
    std::vector<std::string> tokens;
    for (std::size_t at = 0, end = 0; at < text.size(); at = end) {
        const auto past = [&](std::string_view mark, std::size_t from) {
            return std::min(text.find(mark, from), text.size()) + mark.size();
        };
        end = at + 1;
        if (text.substr(at, 2) == "//") {
            end = past("\n", at);
        } else if (text.substr(at, 2) == "/*") {
            end = past("*/", at + 2);
        } else if (text[at] == '"') {
            while (end < text.size() && text[end] != '"') end += text[end] == '\\' ? 2 : 1;
            tokens.emplace_back(text.substr(at, end++ - at));
        } else if (std::isspace(static_cast<unsigned char>(text[at])) == 0) {
            while (inVerilogWord(text[at]) && end < text.size() && inVerilogWord(text[end])) ++end;
            tokens.emplace_back(text.substr(at, end - at));
        }
    }
    return tokens;
}

std::vector<std::string> tokensOfModule(const std::vector<std::string>& tokens, const std::string& name) {
    constexpr std::array beforeName{"module", "macromodule", "automatic", "static"};
    std::vector<std::string> own;
    bool inside = false;
    for (std::size_t n = 1; n < tokens.size(); ++n) {
        inside = inside || (tokens[n] == name && isAmong(tokens[n - 1], beforeName));
        if (inside) own.push_back(tokens[n]);
        if (tokens[n] == "endmodule") inside = false;
    }
    return own;
}

}  // namespace paneldrive
