#pragma once

#include <memory>

#include "bench/netlist/board_bench.h"
#include "picture/picture.h"
#include "vpanel/result.h"

namespace paneldrive {

struct VerifyOptions {
    std::shared_ptr<const Picture> expected;  ///< What a user's source should draw; may be null.
    bool powerCycle = false;                  ///< Go on until the backlight has been on, off and on again.
    Progress progress;
};

/// Runs one of our own builds into the virtual panel, at its real clocks and power times, from the end of
/// configuration until a whole frame has passed. The test patterns are stepped to `noise`, if there is a
/// button for that, and checked.
[[nodiscard]] Result verifyCircuit(const BuildPlan& plan, const BoardCircuit& circuit,
                                   const VerifyOptions& options = {});

}  // namespace paneldrive
