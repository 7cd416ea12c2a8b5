#pragma once

#include <string>
#include <vector>

#include "flow/fpga.h"
#include "spec/panel.h"

namespace paneldrive {

/// A PLL's dividers. Its VCO runs at inputHz / in * feedback * loop.
struct Pll {
    double inputHz = 0;
    int in = 1, feedback = 1, loop = 1, out = 1;

    [[nodiscard]] double detectorHz() const { return inputHz / in; }
    [[nodiscard]] double vcoHz() const { return inputHz * feedback * loop / in; }
    [[nodiscard]] double outputHz() const { return vcoHz() / out; }
};

struct ClockPlan {
    double referenceHz = 0;
    double linkHz = 0;
    double fastHz = 0;      ///< The last PLL's output, where that is not the link clock; else 0.
    std::vector<Pll> plls;  ///< Each feeds the next.
    int halvings = 0;       ///< iCE40 TTL: from the fast clock down to the link clock.
};

/// The clocks nearest to the panel's mode that keep within both its limits and the FPGA's ratings.
/// If there are none, throws an Error that says what stood in the way, and how near the search came.
[[nodiscard]] ClockPlan planClocks(const Panel& panel, const Fpga& fpga, double referenceHz);

/// What the data sheets leave unguaranteed about this plan.
[[nodiscard]] std::vector<std::string> clockCaveats(const Panel& panel, Family family, const ClockPlan& plan);

/// "65.476 MHz"
[[nodiscard]] std::string megahertz(double hertz);

}  // namespace paneldrive
