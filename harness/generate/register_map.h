#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "generate/core_top.h"

namespace paneldrive {

struct RegisterField {
    std::string_view name;  ///< Empty if it is the register's whole value.
    int low = 0, width = 1;
    std::string_view meaning;
};

struct Register {
    std::string_view name, access;
    std::vector<RegisterField> fields;
    bool forMemory = false;  ///< Only `--input memory` has it.
};

/// In the order of their addresses, four bytes apart. The C header and the manual's table both come from it.
[[nodiscard]] const std::vector<Register>& registerMap();

[[nodiscard]] std::string registerHeader(const CoreTop& core);

}  // namespace paneldrive
