#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "spec/panel.h"

namespace paneldrive {

/// A settings port of pd_core, or one of its parameters.
struct Setting {
    std::string name;
    int width = 1;
    std::uint32_t value = 0;
    bool onLink = true;  ///< pd_link has it too.
};

struct CoreSettings {
    /// The smallest PIXELS, H_W, V_W, TICK_W and TIME_W that hold the ports, and any option that widens one.
    std::vector<Setting> widths;
    std::vector<Setting> ports;        ///< Each as wide as those parameters make it, less its upper half.
    std::vector<Setting> upperHalves;  ///< What ENABLE_PINS adds to the ports of these names.

    [[nodiscard]] std::uint32_t valueOf(const std::string& port) const;
    [[nodiscard]] double msOf(double ticks, double clockHz) const {
        return 1e3 * ticks * valueOf("i_tick_clocks") / clockHz;
    }
};

/// The one place where a panel becomes port values, for `sim`, `build` and `export`.
[[nodiscard]] CoreSettings coreSettings(const Panel& panel, double referenceHz, bool dither = false);

}  // namespace paneldrive
