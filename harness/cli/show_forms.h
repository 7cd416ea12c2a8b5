#pragma once

#include <string>

#include "spec/panel.h"

namespace paneldrive {

[[nodiscard]] std::string panelAsText(const Panel& panel);

/// With the tables and keys of a panel file.
[[nodiscard]] std::string panelAsJson(const Panel& panel);

}  // namespace paneldrive
