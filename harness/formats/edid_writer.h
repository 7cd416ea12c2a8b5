#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "spec/panel.h"

namespace paneldrive {

/// One block of EDID 1.4 with the panel's name, colour depth and mode. Refuses what its fields cannot hold.
[[nodiscard]] std::vector<std::uint8_t> generateEdid(const Panel& panel);

/// Where a generated EDID departs from the mode, or the mode from what hosts expect of an EDID.
[[nodiscard]] std::vector<std::string> edidCaveats(const Mode& mode);

}  // namespace paneldrive
