#pragma once

// From the pins as the installed headers lay them out, to a PinSample.

#include "api/capture.h"

namespace paneldrive {

/// Throws if the panel has the other kind.
const Link& linkOfKind(const Panel& panel, bool parallel);

/// The optional pins are just these.
void connectPublicPins(Capture& capture, std::uint64_t pins);
/// Takes all of them, or throws and takes none.
void feedPublicSamples(Capture& capture, const paneldrive_sample* samples, std::size_t count);

}  // namespace paneldrive
