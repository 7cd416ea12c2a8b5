#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "vpanel/result.h"

namespace paneldrive {

/// The panel, and the corner if there is one.
[[nodiscard]] std::string titleOf(const Result& result);
/// What was checked, in one line.
[[nodiscard]] std::string summaryOf(const Result& result);
/// A violation's message, with its count.
[[nodiscard]] std::string messageOf(const Violation& violation);
[[nodiscard]] std::string limitOf(const Measurement& row);
[[nodiscard]] std::string notCheckedIn(const Result& result);
/// The EDID that was read, as the rows of a hex dump.
[[nodiscard]] std::vector<std::string> edidRows(const Result& result);

/// `text` as the content of an element or an attribute, in XML or HTML.
[[nodiscard]] std::string escaped(std::string_view text);

}  // namespace paneldrive
