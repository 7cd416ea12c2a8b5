#pragma once

#include "family/family.h"

namespace paneldrive {

/// In a build's folder: yosys's result.
inline const std::string netlistFile = "pd_netlist.json";

/// Places and routes the netlist in `folder`.
[[nodiscard]] Routed placeAndRoute(const Design& design, const Steps& steps, const fs::path& folder,
                                   int seed);

/// Checks the clocks' timing, and whatever else the family does.
[[nodiscard]] Layout checkLayout(const Design& design, const Routed& routed);

/// The bitstream of what placeAndRoute() left in `folder`.
[[nodiscard]] std::string packBitstream(const Steps& steps, const fs::path& folder);

}  // namespace paneldrive
