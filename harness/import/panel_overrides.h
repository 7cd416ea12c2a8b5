#pragma once

#include <string_view>

#include "import/source.h"
#include "spec/panel.h"

namespace paneldrive {

/// Sets one of `modeFields`, if "KEY=VALUE" names one, and tells whether it did. A stated range that leaves
/// the new value out is dropped, with a warning.
bool applyModeOverride(SourceTiming& timing, std::string_view assignment);

/// Sets any other value from "KEY=VALUE", and takes away its mark of being assumed. KEY is as in a panel
/// file, with or without its table. A range is "MIN..MAX", with either end left out, or one value for exactly
/// that; "MIN..TYP..MAX" has a typical value too.
void applyOverride(Panel& panel, std::string_view assignment);

}  // namespace paneldrive
