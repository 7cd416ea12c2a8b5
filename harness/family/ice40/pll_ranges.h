#pragma once

#include <array>

#include "family/design.h"

namespace paneldrive::icestorm {

/// The input has the phase detector's range.
inline constexpr MhzRange detectorMhz{10, 133}, vcoMhz{533, 1066}, outputMhz{16, 275};

/// The phase detector's rates that each FILTER_RANGE is for: 1 is for the first two, and 6 for the last.
inline constexpr std::array<double, 7> filterRangesMhz{detectorMhz.least, 17, 26, 44, 66, 101,
                                                       detectorMhz.most};

}  // namespace paneldrive::icestorm
