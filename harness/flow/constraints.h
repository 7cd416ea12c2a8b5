#pragma once

#include <string>
#include <string_view>

#include "flow/build_plan.h"

namespace paneldrive {

[[nodiscard]] constexpr std::string_view constraintExtension(Family family) {
    return family == Family::Ecp5 ? "lpf" : "pcf";
}

/// Every clock of a core that has a PHY, for nets named as its ports are.
[[nodiscard]] std::string clockConstraints(const CoreTop& core);

/// The place and the standard of every pin of the board top.
[[nodiscard]] std::string pinConstraints(const BuildPlan& plan);

}  // namespace paneldrive
