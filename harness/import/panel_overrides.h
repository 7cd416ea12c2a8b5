#pragma once

#include <string_view>

#include "spec/panel.h"

namespace paneldrive {

/// Sets one value from "KEY=VALUE", and takes away its mark of being assumed. KEY is as in a panel file,
/// with or without its table. A range is "MIN..MAX", with either end left out, or one value for exactly
/// that.
void applyOverride(Panel& panel, std::string_view assignment);

}  // namespace paneldrive
