#pragma once

#include <string>

#include "bench/netlist/verify.h"

namespace paneldrive {

/// What the tools made of a plan. `bitstream` is empty if the layout failed its checks.
struct BuildProducts {
    fs::path folder;
    Netlist synthesised, routed;
    std::string bitstream;
};

struct Verdict {
    std::string stage;  ///< What was simulated: "bitstream", "routed" or "synthesised".
    Result result;
};

/// Simulates the latest stage of a build that can be read back, and checks the pins in its bitstream.
[[nodiscard]] Verdict verifyBuild(const BuildPlan& plan, const BuildProducts& products,
                                  const VerifyOptions& options, const Announce& announce);

}  // namespace paneldrive
