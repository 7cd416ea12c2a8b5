#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "import/edid_dump.h"
#include "import/source.h"

namespace paneldrive {

/// Reads an EDID's detailed timings: the base block's, then those of its CTA-861 and DisplayID extensions.
/// Bytes past the blocks that it announces are dropped.
[[nodiscard]] Source readEdidDump(const EdidDump& dump, const std::string& origin, bool ignoreChecksum);

/// Whether an EDID lists several of VESA's stock modes, as a monitor that scales does and a bare panel does
/// not.
[[nodiscard]] bool listsMonitorModes(const std::vector<std::uint8_t>& bytes);

/// The texts in the descriptors of a whole EDID, among which a laptop panel has its part number.
[[nodiscard]] std::vector<std::string> edidTexts(const std::vector<std::uint8_t>& bytes);
/// The same, from what edid-decode prints of one.
[[nodiscard]] std::vector<std::string> decodedEdidTexts(std::string_view printed);

}  // namespace paneldrive
