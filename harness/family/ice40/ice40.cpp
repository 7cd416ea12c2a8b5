// Lattice's iCE40 HX and UltraPlus. The ranges and ratings are from their data sheets.
#include <algorithm>
#include <sstream>

#include "base/lists.h"
#include "base/text.h"
#include "family/clock_plan.h"
#include "family/ice40/bitstream.h"
#include "family/ice40/pll_ranges.h"

namespace paneldrive {
namespace {

constexpr int maxHalvings = 8;
constexpr double ultraPlusGlobalHz = 185e6;

FamilyFacts ice40Facts() {
    return {.name = "ice40",
            .title = "an iCE40",
            .parts = {{"iCE40UP5K", "--up5k", 1},
                      {"iCE40HX1K", "--hx1k", 1},
                      {"iCE40HX4K", "--hx4k"},
                      {"iCE40HX8K", "--hx8k"}},
            .drivesBothWires = true,
            .pairResistors =
                "150 ohm in series with each wire, and then 140 ohm across the pair. From 2.5 V that gives "
                "0.30 V around 1.25 V.",
            .pairNote = "through 150 ohm; 140 ohm across the pair",
            .whileBlank =
                "every pin has a pull-up of up to 128 uA, which would switch the panel and the backlight on. "
                "A pull-down of 4.7 kohm holds an enable at 0.6 V; 10 kohm may reach 1.3 V. The link's pins "
                "leak the same current into the panel, so do not leave a blank board connected.",
            .constraintExtension = "pcf",
            .bitstreamExtension = "bin",
            .synthesis = "synth_ice40",
            .cellsToLogic =
                "techmap -map pd_cells/SB_LUT4.v; "
                "read_verilog -defer -overwrite -DNO_ICE40_DEFAULT_ASSIGNMENTS +/ice40/cells_sim.v",
            .lutsInCell = {{"SB_LUT4", 1}},
            .flipFlopPrefix = "SB_DFF",
            .pllPrefix = "SB_PLL40",
            .pllInput = "REFERENCECLK",
            .pllOutput = "PLLOUTGLOBAL"};
}

bool isUltraPlus(const Part& part) { return part.name.starts_with("iCE40UP"); }

/// Whether the reference clock comes in on the pin whose input the part's one PLL takes over.
bool clockIsOnPllPin(const Fpga& fpga) {
    return isUltraPlus(fpga.part) && fpga.clockBall == (upperCase(fpga.package) == "SG48" ? "35" : "B3");
}

template <typename Visit>
void forEachPll(double inputHz, Visit visit) {
    if (!within(inputHz, icestorm::detectorMhz)) return;
    for (Pll pll{inputHz}; within(pll.detectorHz(), icestorm::detectorMhz); ++pll.in) {
        for (pll.feedback = 1; pll.feedback <= 128; ++pll.feedback) {
            if (!within(pll.vcoHz(), icestorm::vcoMhz)) continue;
            for (pll.out = 2; pll.out <= 64; pll.out *= 2) {
                if (within(pll.outputHz(), icestorm::outputMhz)) visit(pll);
            }
        }
    }
}

void addDividers(Family::Parameters& parameters, const std::string& prefix, const Pll& pll) {
    int filterRange = 1;
    while (filterRange < 6 && pll.detectorHz() >= icestorm::filterRangesMhz.at(filterRange) * 1e6)
        ++filterRange;
    append(parameters, {{prefix + "IN_DIVIDE", pll.in},
                        {prefix + "FEEDBACK_DIVIDE", pll.feedback},
                        {prefix + "OUT_DIVIDE", pll.out},
                        {prefix + "FILTER_RANGE", filterRange}});
}

/// Each edge of an HX is a bank, but the SPI pins, in the bottom edge's last two tiles, have their own. An
/// UltraPlus has one bank along the top, and two along the bottom.
std::string bankOf(const Part& part, const std::string& site) {
    int x = 0;
    int y = 0;
    if (!((std::istringstream(site).ignore(1) >> x).ignore(2) >> y))  // X33/Y5/io0
        throw Error("nextpnr's site '{}' is in no known bank", site);
    if (isUltraPlus(part)) return y != 0 ? "bank 0" : x < 11 ? "bank 2" : "bank 1";
    const bool small = part.name == "iCE40HX1K";
    if (y == 0) return x >= (small ? 11 : 30) ? "the SPI bank" : "bank 2";
    if (x == 0) return "bank 3";
    return x == (small ? 13 : 33) ? "bank 1" : "bank 0";
}

/// nextpnr-ice40 knows no voltages.
void requireOneSupplyPerBank(const Design& design, const Routed& routed) {
    std::map<std::string, PackagePin> firstInBank;
    for (const PackagePin& pin : design.pins) {
        const std::string bank = bankOf(design.fpga.part, routed.siteOf(pin.port));
        const PackagePin& first = firstInBank.try_emplace(bank, pin).first->second;
        if (first.volts == pin.volts) continue;
        throw Error(
            "{}: {} has one supply, but ball {} ({}) needs {} V and ball {} ({}) {} V. Move a pin, or "
            "correct its {}",
            design.board, bank, first.ball, first.port, first.volts, pin.ball, pin.port, pin.volts,
            design.lvds ? "lvds_volts" : "volts");
    }
}

void checkCrossing(const Design& design, const Routed& routed, Layout& layout) {
    double worstNs = 0;
    for (const CriticalPath& path : routed.paths) {
        if (contains(path.from, "clk_link") && contains(path.to, "clk_fast"))
            worstNs = std::max(worstNs, path.ns);
    }
    const double limitNs = crossingFastClocks * 1e9 / design.clocks.fastHz;
    const std::string text = fmt::format(
        "The longest path from clk_link to clk_fast is {:.2f} ns; up to {:.2f} is safe at any phase.",
        worstNs, limitNs);
    if (worstNs == 0) layout.failures.emplace_back("nextpnr reported no path from clk_link to clk_fast.");
    if (worstNs > 0) (worstNs <= limitNs ? layout.checked : layout.failures).push_back(text);
}

class Ice40 final : public Family {
public:
    Ice40() : Family(ice40Facts()) {}

    Ratings ratings(const Fpga& fpga) const override {
        constexpr double fastestOutputHz = 250e6;  // a lane sends a bit on each of its edges
        if (isUltraPlus(fpga.part))
            return {"an iCE40 UltraPlus", 0, ultraPlusGlobalHz, icestorm::detectorMhz, 39e6};
        return {"an iCE40 HX", 2 * fastestOutputHz, fastestOutputHz, icestorm::detectorMhz};
    }

    void forEachPlan(const Fpga& fpga, const Panel& panel, double referenceHz,
                     const VisitPlan& visit) const override {
        const bool lvds = !panel.link.isParallel();
        if (lvds && fpga.part.plls < 2)
            throw Error("LVDS on an iCE40 takes two PLLs, and the {} has one", fpga.part.name);
        forEachPll(referenceHz, [&](const Pll& first) {
            const double hertz = first.outputHz();
            if (isUltraPlus(fpga.part) && hertz > ultraPlusGlobalHz) return;
            if (!lvds) {
                for (int halvings = 1; halvings <= maxHalvings; ++halvings)
                    visit({referenceHz,
                           hertz / (1 << halvings),
                           hertz,
                           {first},
                           true,
                           clockIsOnPllPin(fpga),
                           halvings});
                return;
            }
            forEachPll(hertz, [&](const Pll& second) {
                if (2 * second.feedback == 7 * second.in * second.out)
                    visit({referenceHz, hertz, second.outputHz(), {first, second}, true});
            });
        });
    }

    Parameters phyParameters(const Link& link, const ClockPlan& clocks) const override {
        // In bypass, a parallel link's clock is the reference clock, halved as often.
        Parameters parameters{{"STEP_W", std::max(stepWidth(clocks), 3 + clocks.halvings)}};
        addDividers(parameters, "", clocks.plls.front());
        if (link.isParallel()) {
            parameters.emplace_back("HALVINGS", clocks.halvings);
        } else {
            addDividers(parameters, "FAST_", clocks.plls.back());
        }
        return parameters;
    }

    std::optional<std::string> clockCaveat(const Panel& panel, const ClockPlan& clocks) const override {
        if (panel.link.isParallel()) return std::nullopt;
        const bool fast = clocks.fastHz > 175e6;
        const double periodNs = 1e9 / clocks.fastHz;
        std::string text = fmt::format(
            "Lattice's PLL duty limits ({} %) do not guarantee the LVDS eye at this speed: every other edge "
            "of a {:.2f} ns bit may move by {:.2f} ns",
            fast ? "35 to 65" : "40 to 50", periodNs / 2, periodNs * (fast ? 0.15 : 0.10));
        if (const auto setup = panel.limits.setupPs.min)
            text += fmt::format(", and the panel leaves {:.2f} ns", periodNs / 4 - *setup / 1e3);
        return text + ".";
    }

    double pllOutputHz(const Cell& pll, double inputHz) const override {
        const auto& set = pll.parameters;
        const double detector =
            pllRate("phase detector", inputHz / (set.at("DIVR") + 1), icestorm::detectorMhz);
        const double vco = pllRate("VCO", detector * (set.at("DIVF") + 1), icestorm::vcoMhz);
        return pllRate("output", vco / (1 << set.at("DIVQ")), icestorm::outputMhz);
    }

    std::string clockConstraints(const ClockPlan& clocks) const override {
        std::string text;
        for (const auto& [net, hertz] : clocks.timed())
            text += fmt::format("set_frequency {} {:.4f}\n", net, hertz / 1e6);
        return text;
    }

    std::vector<TextFile> constraints(const Design& design) const override {
        std::string text;
        for (const PackagePin& pin : design.pins) {
            const char* pullUp = pin.pull == PackagePin::Pull::Up ? "yes" : "no";
            text += fmt::format("set_io -pullup {} {} {}\n", pullUp, pin.port, pin.ball);
        }
        return {{"pd_board.pcf", text + clockConstraints(design.clocks)}};
    }

    Steps steps(const Design& design, const Announce&) const override {
        const Fpga& fpga = design.fpga;
        requireProgram("nextpnr-ice40", "nextpnr-ice40");
        requireProgram("icepack", "fpga-icestorm");
        Steps steps{{"nextpnr-ice40", fpga.part.nextpnrFlag, "--package=" + lowerCase(fpga.package),
                     "--pcf=pd_board.pcf", "--asc=" + Steps::layout},
                    {"icepack", Steps::layout, Steps::bitstream}};
        // Its slow logic leaves little margin, which a poor seed can use up.
        if (isUltraPlus(fpga.part)) steps.placeAndRoute.emplace_back("--opt-timing");
        return steps;
    }

    void checkRouted(const Design& design, const Routed& routed, Layout& layout) const override {
        requireOneSupplyPerBank(design, routed);
        if (design.lvds) checkCrossing(design, routed, layout);
    }

    bool isBitstream(std::string_view start) const override { return icestorm::isBitstream(start); }

    Package unpack(const std::string& bitstream, const std::vector<Fpga>& fpgas,
                   const Announce&) const override {
        return icestorm::unpack(bitstream, fpgas);
    }
};

}  // namespace

const Family* ice40() {
    static const Ice40 family;
    return &family;
}

}  // namespace paneldrive
