#pragma once

#include <string>
#include <string_view>

#include "spec/panel.h"

namespace paneldrive {

inline constexpr int panelFormat = 1;

/// Reads a built-in panel, by its name in any letter case, or a panel file, by its path.
[[nodiscard]] Panel loadPanel(const std::string& nameOrPath);

/// Reads a panel file's text. `origin` is its path, which gives the panel's id and the place in errors.
[[nodiscard]] Panel parsePanel(std::string_view text, const std::string& origin);

}  // namespace paneldrive
