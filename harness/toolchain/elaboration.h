#pragma once

#include <filesystem>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "toolchain/source_parameters.h"

namespace paneldrive {

/// Each command asks the tool that will compile the source: Verilator for `sim`, and yosys for `build`.
enum class Elaborator { Verilator, Yosys };

struct ElaborationRequest {
    std::filesystem::path folder;    ///< A scratch folder, where the tool runs.
    std::vector<std::string> files;  ///< In it, with names that are safe in a script.
    std::string top;                 ///< Empty for the one module that no other uses.
    bool wantsLatency = true;
    SourceParameters parameters = {};
};

struct ElaboratedTop {
    std::string name;
    std::set<std::string> inputs, outputs;  ///< An inout counts as an input.
    /// Its LATENCY: 1 if it has none, and -1 if only an inner scope has one. Empty if that is not an integer,
    /// or was not asked for.
    std::optional<int> latency;
    ParameterValues parameters;  ///< Those that were set.
};

/// Throws an Error if the tool is missing or refuses the design, or if the top is in doubt.
[[nodiscard]] ElaboratedTop elaborate(Elaborator tool, const ElaborationRequest& request);

}  // namespace paneldrive
