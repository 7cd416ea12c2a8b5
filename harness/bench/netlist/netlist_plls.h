#pragma once

#include <string>
#include <vector>

#include "board/build_plan.h"

namespace paneldrive {

struct PllRate {
    std::string cell;
    double hertz = 0;
};

/// The netlist's PLLs, each after the one that feeds it. Their rates come from the cells' own parameters,
/// never from the search that chose them. Throws an Error for a PLL outside its data sheet's ranges, or not
/// the PHY's.
[[nodiscard]] std::vector<PllRate> findPlls(const BuildPlan& plan, const Netlist& netlist);

}  // namespace paneldrive
