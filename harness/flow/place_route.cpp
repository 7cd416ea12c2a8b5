#include "flow/place_route.h"

#include <algorithm>
#include <nlohmann/json.hpp>

#include "base/error.h"
#include "base/text.h"
#include "flow/constraints.h"
#include "flow/ice40_banks.h"
#include "flow/synthesis.h"

namespace paneldrive {
namespace {

constexpr const char* layoutFile = "pd_layout.txt";
constexpr const char* reportFile = "pd_report.json";
constexpr std::size_t maxOutputBytes = std::size_t{1} << 28;
constexpr double crossingFastClocks = 2;  // rtl/phy/ice40/pd_ice40_lvds.v says why

bool contains(std::string_view text, std::string_view part) { return text.find(part) != std::string::npos; }

/// nextpnr decorates a clock's name as it buffers it: "$glbnet$clk_ref$TRELLIS_IO_IN".
std::string plainClockName(const std::string& net) {
    for (const std::string& part : split(net, '$')) {
        for (const char* name : {"clk_ref", "clk_link", "clk_fast"}) {
            if (part == name || part == fmt::format("{}_", name)) return name;
        }
    }
    return net;
}

void judgeClocks(const BuildPlan& plan, const nlohmann::json& report, Layout& layout) {
    const ClockPlan& clocks = plan.core.clocks;
    std::map<std::string, double> expected{{"clk_ref", clocks.referenceHz}, {"clk_link", clocks.linkHz}};
    if (plan.core.hasFastClock()) expected["clk_fast"] = clocks.fastHz;

    for (const auto& [net, figures] : report.at("fmax").items()) {
        ClockTiming clock{plainClockName(net), figures.at("constraint"), figures.at("achieved")};
        if (const auto known = expected.find(clock.name); known != expected.end()) {
            clock.requiredMhz = known->second / 1e6;  // nextpnr rounds it
            expected.erase(known);
        }
        if (clock.achievedMhz < clock.requiredMhz) {
            layout.failures.push_back(
                fmt::format("{} misses timing: it reaches {:.2f} MHz, and needs {:.2f}.", clock.name,
                            clock.achievedMhz, clock.requiredMhz));
        }
        layout.clocks.push_back(clock);
    }
    for (const auto& entry : expected) layout.failures.push_back(entry.first + " was not timed.");
    std::sort(layout.clocks.begin(), layout.clocks.end(),
              [](const auto& one, const auto& other) { return one.requiredMhz < other.requiredMhz; });
}

void judgeCrossing(const BuildPlan& plan, const nlohmann::json& report, Layout& layout) {
    double worstNs = 0;
    for (const nlohmann::json& path : report.at("critical_paths")) {
        if (!contains(path.at("from").get<std::string>(), "clk_link") ||
            !contains(path.at("to").get<std::string>(), "clk_fast")) {
            continue;
        }
        double total = 0;
        for (const nlohmann::json& step : path.at("path")) total += step.at("delay").get<double>();
        worstNs = std::max(worstNs, total);
    }
    const double limitNs = crossingFastClocks * 1e9 / plan.core.clocks.fastHz;
    const std::string text = fmt::format(
        "The longest path from clk_link to clk_fast is {:.2f} ns; up to {:.2f} is safe at any phase.",
        worstNs, limitNs);
    if (worstNs == 0) layout.failures.emplace_back("nextpnr reported no path from clk_link to clk_fast.");
    if (worstNs > 0) (worstNs <= limitNs ? layout.checked : layout.failures).push_back(text);
}

/// nextpnr takes a C ball for an LVDS output, though only the A and B balls have the driver.
void requireTruePairs(const BuildPlan& plan, const std::vector<std::string>& log) {
    for (const LinkPin& use : plan.pins) {
        if (use.port.empty()) continue;
        const std::size_t bracket = use.port.find('[');
        const int bit = bracket == std::string::npos ? 0 : std::stoi(use.port.substr(bracket + 1));
        const int lane = bit + (use.port.starts_with("lvds_clk") ? plan.panel().link.dataPins() : 0);
        const std::string placed = fmt::format("gen_lane[{}].u_driver' constrained to Bel", lane);
        for (const std::string& line : log) {
            if (!contains(line, placed) || contains(line, "/PIOA'")) continue;
            throw Error("{}: ball {} is not the A ball of a true LVDS pair", oneLine(plan.board.id),
                        use.pin.ball);
        }
    }
}

void judgeEdgeClock(const BuildPlan& plan, const std::string& log, Layout& layout) {
    const std::vector<std::string> lines = split(log, '\n');
    requireTruePairs(plan, lines);
    const auto promoted = std::find_if(lines.begin(), lines.end(), [](const std::string& line) {
        return contains(line, "Promoted") && contains(line, " ECLK");
    });
    if (promoted == lines.end() || contains(log, "general routing will be used")) {
        layout.failures.emplace_back("The edge clock is not wholly on the edge-clock network.");
        return;
    }
    const std::string place = promoted->substr(promoted->rfind("bank"));
    layout.checked.push_back(
        fmt::format("The edge clock, {}, is on the edge-clock network ({}). Each lane runs at {:.0f} of a "
                    "rated {:.0f} Mb/s.",
                    megahertz(plan.core.clocks.fastHz), place.substr(0, place.find('.')),
                    2 * plan.core.clocks.fastHz / 1e6, plan.device.fpga.maxLaneRate() / 1e6));
}

}  // namespace

Layout judgeLayout(const BuildPlan& plan, std::string_view report, const std::string& log) {
    const auto json = nlohmann::json::parse(report);
    Layout layout{.log = log};
    judgeClocks(plan, json, layout);
    if (plan.panel().link.isParallel()) return layout;
    if (plan.family() == Family::Ice40) judgeCrossing(plan, json, layout);
    if (plan.family() == Family::Ecp5) judgeEdgeClock(plan, log, layout);
    return layout;
}

Layout placeAndRoute(const BuildPlan& plan, const Tools& tools, const fs::path& folder, int seed) {
    const bool ecp5 = plan.family() == Family::Ecp5;
    const std::string kind(constraintExtension(plan.family()));
    writeFile(folder / ("pd_board." + kind), pinConstraints(plan) + clockConstraints(plan.core));

    // Paths are relative, because the WebAssembly build has a /tmp of its own.
    // --freq holds any clock that a user's source derives to the link clock's rate.
    std::vector<std::string> arguments{tools.nextpnr,
                                       std::string(plan.device.fpga.part.nextpnrFlag),
                                       "--timing-allow-fail",
                                       "--json=" + std::string(netlistFile),
                                       fmt::format("--{}=pd_board.{}", kind, kind),
                                       fmt::format("--seed={}", seed),
                                       fmt::format("--freq={:.4f}", plan.core.clocks.linkHz / 1e6),
                                       fmt::format("--report={}", reportFile),
                                       fmt::format("--{}={}", ecp5 ? "textcfg" : "asc", layoutFile)};
    std::string package = lowerCase(plan.board.package);
    if (ecp5) {
        for (char& letter : package) letter = static_cast<char>(std::toupper(letter));
        arguments.push_back(fmt::format("--speed={}", plan.device.fpga.speed));
    }
    arguments.push_back("--package=" + package);
    const std::string log = runTool({arguments, folder});
    if (!ecp5) checkIce40Banks(plan, log);
    return judgeLayout(plan, readFile(folder / reportFile, maxOutputBytes), log);
}

std::string packBitstream(Family family, const Tools& tools, const fs::path& folder) {
    std::vector<std::string> arguments{tools.pack, layoutFile, "pd_bitstream"};
    if (family == Family::Ecp5) arguments.emplace_back("--compress");
    runTool({arguments, folder});
    return readFile(folder / "pd_bitstream", maxOutputBytes);
}

}  // namespace paneldrive
