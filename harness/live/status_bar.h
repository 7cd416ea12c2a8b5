#pragma once

#include <string>

#include "live/live_status.h"
#include "live/view.h"

namespace paneldrive {

/// The verdict, the count of frames and the frame rate, in one line.
[[nodiscard]] std::string summaryOf(const LiveStatus& status);

/// Of the bar at the bottom of a window that is `width` wide.
[[nodiscard]] int statusBarHeight(int width);

/// Draws the bar, and any error over the bottom of the picture. `pointed` tells of the pixel under the
/// pointer.
void drawStatus(const LiveStatus& status, const std::string& pointed, Image& window);

}  // namespace paneldrive
