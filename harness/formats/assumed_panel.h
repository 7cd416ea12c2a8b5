#pragma once

#include "spec/panel.h"

namespace paneldrive {

/// How far from its mode's clock a panel without a datasheet is assumed to work, either way.
inline constexpr int assumedClockPercent = 5;

/// The limit that is assumed for a link clock of which only one value is known.
[[nodiscard]] Range assumedClockRange(double khz);

/// A panel of which only the mode and the link are known. Its limits admit that mode's totals and nearly its
/// clock; they and its power times are marked as assumed. Its id and name are its size, as in "1024x768".
/// Throws an Error if the core cannot drive the mode on that link.
[[nodiscard]] Panel assumedPanel(const Mode& mode, const Link& link);
/// The same, to check a design against: that the panel needs syncs is assumed too.
[[nodiscard]] Panel panelOfModeline(const Mode& mode, const Link& link);

/// Takes any letter case, and throws for a name that is unknown.
[[nodiscard]] Mapping mappingNamed(std::string_view name);

/// Marks all that the panel has in one table, such as "power", as assumed.
void markAssumed(Panel& panel, std::string_view table);

}  // namespace paneldrive
