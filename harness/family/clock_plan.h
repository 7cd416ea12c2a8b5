#pragma once

#include "family/family.h"

namespace paneldrive {

/// The clocks nearest to the panel's mode that keep within both its limits and the FPGA's ratings.
/// If there are none, throws an Error that says what stood in the way, and how near the search came.
[[nodiscard]] ClockPlan planClocks(const Panel& panel, const Fpga& fpga, double referenceHz);

/// "65.476 MHz"
[[nodiscard]] std::string megahertz(double hertz);

// The rest is for the families.

[[nodiscard]] constexpr bool within(double hertz, MhzRange range) {
    return hertz >= range.least * 1e6 - 1e-3 && hertz <= range.most * 1e6 + 1e-3;
}

/// Returns `hertz`, or throws an Error if that part of a PLL cannot run at it.
double pllRate(const char* part, double hertz, MhzRange range);

/// A PHY's STEP_W: two to this power of reference clocks last at least eight link clocks.
[[nodiscard]] int stepWidth(const ClockPlan& clocks);

}  // namespace paneldrive
