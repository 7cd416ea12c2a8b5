#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "import/edid_dump.h"
#include "import/source.h"

namespace paneldrive {

/// Of the EDIDs and modes that were found in `text`, which may be those of several screens, takes the
/// built-in panel's. Where that cannot be told it warns or refuses. There must be a dump or a mode.
[[nodiscard]] Source chooseScreen(const std::vector<EdidDump>& dumps, std::optional<Source> modes,
                                  std::string_view text, const std::string& origin, bool ignoreChecksum);

}  // namespace paneldrive
