#pragma once

#include <string>
#include <vector>

#include "flow/synthesis.h"

namespace paneldrive {

/// The part of a PLL that a bench plays.
struct Oscillator {
    std::string cell;
    double hertz = 0;
};

/// The netlist's PLLs, each after the one that feeds it. Their rates come from the cells' own parameters,
/// never from the search that chose them. Throws an Error for a PLL outside its data sheet's ranges.
[[nodiscard]] std::vector<Oscillator> findOscillators(const Netlist& netlist, double referenceHz);

}  // namespace paneldrive
