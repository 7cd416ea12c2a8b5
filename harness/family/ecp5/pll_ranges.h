#pragma once

#include "family/design.h"

namespace paneldrive::trellis {

inline constexpr MhzRange detectorMhz{10, 400}, vcoMhz{400, 800}, outputMhz{3.125, 400};
/// The phase detector works in this wider range, but its jitter is then not guaranteed.
inline constexpr MhzRange slowDetectorMhz{3.125, detectorMhz.most};

}  // namespace paneldrive::trellis
