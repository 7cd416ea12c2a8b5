#pragma once

#include "vpanel/scoreboard.h"

namespace paneldrive {

/// Copies what `scoreboard` found into `result`, and sorts the panel's other rules into kept and not checked.
void summarise(const Scoreboard& scoreboard, const Panel& panel, const Expectations& expectations,
               Result& result);

}  // namespace paneldrive
