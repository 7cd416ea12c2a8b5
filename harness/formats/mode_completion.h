#pragma once

#include <optional>
#include <string>
#include <vector>

#include "spec/panel.h"

namespace paneldrive {

/// Fills in the clock, porches and syncs that a file's [mode] leaves out, whose keys are in `missing`. What
/// the typical values do not fix is chosen within the limits, and marked as assumed. A typical value that
/// has to give way gets a warning. Returns why there is no such mode, by a key of [mode] or [limits].
[[nodiscard]] std::optional<Flaw> completeMode(Panel& panel, const std::vector<std::string>& missing);

/// Assumes limits, as import does, for a clock that has none and for a total that has only a typical value.
/// Otherwise any would pass.
void completeLimits(Panel& panel);

}  // namespace paneldrive
