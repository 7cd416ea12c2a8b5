#pragma once

#include "spec/panel.h"

namespace paneldrive {

/// Gives limits, marked as assumed, to each power time that has none, and a maximum to t1. They are the
/// defaults, moved where those would not fit the times that the panel does have.
void completePower(Panel& panel);

}  // namespace paneldrive
