#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "import/source.h"

namespace paneldrive {

/// One modeline, with or without the word Modeline and the name. A sync without a flag is negative.
[[nodiscard]] SourceTiming parseTiming(std::string_view text, const std::string& origin);

/// Every modeline in the output of cvt or gtf, an xorg.conf, a log, or xrandr's commands and its --verbose
/// output, if there is one.
[[nodiscard]] std::optional<Source> readModelines(std::string_view text, const std::string& origin);

}  // namespace paneldrive
