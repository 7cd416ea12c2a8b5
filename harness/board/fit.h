#pragma once

#include <string>
#include <vector>

#include "board/build_plan.h"

namespace paneldrive {

/// Whether a panel can go on a board, as far as that is known without running a tool.
struct Fit {
    std::string board;
    bool fits = false;    ///< False for an experimental board, though `build` takes one.
    bool rework = false;  ///< Parts on the board must be changed.
    std::string reason;   ///< Why it does not fit, or else the rework or the condition.
};

/// Throws an Error if the panel's file says that it is eDP.
void refuseDisplayPort(const Panel& panel);

/// Of each built-in board. `notEdp` overrules a panel file that says DisplayPort.
[[nodiscard]] std::vector<Fit> fitsOf(const Panel& panel, bool notEdp = false);

/// planBuild(), with the family's check of the pins. Its refusal names the built-in boards that would do.
[[nodiscard]] BuildPlan planCheckedBuild(const Panel& panel, const Board& board, const std::string& device);

}  // namespace paneldrive
