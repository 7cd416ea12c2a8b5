#pragma once

#include "import/device_tree_nodes.h"
#include "import/source.h"

namespace paneldrive::dts {

/// Reads the link's kind, mapping and channels from the panel's node and from the nodes that drive it. Throws
/// a Fault.
void readLink(const Node& panel, SourceTiming& timing);

/// The name of one of Linux's media bus formats, or else its number as text.
[[nodiscard]] std::string busFormatName(std::int64_t code);

/// Takes the mapping from a bus format's name, and the link's kind too if that is not known yet.
void takeBusFormat(const std::string& name, SourceTiming& timing);

/// Whether the node is an HDMI or DVI output, or says that it describes a monitor on one.
[[nodiscard]] bool isForMonitor(const Node& panel);

}  // namespace paneldrive::dts
