#pragma once

#include <string>

#include "generate/core_top.h"

namespace paneldrive {

/// The address in `text`, in decimal or after 0x. Throws an Error unless the panel's frame can lie there.
[[nodiscard]] std::uint32_t frameAddress(const std::string& text, const Mode& mode);

/// A sentence on what the reader needs of the memory.
[[nodiscard]] std::string bandwidthText(const CoreTop& core);

/// A device tree's nodes for the frame buffer, as the registers describe it after a reset.
[[nodiscard]] std::string frameBufferNodes(const CoreTop& core);

}  // namespace paneldrive
