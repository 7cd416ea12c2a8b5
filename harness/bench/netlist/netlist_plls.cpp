#include "bench/netlist/netlist_plls.h"

#include <algorithm>

#include "base/error.h"

namespace paneldrive {

std::vector<PllRate> findPlls(const BuildPlan& plan, const Netlist& netlist) {
    const Family& family = plan.family();
    const auto netOf = [](const Cell& cell, const std::string& port) {
        return cell.nets.contains(port) ? cell.nets.at(port) : -1;
    };
    std::vector<Cell> plls;
    std::ranges::copy_if(netlist.cells, std::back_inserter(plls),
                         [&](const Cell& cell) { return cell.type.starts_with(family.pllPrefix); });
    if (plls.size() != plan.clocks.plls.size())
        throw Error("--verify simulates only the PHY's PLLs: it has {}, and the netlist has {}",
                    plan.clocks.plls.size(), plls.size());

    std::vector<PllRate> chain;
    int net = netlist.ports.at(plan.referencePort());
    for (const Cell& cell : netlist.cells) {
        if (cell.type == family.inputBufferCell && netOf(cell, "I") == net) net = netOf(cell, "O");
    }
    while (!plls.empty()) {
        const auto next = std::ranges::find_if(plls, [&](const Cell& cell) {
            return plan.clocks.padPll || netOf(cell, family.pllInput) == net;
        });
        if (next == plls.end()) throw Error("--verify cannot simulate the PLL {}", plls.front().name);
        chain.push_back(
            {next->name, family.pllOutputHz(*next, chain.empty() ? plan.board.clockHz : chain.back().hertz)});
        net = netOf(*next, family.pllOutput);
        plls.erase(next);
    }
    return chain;
}

}  // namespace paneldrive
