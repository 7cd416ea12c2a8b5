#pragma once

#include "vpanel/scoreboard.h"
#include "vpanel/word_layout.h"

namespace paneldrive {

/// The receiver's remarks that checkControl() looks at.
inline constexpr Word checkedRemarks = remark::controlUnknown | remark::colourUnknown | remark::clockUnknown |
                                       remark::race | remark::secondMissing;

/// Checks the rules that one word's DE, HS, VS and remarks can break. `active` says that it carries pixels.
void checkControl(Word word, bool active, Ps time, const WordLayout& layout, Scoreboard& scoreboard);

}  // namespace paneldrive
