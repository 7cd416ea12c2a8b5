#pragma once

#include <string>
#include <vector>

#include "spec/panel.h"

namespace paneldrive {

struct Corner {
    std::string name;
    Mode mode;
};

/// Modes within all of the panel's limits: one at each end of each limit, and one at each corner of the
/// clock and the two totals. Where the frame rate forbids an end, the mode comes as near as it may.
[[nodiscard]] std::vector<Corner> cornersOf(const Panel& panel);

}  // namespace paneldrive
