#include "flow/phy_text.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "base/text.h"

namespace paneldrive {
namespace {

using std::to_string;

/// The reference clock's count for a step of at least eight link clocks, as a power of two.
std::string stepWidth(const ClockPlan& clocks) {
    return to_string(3 +
                     std::max(0, static_cast<int>(std::ceil(std::log2(clocks.referenceHz / clocks.linkHz)))));
}

/// The core keeps four lanes a channel, whether or not the panel has a fourth.
std::string dataWords(const Link& link) {
    const int bits = 7 * link.lanesPerChannel();
    const std::string first = fmt::format("words[{}:0]", bits - 1);
    return link.channels == 1 ? first : fmt::format("words[{}:28], {}", 28 + bits - 1, first);
}

std::string clockWords(const Link& link) { return fmt::format("clock_words[{}:0]", 7 * link.channels - 1); }

Bindings lvdsPorts(const Link& link) {
    return {{"clk_fast", "clk_fast"},
            {"clk_link", "clk_link"},
            {"i_words", fmt::format("{{{}, {}}}", clockWords(link), dataWords(link))},
            {"o_lanes", "{lvds_clk, lvds_data}"}};
}

std::string ttlInputs(const Link& link) {
    return fmt::format("{{{}de, bus[{}:0]}}", link.deOnly ? "" : "vs, hs, ", link.dataPins() - 1);
}

std::string parallelPins(const Link& link) {
    return fmt::format("{{{}ttl_de, ttl_data}}", link.deOnly ? "" : "ttl_vs, ttl_hs, ");
}

Bindings ttlPorts(const Link& link) {
    return {{"clk_link", "clk_link"},
            {"rst", "link_rst"},
            {"i_bus", ttlInputs(link)},
            {"o_bus", parallelPins(link)},
            {"o_clk", "ttl_clk"}};
}

Bindings phyParameters(const Link& link) {
    if (!link.isParallel()) return {{"LANES", to_string(link.dataPins() + link.channels)}};
    return {{"WIDTH", to_string(link.dataPins() + (link.deOnly ? 1 : 3))},
            {"LATCH_RISING", link.latchRising ? "1" : "0"}};
}

std::string pllComment(const Pll& pll) {
    return fmt::format("    // {} to {}, with the VCO at {}.\n", megahertz(pll.inputHz),
                       megahertz(pll.outputHz()), megahertz(pll.vcoHz()));
}

Bindings pllParameters(const Pll& pll) {
    return {{"IN_DIVIDE", to_string(pll.in)},
            {"FEEDBACK_DIVIDE", to_string(pll.feedback)},
            {"OUT_DIVIDE", to_string(pll.out)}};
}

std::string withoutPhy(const Link& link) {
    std::string text = "    assign o_link_en  = link_en;\n    assign link_ready = i_link_ready;\n";
    if (!link.isParallel()) {
        return text + fmt::format("    assign o_lvds_data  = {{{}}};\n    assign o_lvds_clock = {};\n",
                                  dataWords(link), clockWords(link));
    }
    return text + fmt::format("    assign {} = {};\n", parallelPins(link), ttlInputs(link)) +
           instanceText("pd_ttl_clock", "u_clock", {},
                        {{"clk", "clk_link"},
                         {"rst", "link_rst"},
                         {"i_latch_rising", link.latchRising ? "1'b1" : "1'b0"},
                         {"o_clk", "ttl_clk"}});
}

std::string ecp5Phy(const Link& link, const ClockPlan& clocks) {
    const Pll& pll = clocks.plls.front();
    Bindings dividers = pllParameters(pll);
    dividers.emplace_back("LOOP_DIVIDE", to_string(pll.loop));
    const auto pllTo = [&](const char* clock, const char* locked) {
        return pllComment(pll) +
               instanceText(
                   "pd_ecp5_pll", "u_pll", dividers,
                   {{"clk_ref", "clk_ref"}, {"i_enable", "link_en"}, {"o_clk", clock}, {"o_locked", locked}});
    };
    Bindings parameters = phyParameters(link);
    if (link.isParallel())
        return pllTo("clk_link", "link_ready") +
               instanceText("pd_ecp5_ttl", "u_phy", parameters, ttlPorts(link));

    parameters.emplace_back("STEP_W", stepWidth(clocks));
    Bindings ports = lvdsPorts(link);
    ports.insert(ports.end(), {{"clk_ref", "clk_ref"}, {"i_locked", "locked"}, {"o_ready", "link_ready"}});
    return "    wire clk_fast, locked;\n" + pllTo("clk_fast", "locked") +
           instanceText("pd_ecp5_lvds", "u_phy", parameters, ports);
}

std::string ice40Pll(const Pll& pll, const char* name, Bindings ports) {
    int filterRange = 1;
    for (const int megahertz : {17, 26, 44, 66, 101})
        filterRange += pll.detectorHz() >= megahertz * 1e6 ? 1 : 0;
    Bindings parameters = pllParameters(pll);
    parameters.emplace_back("FILTER_RANGE", to_string(filterRange));
    ports.emplace_back("i_bypass", "bypass");
    return pllComment(pll) + instanceText("pd_ice40_pll", name, parameters, ports);
}

std::string ice40Phy(const Link& link, const ClockPlan& clocks) {
    // In bypass, a TTL link clock is the reference clock divided.
    const std::string steps = link.isParallel()
                                  ? to_string(std::max(std::stoi(stepWidth(clocks)), 3 + clocks.halvings))
                                  : stepWidth(clocks);
    std::string text =
        "    wire run, bypass;\n" +
        instanceText("pd_ice40_stop", "u_stop", {{"STEP_W", steps}},
                     {{"clk", "clk_ref"}, {"i_enable", "link_en"}, {"o_run", "run"}, {"o_bypass", "bypass"}});
    Bindings parameters = phyParameters(link);
    if (link.isParallel()) {
        parameters.emplace_back("HALVINGS", to_string(clocks.halvings));
        Bindings ports = ttlPorts(link);
        ports.emplace_back("clk_fast", "clk_fast");
        return text +
               ice40Pll(clocks.plls.front(), "u_pll",
                        {{"clk_in", "clk_ref"},
                         {"i_run", "run"},
                         {"o_clk", "clk_fast"},
                         {"o_locked", "link_ready"}}) +
               instanceText("pd_ice40_ttl", "u_phy", parameters, ports);
    }
    Bindings ports = lvdsPorts(link);
    ports.insert(ports.end(), {{"o_lanes_n", "{lvds_clk_n, lvds_data_n}"}, {"rst", "link_rst"}});
    return text +
           "    wire link_locked, fast_locked;\n    assign link_ready = link_locked && fast_locked;\n" +
           ice40Pll(clocks.plls.front(), "u_link_pll",
                    {{"clk_in", "clk_ref"},
                     {"i_run", "run"},
                     {"o_clk", "clk_link"},
                     {"o_locked", "link_locked"}}) +
           ice40Pll(clocks.plls.back(), "u_fast_pll",
                    {{"clk_in", "clk_link"},
                     {"i_run", "link_locked || bypass"},
                     {"o_clk", "clk_fast"},
                     {"o_locked", "fast_locked"}}) +
           instanceText("pd_ice40_lvds", "u_phy", parameters, ports);
}

}  // namespace

std::string phyText(const CoreTop& core) {
    const Link& link = core.panel.link;
    if (!core.phy) return withoutPhy(link);
    return core.phy == Family::Ecp5 ? ecp5Phy(link, core.clocks) : ice40Phy(link, core.clocks);
}

}  // namespace paneldrive
