#pragma once

#include <string>

#include "generate/core_top.h"

namespace paneldrive {

/// Plain SDC that bounds the delay between each two of an export's clocks that a signal crosses.
[[nodiscard]] std::string crossingsSdc(const CoreTop& core);

}  // namespace paneldrive
