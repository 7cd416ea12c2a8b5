#pragma once

#include "generate/core_top.h"

namespace paneldrive {

/// The registers' ports, and those of the memory reader. Empty without a bus.
[[nodiscard]] std::vector<Port> busPorts(const CoreTop& core);

/// The part of a core's top that holds the registers, the test patterns and any memory reader. It lays the
/// patterns over `i_rgb0` and `i_rgb1`, which the reader drives if there is one.
/// It declares and drives the wires `shown`, `power_bit` and `i_brightness`.
[[nodiscard]] std::string busBinding(const CoreTop& core);

}  // namespace paneldrive
