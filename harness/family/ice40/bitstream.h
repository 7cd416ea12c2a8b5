#pragma once

#include <string_view>

#include "family/package.h"

namespace paneldrive::icestorm {

[[nodiscard]] bool isBitstream(std::string_view start);

/// Reads a bitstream with iceunpack and IceStorm's chip database.
[[nodiscard]] Package unpack(const std::string& bitstream, const std::vector<Fpga>& fpgas);

}  // namespace paneldrive::icestorm
