#pragma once

#include "generate/core_top.h"

namespace paneldrive {

/// The ports that carry the link: pins, or with LVDS and no PHY, words.
[[nodiscard]] std::vector<Port> linkPorts(const CoreTop& core);

/// The part of a core's top that joins the core's outputs to linkPorts(), through its PHY if it has one.
/// It reads the wires `words`, `clock_words`, `bus`, `de`, `hs`, `vs` and `link_en`, and drives `link_ready`.
[[nodiscard]] std::string linkBinding(const CoreTop& core);

}  // namespace paneldrive
