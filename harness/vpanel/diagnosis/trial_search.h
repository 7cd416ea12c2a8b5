#pragma once

#include <span>
#include <vector>

#include "vpanel/diagnosis/trial.h"

namespace paneldrive {

struct Search {
    std::vector<Trial> survivors;  ///< Each has followed the whole window.
    bool foundDe = false;          ///< Some bit of some lane keeps DE's time.
};

/// Tries each hypothesis on `window`, those with fewer faults first, and keeps the best.
[[nodiscard]] Search searchTrials(const Context& context, std::span<const Word> window,
                                  const ClockWiring& clocks);

}  // namespace paneldrive
