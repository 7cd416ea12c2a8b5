#pragma once

#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

#include "flow/build_plan.h"
#include "flow/tools.h"

namespace paneldrive {

struct ClockTiming {
    std::string name;
    double requiredMhz = 0, achievedMhz = 0;
};

struct Layout {
    std::vector<ClockTiming> clocks;
    std::vector<std::string> checked;   ///< What was confirmed beyond the clocks.
    std::vector<std::string> failures;  ///< Why there must be no bitstream.
    std::string log;
};

/// Places and routes the netlist in `folder`, and judges the result.
[[nodiscard]] Layout placeAndRoute(const BuildPlan& plan, const Tools& tools,
                                   const std::filesystem::path& folder, int seed);

/// Judges what nextpnr wrote: its JSON report and its log.
[[nodiscard]] Layout judgeLayout(const BuildPlan& plan, std::string_view report, const std::string& log);

/// The bitstream of what placeAndRoute() left in `folder`.
[[nodiscard]] std::string packBitstream(Family family, const Tools& tools,
                                        const std::filesystem::path& folder);

}  // namespace paneldrive
