#pragma once

#include "bench/netlist/board_circuit.h"
#include "bench/package/findings.h"
#include "bench/package/taps.h"

namespace paneldrive {

struct PackageCircuit : BoardCircuit {
    Findings plls{Rule::FpgaPll};
    bool hasPll = false, readsOscillator = false;
    bool linkClockMoves = false;  ///< It is not a constant.
    std::vector<std::string>
        unknowns;  ///< The balls that it reads and nothing drives, and how each was taken.
};

/// All the logic that `trace` finds behind the taps, with the board's oscillator and buttons on their balls.
[[nodiscard]] PackageCircuit packageCircuit(const BuildPlan& plan, const Package& package,
                                            const Tracer& trace, const Taps& taps);

}  // namespace paneldrive
