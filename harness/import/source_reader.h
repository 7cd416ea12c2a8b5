#pragma once

#include <string>
#include <string_view>

#include "import/source.h"

namespace paneldrive {

/// Reads an EDID (binary or pasted), a device tree, modelines or named values, telling which from the
/// content.
[[nodiscard]] Source readSource(std::string_view bytes, const std::string& origin,
                                bool ignoreChecksum = false);

}  // namespace paneldrive
