#pragma once

#include <filesystem>
#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "flow/build_plan.h"

namespace paneldrive {

/// In a build's folder: where our Verilog is staged, apart from the user's, and yosys's result.
inline constexpr std::string_view stagedRtlFolder = "pd_rtl";
inline constexpr std::string_view netlistFile = "pd_netlist.json";

struct Cell {
    std::string name, type;
    std::map<std::string, int> parameters;  ///< Those that are small numbers.
    std::map<std::string, int> nets;        ///< Of its one-bit ports that are not constant.
};

struct Netlist {
    std::vector<Cell> cells;
    int referenceNet = -1;  ///< clk_ref
    int luts = 0, ffs = 0;
    std::string log;
};

/// Writes all the Verilog of a build into `folder`, with the script that synthesises it.
void stageSources(const BuildPlan& plan, const std::filesystem::path& folder);

/// Runs yosys on what stageSources() wrote.
[[nodiscard]] Netlist synthesise(const std::filesystem::path& folder);

}  // namespace paneldrive
