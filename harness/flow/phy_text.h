#pragma once

#include <string>

#include "flow/core_top.h"

namespace paneldrive {

/// The part of a core's module that makes its clocks and drives linkPorts().
/// It reads the wires `words`, `clock_words`, `bus`, `de`, `hs`, `vs` and `link_en`, and drives `link_ready`.
[[nodiscard]] std::string phyText(const CoreTop& core);

}  // namespace paneldrive
