#pragma once

#include <vector>

#include "vpanel/context.h"
#include "vpanel/result.h"

namespace paneldrive {

/// Names the faults which the picture's marked `lines` would not show, if there are any.
void warnOfBlindSpots(const Context& context, const Picture& picture, const std::vector<bool>& lines,
                      Result& result);

/// Names the lanes which never move while others do. Only a picture could tell if they should.
void warnOfStillLanes(const Context& context, const Activity& seen, Result& result);

}  // namespace paneldrive
