// Lattice's ECP5. The ranges and ratings are from its data sheet.
#include <cmath>

#include "base/text.h"
#include "family/clock_plan.h"
#include "family/ecp5/bitstream.h"
#include "family/ecp5/pll_ranges.h"

namespace paneldrive {
namespace {

FamilyFacts ecp5Facts() {
    return {
        .name = "ecp5",
        .title = "an ECP5",
        .parts = {{"LFE5U-12F", "--12k", 2, 6, 8},
                  {"LFE5U-25F", "--25k", 2, 6, 8},
                  {"LFE5U-45F", "--45k", 4, 6, 8},
                  {"LFE5U-85F", "--85k", 4, 6, 8},
                  {"LFE5UM-25F", "--um-25k", 2, 6, 8},
                  {"LFE5UM-45F", "--um-45k", 4, 6, 8},
                  {"LFE5UM-85F", "--um-85k", 4, 6, 8},
                  {"LFE5UM5G-25F", "--um5g-25k", 2, 8, 8},
                  {"LFE5UM5G-45F", "--um5g-45k", 4, 8, 8},
                  {"LFE5UM5G-85F", "--um5g-85k", 4, 8, 8}},
        .lockMs = 15,
        .hasPullDowns = true,
        .whileBlank =
            "its pins have only a weak pull-down. The 4.7 kohm pull-downs hold the enables low then, and "
            "while the board is off.",
        .constraintExtension = "lpf",
        .bitstreamExtension = "bit",
        .synthesis = "synth_ecp5 -nowidelut",  // wide multiplexers double the LUTs here, and gain no speed
        .cellsToLogic = "techmap -map pd_cells/LUT4.v; read_verilog -defer -overwrite +/ecp5/cells_sim.v",
        .lutsInCell = {{"LUT4", 1}, {"CCU2C", 2}},
        .flipFlopPrefix = "TRELLIS_FF",
        .pllPrefix = "EHXPLLL",
        .pllInput = "CLKI",
        .pllOutput = "CLKOS",
        .gearboxCell = "ODDR71B"};
}

std::string lpfLines(const Design& design, const PackagePin& pin) {
    std::string type = fmt::format("LVCMOS{}", std::lround(10 * pin.volts));
    // Fast edges ring on a cable, so only a fast clock gets them.
    if (pin.link && design.clocks.linkHz > 50e6) type += " SLEWRATE=FAST";
    if (pin.link && design.lvds) type = "LVDS";
    using enum PackagePin::Pull;
    const char* pull = pin.pull == Up ? "UP" : pin.pull == Down ? "DOWN" : "NONE";
    return fmt::format("LOCATE COMP \"{0}\" SITE \"{1}\";\nIOBUF PORT \"{0}\" IO_TYPE={2} PULLMODE={3};\n",
                       pin.port, pin.ball, type, pull);
}

/// nextpnr takes a C ball for an LVDS output, though only the A and B balls have the driver.
void requireTruePairs(const Design& design, const Routed& routed) {
    for (const PackagePin& pin : design.pins) {
        if (pin.link && !routed.siteOf(pin.port).ends_with("/PIOA"))
            throw Error("{}: ball {} is not the A ball of a true LVDS pair", design.board, pin.ball);
    }
}

class Ecp5 final : public Family {
public:
    Ecp5() : Family(ecp5Facts()) {}

    Ratings ratings(const Fpga& fpga) const override {
        const double laneRate = fpga.grade == 6 ? 525e6 : fpga.grade == 7 ? 620e6 : 756e6;
        return {fmt::format("an ECP5 of speed grade {}", fpga.grade), laneRate, 150e6, trellis::detectorMhz};
    }

    void forEachPlan(const Fpga&, const Panel& panel, double referenceHz,
                     const VisitPlan& visit) const override {
        const bool lvds = !panel.link.isParallel();
        for (Pll pll{referenceHz}; within(pll.detectorHz(), trellis::detectorMhz); ++pll.in) {
            for (pll.feedback = 1;
                 pll.feedback <= 80 && within(pll.detectorHz() * pll.feedback, trellis::detectorMhz);
                 ++pll.feedback) {
                for (pll.loop = 1; pll.loop <= 80; ++pll.loop) {
                    if (!within(pll.vcoHz(), trellis::vcoMhz)) continue;
                    for (pll.out = 1; pll.out <= 128; ++pll.out) {
                        const double hertz = pll.outputHz();
                        if (within(hertz, trellis::outputMhz))
                            visit({referenceHz, lvds ? hertz / fastPerLink : hertz, lvds ? hertz : 0, {pll}});
                    }
                }
            }
        }
    }

    Parameters phyParameters(const Link& link, const ClockPlan& clocks) const override {
        const Pll& pll = clocks.plls.front();
        Parameters parameters{{"IN_DIVIDE", pll.in},
                              {"FEEDBACK_DIVIDE", pll.feedback},
                              {"LOOP_DIVIDE", pll.loop},
                              {"OUT_DIVIDE", pll.out}};
        if (!link.isParallel()) parameters.emplace_back("STEP_W", stepWidth(clocks));
        return parameters;
    }

    std::optional<std::string> clockCaveat(const Panel& panel, const ClockPlan&) const override {
        const Range& duty = panel.limits.dutyPercent;
        if (!panel.link.isParallel() || (duty.admits(45) && duty.admits(55))) return std::nullopt;
        return fmt::format("The PLL's duty is 45 to 55 %, and the panel asks for {} %.", duty.text());
    }

    double pllOutputHz(const Cell& pll, double inputHz) const override {
        const auto& set = pll.parameters;
        const double detector = pllRate("phase detector", inputHz / set.at("CLKI_DIV"), trellis::detectorMhz);
        const double vco =
            pllRate("VCO", detector * set.at("CLKFB_DIV") * set.at("CLKOP_DIV"), trellis::vcoMhz);
        return pllRate("output", vco / set.at("CLKOS_DIV"), trellis::outputMhz);
    }

    std::string clockConstraints(const ClockPlan& clocks) const override {
        std::string text;
        for (const auto& [net, hertz] : clocks.timed())
            text += fmt::format("FREQUENCY NET \"{}\" {:.4f} MHZ;\n", net, hertz / 1e6);
        return text;
    }

    std::vector<TextFile> constraints(const Design& design) const override {
        std::string text;
        for (const PackagePin& pin : design.pins) text += lpfLines(design, pin);
        return {{"pd_board.lpf", text + clockConstraints(design.clocks)}};
    }

    Steps steps(const Design& design, const Announce& announce) const override {
        const Fpga& fpga = design.fpga;
        const std::vector<std::string> tools =
            findOrInstall({"nextpnr-ecp5", "ecppack"}, trellis::wheel(), announce);
        return {{tools[0], fpga.part.nextpnrFlag, fmt::format("--speed={}", fpga.grade),
                 "--package=" + upperCase(fpga.package), "--lpf=pd_board.lpf", "--textcfg=" + Steps::layout},
                {tools[1], Steps::layout, Steps::bitstream, "--compress"}};
    }

    void checkRouted(const Design& design, const Routed& routed, Layout& layout) const override {
        if (!design.lvds) return;
        requireTruePairs(design, routed);
        std::string place;
        for (const std::string& line : split(routed.netlist.log, '\n')) {
            if (place.empty() && contains(line, "Promoted") && contains(line, " ECLK"))
                place = line.substr(line.rfind("bank"));
        }
        if (place.empty() || contains(routed.netlist.log, "general routing will be used")) {
            layout.failures.emplace_back("The edge clock is not wholly on the edge-clock network.");
            return;
        }
        layout.checked.push_back(
            fmt::format("The edge clock, {}, is on the edge-clock network ({}). Each lane runs at {:.0f} of "
                        "a rated {:.0f} Mb/s.",
                        megahertz(design.clocks.fastHz), place.substr(0, place.find('.')),
                        2 * design.clocks.fastHz / 1e6, ratings(design.fpga).laneRate / 1e6));
    }

    bool isBitstream(std::string_view start) const override { return trellis::isBitstream(start); }

    Package unpack(const std::string& bitstream, const std::vector<Fpga>& fpgas,
                   const Announce& announce) const override {
        return trellis::unpack(bitstream, fpgas, announce);
    }
};

}  // namespace

const Family* ecp5() {
    static const Ecp5 family;
    return &family;
}

}  // namespace paneldrive
