#include "generate/crossings.h"

#include <fmt/core.h>

#include <algorithm>

#include "base/lists.h"

namespace paneldrive {

std::string crossingsSdc(const CoreTop& core) {
    struct Crossing {
        const char *from, *to;
        double mostNs;
    };
    constexpr double usersPeriodNs = 10;
    const ClockPlan& clocks = core.clocks;
    const double referenceNs = 1e9 / clocks.referenceHz;
    const double linkNs = 1e9 / clocks.linkHz;
    const double withLinkNs = std::min(linkNs, usersPeriodNs);
    const double withReferenceNs = std::min(referenceNs, usersPeriodNs);

    std::vector<Crossing> crossings{{"clk_ref", "clk_link", std::min(referenceNs, linkNs)},
                                    {"clk_link", "clk_ref", std::min(referenceNs, linkNs)}};
    if (clocks.fastInFabric)
        crossings.push_back({"clk_link", "clk_fast", crossingFastClocks * 1e9 / clocks.fastHz});
    if (core.input == PixelInput::Stream)
        append(crossings, {{"clk_stream", "clk_link", withLinkNs}, {"clk_link", "clk_stream", withLinkNs}});
    if (core.bus != SocBus::None) {
        append(crossings, {{"clk_bus", "clk_link", withLinkNs},
                           {"clk_link", "clk_bus", withLinkNs},
                           {"clk_bus", "clk_ref", withReferenceNs},
                           {"clk_ref", "clk_bus", withReferenceNs}});
    }

    std::string text = fmt::format(
        "# Written by paneldrive, for a tool that times paths between clocks. Do not give it to nextpnr.\n"
        "# Define the clocks first, under these names. Drop the lines for two that are one in your design.\n"
        "# The bits of a Gray count must arrive within a period, so do not add clock groups: they would\n"
        "# override these delays. If a clock of yours has a period under {} ns, put that in its lines.\n",
        usersPeriodNs);
    for (const auto& [from, to, mostNs] : crossings) {
        const std::string path = fmt::format("-from [get_clocks {{{}}}] -to [get_clocks {{{}}}]", from, to);
        text += fmt::format("set_max_delay {0} {1:.3f}\nset_false_path -hold {0}\n", path, mostNs);
    }
    return text;
}

}  // namespace paneldrive
