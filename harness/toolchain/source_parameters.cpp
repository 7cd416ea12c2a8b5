#include "toolchain/source_parameters.h"

#include <algorithm>
#include <array>
#include <limits>
#include <regex>

#include "base/lists.h"
#include "base/text.h"
#include "toolchain/verilog_tokens.h"

namespace paneldrive {
namespace {

/// The parameters of a module that an instance can set, each with the first token of its default. With a list
/// in its header, those in its body are local.
ParameterValues openParameters(const std::vector<std::string>& tokens) {
    constexpr std::array opening{"(", "[", "{", "begin", "function", "task"};
    constexpr std::array closing{")", "]", "}", "end", "endfunction", "endtask"};
    ParameterValues defaults;
    bool inHeader = true, listed = false, declaring = false;
    int depth = 0;
    for (std::size_t n = 1; n + 1 < tokens.size() && tokens[n] != "endmodule"; ++n) {
        const std::string& token = tokens[n];
        if (token == "#" && inHeader) listed = declaring = true;
        if (token == "import" && inHeader)
            n = std::find(tokens.begin() + n, tokens.end(), ";") - tokens.begin();
        if (token == ";") inHeader = declaring = false;
        depth += int(isAmong(token, opening)) - int(isAmong(token, closing));
        if (listed && depth == 0 && token == ")") break;
        if (depth != (listed ? 1 : 0)) continue;
        if (token == "parameter" || token == "localparam") declaring = token == "parameter";
        const bool assigns = token == "=" && tokens[n + 1] != "=" && !contains("=!<>", tokens[n - 1]);
        if (!declaring || !assigns) continue;
        std::size_t name = n - 1;
        while (name > 0 && tokens[name] == "]") {  // an array
            while (name > 1 && tokens[name] != "[") --name;
            --name;
        }
        defaults[tokens[name]] = tokens[n + 1];
    }
    return defaults;
}

std::string literalOf(const std::string& name, std::string value, bool wantsNumber) {
    constexpr std::size_t longest = 1000;
    if (value.size() > longest) throw Error("--param {}: its value has over {} characters", name, longest);
    const auto is = [&](const char* pattern) { return std::regex_match(value, std::regex(pattern)); };
    if (is("true|false")) return value == "true" ? "1" : "0";
    if (is("0[xX][0-9a-fA-F]{1,7}")) return std::to_string(std::stoi(value, nullptr, 16));  // fits any width
    if (is("0[xX][0-9a-fA-F]+")) return fmt::format("{}'h{}", 4 * (value.size() - 2), value.substr(2));
    if (is("-?[0-9]+")) {
        const bool negative = value[0] == '-';
        const auto size = wholeNumber(value.substr(negative ? 1 : 0), 10);
        if (size && *size <= std::numeric_limits<int>::max())
            return std::to_string(negative ? -int(*size) : int(*size));
        throw Error("--param {}: {} needs over 32 bits: give it a width, as in 64'd{}", name, value,
                    value.substr(negative ? 1 : 0));
    }
    if (is("-?[0-9]+\\.[0-9]+")) return value;
    if (is("[0-9]{0,4}'[sS]?([bB][01_]+|[oO][0-7_]+|[dD][0-9_]+|[hH][0-9a-fA-F_]+)"))
        return value[0] == '\'' ? "32" + value : value;
    if (is("\".*\"")) {
        value = value.substr(1, value.size() - 2);
    } else if (wantsNumber || is("([-0-9'].*)?")) {
        throw Error(
            "--param {}: '{}' is not a number, such as 12, 0xff or 8'hff. Text may be put in double quotes",
            name, oneLine(value));
    }
    if (value != oneLine(value) || value.find_first_of("\"\\") != std::string::npos)
        throw Error("--param {}: text may not hold a double quote, a backslash or a control character", name);
    return '"' + value + '"';
}

}  // namespace

ParameterValues parameterValues(const SourceParameters& offered, const std::vector<std::string>& tokens,
                                const std::string& top) {
    const ParameterValues open = openParameters(tokensOfModule(tokens, top));
    ParameterValues values;
    if (offered.width != 0 && open.contains("WIDTH") && open.contains("HEIGHT"))
        values = {{"WIDTH", std::to_string(offered.width)}, {"HEIGHT", std::to_string(offered.height)}};
    for (const std::string& assignment : offered.assignments) {
        const std::size_t equals = assignment.find('=');
        if (equals == std::string::npos)
            throw Error("--param is '{}', but must be NAME=VALUE", oneLine(assignment));
        const std::string name(trimmed(assignment.substr(0, equals)));
        if (!open.contains(name)) {
            throw Error(
                "--param: module {} has no parameter '{}' that can be set{}", top, oneLine(name),
                open.empty() ? "" : suggestion(name, mapped(open, &ParameterValues::value_type::first)));
        }
        values[name] = literalOf(name, std::string(trimmed(assignment.substr(equals + 1))),
                                 contains("-'0123456789", open.at(name).substr(0, 1)));
    }
    return values;
}

std::string withParameters(const std::string& module, const ParameterValues& values) {
    const auto setting = [](const auto& value) { return fmt::format(".{}({})", value.first, value.second); };
    return values.empty() ? module : fmt::format("{} #({})", module, joined(mapped(values, setting)));
}

}  // namespace paneldrive
