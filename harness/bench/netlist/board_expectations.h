#pragma once

#include "bench/netlist/board_circuit.h"
#include "vpanel/expectations.h"

namespace paneldrive {

/// What the panel may expect of a design that means to send `sent`, once it has passed the board's wires.
[[nodiscard]] Expectations throughBoard(Expectations sent, const BuildPlan& plan,
                                        const BoardCircuit& circuit);

}  // namespace paneldrive
