#pragma once

#include "import/source.h"
#include "spec/panel.h"

namespace paneldrive {

/// Puts the source's min/typ/max triples and its power times in place of the panel's assumed ones.
void takeStatedLimits(const SourceTiming& timing, Panel& panel);

}  // namespace paneldrive
