#pragma once

#include "api/probe.h"

namespace paneldrive {

/// The size of a pd_lvds_panel or a pd_ttl_panel.
struct ModuleShape {
    bool parallel = false;
    int channels = 1;
    int width = 0;  ///< LANES, or BITS.
};

/// The module gives all of its ports as one net.
inline constexpr std::uint32_t moduleNet = 1;

/// Throws if the module does not fit the panel.
[[nodiscard]] Probe probeOfModule(Capture& capture, const ModuleShape& shape, int precision, bool twoState);

}  // namespace paneldrive
