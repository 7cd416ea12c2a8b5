#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace paneldrive {

/// Whether a letter can be part of a Verilog name or number.
[[nodiscard]] bool inVerilogWord(unsigned char letter);

/// Words, strings (with their opening quote) and single marks; no comments. Directives are not obeyed.
[[nodiscard]] std::vector<std::string> verilogTokens(std::string_view text);

/// Those from a module's name to its `endmodule`, with both. With `ifdef, there may be several such runs.
[[nodiscard]] std::vector<std::string> tokensOfModule(const std::vector<std::string>& tokens,
                                                      const std::string& name);

}  // namespace paneldrive
