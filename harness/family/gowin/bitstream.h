#pragma once

#include <string_view>

#include "family/package.h"
#include "toolchain/tools.h"

namespace paneldrive::gw {

[[nodiscard]] Wheel wheel();

[[nodiscard]] bool isBitstream(std::string_view start);

/// Reads how a bitstream sets up the pins, with Apicula. Its logic cannot be read back.
[[nodiscard]] Package unpack(const std::string& bitstream, const Fpga& fpga, const Announce& announce);

}  // namespace paneldrive::gw
