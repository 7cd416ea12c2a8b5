#pragma once

#include <functional>
#include <string>

#include "base/process.h"
#include "flow/fpga.h"

namespace paneldrive {

struct Tools {
    std::string nextpnr, pack;
};

/// Tells the user something before it happens.
using Announce = std::function<void(const std::string&)>;

/// The family's tools. Where no ECP5 ones are on PATH, it first installs a pinned build in cacheFolder().
[[nodiscard]] Tools findTools(Family family, const Announce& announce);

/// Runs a tool and returns all that it printed, or throws an Error with the lines that say why it failed.
std::string runTool(const Invocation& invocation);

}  // namespace paneldrive
