#include "family/gowin/layout.h"

#include <algorithm>
#include <set>

#include "base/text.h"
#include "family/clock_plan.h"
#include "family/gowin/chips.h"
#include "family/gowin/constraints.h"

namespace paneldrive::gw {
namespace {

std::vector<Cell> cellsOfType(const Routed& routed, std::string_view type) {
    std::vector<Cell> cells;
    std::ranges::copy_if(routed.netlist.cells, std::back_inserter(cells),
                         [&](const Cell& cell) { return cell.type == type; });
    return cells;
}

/// A corner counts as the top or the bottom.
char edgeOfSite(const Die& die, const std::string& site) {
    if (contains(site, "Y0/")) return 'T';
    if (contains(site, fmt::format("Y{}/", die.rows - 1))) return 'B';
    return site.starts_with("X0Y") ? 'L' : 'R';
}

/// nextpnr passes over a constraint whose name it cannot find.
void checkPlaces(const Design& design, const Routed& routed, Layout& layout) {
    const Chip& chip = chipOf(design.fpga.part);
    for (const PackagePin& pin : design.pins) {
        const std::string& site = routed.siteOf(pin.port);
        const std::string type = ioType(design, pin);
        const Cell& buffer = *std::ranges::find(routed.netlist.cells, site, &Cell::site);
        if (site != nextpnrSite(chip.die, chip.pins.at(pin.ball)) ||
            !buffer.attributes.contains("&IO_TYPE=" + type))
            layout.failures.push_back(fmt::format("{} is not on pin {} as {}.", pin.port, pin.ball, type));
    }
}

/// The wires of the net on a cell's port, each with the switch that drives it: "X7Y28/CLK0" by
/// "X7Y28/CLK0/GB10".
std::map<std::string, std::string> routeTo(const Routed& routed, const Cell& cell, const std::string& port) {
    std::map<std::string, std::string> switches;
    if (!cell.nets.contains(port) || !routed.netlist.routes.contains(cell.nets.at(port))) return switches;
    const std::vector<std::string> fields = split(routed.netlist.routes.at(cell.nets.at(port)), ';');
    for (std::size_t n = 0; n + 1 < fields.size(); n += 3) {
        if (!fields[n + 1].empty()) switches[fields[n]] = fields[n + 1];  // the source has none
    }
    return switches;
}

bool isWhollyOnClockWires(const Routed& routed, const Cell& cell, const std::string& port) {
    const auto route = routeTo(routed, cell, port);
    return !route.empty() && std::ranges::all_of(route, [](const auto& step) {
        const std::string& wire = step.first;
        return contains(wire, "CLK") || contains(wire, "/SPINE") || contains(wire, "/GT") ||
               contains(wire, "/GB");
    });
}

/// An I/O register's clock wire is CLK0 on an A site and CLK1 on a B site. GB is a branch of the global
/// network.
bool isClockedFromBranch(const Routed& routed, const Cell& cell) {
    const std::string wire =
        cell.site.substr(0, cell.site.find('/')) + (cell.site.ends_with("AO") ? "/CLK0" : "/CLK1");
    return routeTo(routed, cell, "CLK")[wire].starts_with(wire + "/GB");
}

/// nextpnr's warning that it "failed to route using dedicated routing" does not tell: its second try often
/// does.
void checkLinkClock(const Design& design, const Routed& routed, Layout& layout) {
    const std::vector<Cell> outputs = cellsOfType(routed, design.lvds ? "OVIDEO" : "ODDRC");
    const auto sound = [&](const Cell& cell) {
        return design.lvds ? isWhollyOnClockWires(routed, cell, "PCLK") : isClockedFromBranch(routed, cell);
    };
    if (!outputs.empty() && std::ranges::all_of(outputs, sound)) {
        layout.checked.emplace_back("The link clock reaches every output on the global clock network.");
    } else {
        layout.failures.emplace_back(
            "The link clock does not reach every output on the global clock network. On a GW1NR-9, a lane on "
            "pins 35 and 36 needs another on 37 and 38, or on 39 and 40.");
    }
}

/// nextpnr times nothing on the fast clock.
void checkFastClock(const Design& design, const Routed& routed, Layout& layout) {
    const Chip& chip = chipOf(design.fpga.part);
    const std::vector<Cell> gearboxes = cellsOfType(routed, "OVIDEO");
    std::set<std::string> trees;
    for (const Cell& gearbox : gearboxes)
        trees.insert(gearbox.attributes.contains("IOLOGIC_FCLK") ? gearbox.attributes.at("IOLOGIC_FCLK")
                                                                 : "");
    const auto gates = std::ranges::count_if(cellsOfType(routed, "DHCEN"), [](const Cell& gate) {
        return gate.attributes.contains("DHCEN_USED");
    });
    const std::vector<Cell> dividers = cellsOfType(routed, "CLKDIV");

    if (trees.size() != 1 || !trees.begin()->starts_with("HCLK") ||
        !isWhollyOnClockWires(routed, gearboxes.front(), "FCLK")) {
        layout.failures.emplace_back("The lanes are not all on one fast-clock tree.");
    } else if (gates == 0) {
        layout.failures.emplace_back("The fast clock passes no gate, so the lanes cannot start in step.");
    } else if (dividers.size() != 1 ||
               edgeOfSite(chip.die, dividers.front().site) != edgeOfSite(chip.die, gearboxes.front().site)) {
        layout.failures.emplace_back("The clock divider is not on the lanes' edge of the die.");
    } else {
        layout.checked.push_back(
            fmt::format("The fast clock, {}, reaches the divider and one fast-clock tree through {}. Each "
                        "lane runs at {:.0f} of {} {:.0f} Mb/s.",
                        megahertz(design.clocks.fastHz), gates == 1 ? "one gate" : "separate gates",
                        2 * design.clocks.fastHz / 1e6, chip.die.ratesPublished ? "a rated" : "an assumed",
                        design.fpga.family->ratings(design.fpga).laneRate / 1e6));
    }
}

}  // namespace

void checkPlacesAndClocks(const Design& design, const Routed& routed, Layout& layout) {
    checkPlaces(design, routed, layout);
    checkLinkClock(design, routed, layout);
    if (design.lvds) checkFastClock(design, routed, layout);
    if (contains(routed.netlist.log, "Hold/min time violation"))
        layout.failures.emplace_back("A path misses its hold time. Try another --seed.");
}

}  // namespace paneldrive::gw
