#pragma once

#include <map>
#include <string>
#include <vector>

namespace paneldrive {

/// What a user's top module is offered.
struct SourceParameters {
    std::vector<std::string> assignments = {};  ///< Each is NAME=VALUE.
    int width = 0, height = 0;                  ///< The panel's, if they are not 0.
};

/// A Verilog literal for each name: a number, or text that needs no escapes.
using ParameterValues = std::map<std::string, std::string>;

/// Those that the module `top` takes, given the preprocessed `tokens` that hold it. Throws an Error if an
/// assignment is malformed, or names no parameter that can be set.
[[nodiscard]] ParameterValues parameterValues(const SourceParameters& offered,
                                              const std::vector<std::string>& tokens, const std::string& top);

/// How an instance of `module` with these values starts.
[[nodiscard]] std::string withParameters(const std::string& module, const ParameterValues& values);

}  // namespace paneldrive
