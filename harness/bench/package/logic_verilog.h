#pragma once

#include <string>

#include "family/logic.h"

namespace paneldrive {

[[nodiscard]] std::string netName(Net net);

/// The body of a module that holds `logic`. Its instances are named u0, u1 and so on.
[[nodiscard]] std::string logicVerilog(const Logic& logic);

}  // namespace paneldrive
