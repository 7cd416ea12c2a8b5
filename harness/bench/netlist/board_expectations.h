#pragma once

#include "bench/netlist/board_bench.h"
#include "vpanel/expectations.h"
#include "vpanel/result.h"

namespace paneldrive {

/// What the panel may expect of a design that means to send `sent`, once it has passed the board's wires.
[[nodiscard]] Expectations throughBoard(Expectations sent, const BuildPlan& plan,
                                        const BoardCircuit& circuit);

/// At the end of a run. Such a gearbox's output is unknown, but reads as low in a simulation with no X.
void checkGearboxes(const BoardBench& bench, Result& result);

}  // namespace paneldrive
