#pragma once

#include <string_view>

#include "family/package.h"
#include "toolchain/tools.h"

namespace paneldrive::trellis {

[[nodiscard]] Wheel wheel();

[[nodiscard]] bool isBitstream(std::string_view start);

/// Reads a bitstream with ecpunpack and Project Trellis's database.
[[nodiscard]] Package unpack(const std::string& bitstream, const std::vector<Fpga>& fpgas,
                             const Announce& announce);

}  // namespace paneldrive::trellis
