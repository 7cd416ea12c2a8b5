#pragma once

#include "bench/package/findings.h"
#include "bench/package/taps.h"

namespace paneldrive {

/// Says where a pin that is missing may have gone.
void noteOtherOutputs(const Package& package, const Taps& taps, std::vector<std::string>& warnings);

/// Checks the balls that lead to the panel against the board's file: direction, I/O standard and supply.
[[nodiscard]] Findings checkTappedPads(const BuildPlan& plan, const Package& package, const Taps& taps);

/// The same of every pin of one of our own builds, with its pull. No other ball may be in use.
[[nodiscard]] Findings checkAllPads(const BuildPlan& plan, const Package& package);

}  // namespace paneldrive
