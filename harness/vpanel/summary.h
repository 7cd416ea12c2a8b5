#pragma once

#include "vpanel/context.h"
#include "vpanel/scoreboard.h"

namespace paneldrive {

/// Copies what `scoreboard` found into `result`, and sorts the panel's other rules into kept and not checked.
void summarise(const Scoreboard& scoreboard, const Context& context, Result& result);

}  // namespace paneldrive
