#pragma once

#include "generate/core_top.h"

namespace paneldrive {

[[nodiscard]] std::vector<Port> pixelPorts(const CoreTop& core);

[[nodiscard]] std::vector<Parameter> pixelParameters(const CoreTop& core);

/// Declares those of `o_x`, `o_y`, `o_frame`, `o_active`, `i_rgb0`, `i_rgb1` and `o_fault` that the input
/// needs and that are not ports, and holds a stream's FIFO.
[[nodiscard]] std::string pixelBinding(const CoreTop& core);

/// An expression for the link clocks from `o_x` to `i_rgb0`.
[[nodiscard]] std::string pixelLatency(PixelInput input);

/// The wire `i_rgb1`, or black if there is none.
[[nodiscard]] std::string secondPixel(const CoreTop& core);

/// The ports `i_width` and `i_height`.
[[nodiscard]] Bindings sizeBindings(const Mode& mode);

}  // namespace paneldrive
