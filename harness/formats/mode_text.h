#pragma once

#include <string>

#include "spec/panel.h"

namespace paneldrive {

/// The panel's mode as a line of xorg.conf, with its line end.
[[nodiscard]] std::string modelineOf(const Panel& panel);

/// A whole device-tree source with one node for the panel. Limits that are not assumed become triples.
[[nodiscard]] std::string deviceTreeOf(const Panel& panel);

}  // namespace paneldrive
