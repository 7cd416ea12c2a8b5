#include "netlist/oscillators.h"

#include <algorithm>

#include "base/error.h"

namespace paneldrive {
namespace {

double ranged(const char* what, double hertz, double leastMhz, double mostMhz) {
    if (hertz > leastMhz * 1e6 - 1 && hertz < mostMhz * 1e6 + 1) return hertz;
    throw Error("a PLL's {} runs at {}, outside {} to {} MHz", what, megahertz(hertz), leastMhz, mostMhz);
}

double outputHz(const Cell& cell, double inputHz) {
    const auto& set = cell.parameters;
    if (cell.type == "EHXPLLL") {
        const double detector = ranged("phase detector", inputHz / set.at("CLKI_DIV"), 10, 400);
        const double vco = ranged("VCO", detector * set.at("CLKFB_DIV") * set.at("CLKOP_DIV"), 400, 800);
        return ranged("output", vco / set.at("CLKOS_DIV"), 3.125, 400);
    }
    const double detector = ranged("phase detector", inputHz / (set.at("DIVR") + 1), 10, 133);
    const double vco = ranged("VCO", detector * (set.at("DIVF") + 1), 533, 1066);
    return ranged("output", vco / (1 << set.at("DIVQ")), 16, 275);
}

int netOf(const Cell& cell, const char* ecp5Port, const char* ice40Port) {
    const auto found = cell.nets.find(cell.type == "EHXPLLL" ? ecp5Port : ice40Port);
    return found == cell.nets.end() ? -1 : found->second;
}

}  // namespace

std::vector<Oscillator> findOscillators(const Netlist& netlist, double referenceHz) {
    std::vector<Cell> plls;
    std::copy_if(netlist.cells.begin(), netlist.cells.end(), std::back_inserter(plls), [](const Cell& cell) {
        return cell.type == "EHXPLLL" || cell.type.starts_with("SB_PLL40");
    });

    std::vector<Oscillator> chain;
    for (int net = netlist.referenceNet; !plls.empty();) {
        const auto next = std::find_if(plls.begin(), plls.end(), [&](const Cell& cell) {
            return cell.name.starts_with("u_display.") && netOf(cell, "CLKI", "REFERENCECLK") == net;
        });
        if (next == plls.end()) throw Error("--verify cannot simulate the PLL {}", plls.front().name);
        chain.push_back({next->name, outputHz(*next, chain.empty() ? referenceHz : chain.back().hertz)});
        net = netOf(*next, "CLKOS", "PLLOUTGLOBAL");
        plls.erase(next);
    }
    return chain;
}

}  // namespace paneldrive
