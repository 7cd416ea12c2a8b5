// Plain logic and an ideal PLL. It has no parts and no place-and-route, so no board names it.
#include <cmath>

#include "base/error.h"
#include "family/family.h"

namespace paneldrive {
namespace {

class Generic final : public Family {
public:
    Generic()
        : Family({.name = "generic",
                  .title = "plain logic",
                  .synthesis = "read_verilog -lib pd_cells/IDEAL_PLL.v; synth -flatten",
                  .flipFlopPrefix = "$_DFF",
                  .pllPrefix = "IDEAL_PLL",
                  .pllInput = "CLKIN",
                  .pllOutput = "CLKOUT"}) {}

    Ratings ratings(const Fpga&) const override { return {title, INFINITY, INFINITY, {1, 500}}; }

    void forEachPlan(const Fpga&, const Panel& panel, double referenceHz,
                     const VisitPlan& visit) const override {
        const bool lvds = !panel.link.isParallel();
        const double ratio = lvds ? fastPerLink : 1;
        const auto kilohertz = [](double hertz) { return static_cast<int>(std::lround(hertz / 1e3)); };
        const Pll pll{referenceHz, kilohertz(referenceHz), kilohertz(ratio * panel.linkClockHz())};
        visit({referenceHz, pll.outputHz() / ratio, lvds ? pll.outputHz() : 0, {pll}});
    }

    Parameters phyParameters(const Link&, const ClockPlan& clocks) const override {
        return {{"DIVIDE", clocks.plls.front().in}, {"MULTIPLY", clocks.plls.front().feedback}};
    }

    std::optional<std::string> clockCaveat(const Panel&, const ClockPlan&) const override {
        return "The generic PHY is for simulation: its PLL, IDEAL_PLL, is only a model.";
    }

    double pllOutputHz(const Cell& pll, double inputHz) const override {
        return inputHz * pll.parameters.at("MULTIPLY") / pll.parameters.at("DIVIDE");
    }

    std::string clockConstraints(const ClockPlan&) const override { throw unplaceable(); }
    std::vector<TextFile> constraints(const Design&) const override { throw unplaceable(); }
    Steps steps(const Design&, const Announce&) const override { throw unplaceable(); }
    void checkRouted(const Design&, const Routed&, Layout&) const override { throw unplaceable(); }

private:
    static Error unplaceable() { return Error("the generic family has no place-and-route"); }
};

}  // namespace

const Family* generic() {
    static const Generic family;
    return &family;
}

}  // namespace paneldrive
