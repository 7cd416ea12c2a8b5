#pragma once

#include "live/live_run.h"

namespace paneldrive {

/// Shows `simulation` in a window until the user closes that, and returns its result.
[[nodiscard]] Result watchInWindow(const Simulation& simulation, const LiveOptions& options);

}  // namespace paneldrive
