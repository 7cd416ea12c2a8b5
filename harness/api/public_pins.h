#pragma once

// From the pins as the installed headers lay them out, to a PinSample.

#include "api/capture.h"

namespace paneldrive {

/// Throws if the panel has the other kind.
const Link& linkOfKind(const Panel& panel, bool parallel);
/// LVDS lanes lie side by side in `lvds_data`, but four to a channel in a PinSample. Others are dropped.
[[nodiscard]] std::uint64_t placesOfLanes(const Link& link, std::uint64_t lanes);
[[nodiscard]] std::uint64_t clockPins(const Link& link);

void connectPublicPins(Capture& capture, std::uint64_t pins);
/// Takes all of them, or throws and takes none.
void feedPublicSamples(Capture& capture, const paneldrive_sample* samples, std::size_t count);

}  // namespace paneldrive
