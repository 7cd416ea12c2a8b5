#pragma once

#include "bench/netlist/board_circuit.h"

namespace paneldrive {

/// yosys's netlist of a board's top, with models of its cells. `folder` is where synthesise() ran.
[[nodiscard]] BoardCircuit netlistCircuit(const BuildPlan& plan, const Netlist& netlist,
                                          const fs::path& folder);

}  // namespace paneldrive
