#pragma once

#include "import/device_tree_nodes.h"
#include "import/source.h"

namespace paneldrive::dts {

/// Reads the link's kind, mapping and channels from the panel's node and from the nodes that drive it. Throws
/// a Fault.
void readLink(const Node& panel, SourceTiming& timing);

/// Whether the node is an HDMI or DVI output, or says that it describes a monitor on one.
[[nodiscard]] bool isForMonitor(const Node& panel);

}  // namespace paneldrive::dts
