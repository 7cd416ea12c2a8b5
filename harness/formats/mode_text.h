#pragma once

#include <string>

#include "spec/panel.h"

namespace paneldrive {

/// The panel's mode as a line of xorg.conf, with its line end.
[[nodiscard]] std::string modelineOf(const Panel& panel);

/// A whole device-tree source with a node for Linux's panel-lvds or panel-dpi binding. Comments mark what
/// only the user can fill in. Limits of porches and syncs that are not assumed become triples.
[[nodiscard]] std::string deviceTreeOf(const Panel& panel);

}  // namespace paneldrive
