#pragma once

#include "family/family.h"

namespace paneldrive::gw {

/// Traces nextpnr's routed netlist, from the buffers that it placed on the balls.
[[nodiscard]] Tracer routedTracer(const Fpga& fpga, const Netlist& routed);

}  // namespace paneldrive::gw
