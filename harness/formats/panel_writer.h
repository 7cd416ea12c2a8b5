#pragma once

#include <string>
#include <vector>

#include "spec/panel.h"

namespace paneldrive {

/// A commented panel file for an imported panel, which has a straight cable and at most a usual connector.
/// `heading` opens it, and `modeNotes` stand above the mode.
[[nodiscard]] std::string panelFileOf(const Panel& panel, const std::string& heading,
                                      const std::vector<std::string>& modeNotes);

}  // namespace paneldrive
