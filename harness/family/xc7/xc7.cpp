// AMD's 7 series, for export only. The ranges and ratings are from the Artix-7's data sheet, DS181.
#include <cmath>

#include "base/text.h"
#include "family/clock_plan.h"
#include "family/xc7/xdc.h"

namespace paneldrive {
namespace {

// The MMCM's ranges at speed grade 1. They make every rate that a faster grade's pins can carry, so the
// dividers never need a faster grade.
constexpr double mmcmLeastDetectorMhz = 10, mmcmMostDetectorMhz = 450;
constexpr double mmcmLeastVcoMhz = 600, mmcmMostVcoMhz = 1200;
constexpr int mmcmLeastMultiplier = 2, mmcmMostMultiplier = 64, mmcmMostOutDivide = 128;
/// The multiplier goes in eighths, so a Pll's `feedback` and `in` are both this many times the MMCM's.
constexpr int mmcmEighths = 8;
/// Vivado is given a period that is rounded to a picosecond, so the search keeps off the ranges' ends.
constexpr double mmcmMargin = 1.001;
constexpr int mmcmCascadeBoost = 8;  // rtl/phy/xc7/pd_xc7_clocks.v

FamilyFacts xc7Facts() {
    std::vector<Part> parts;
    for (const int size : {12, 15, 25, 35, 50, 75, 100, 200})
        parts.push_back({.name = fmt::format("XC7A{}T", size), .slowestGrade = 1, .fastestGrade = 3});
    return {.name = "xc7",
            .title = "a 7-series FPGA",
            .parts = parts,
            .lockMs = 0.2,  // two MMCMs in turn
            .drivesBothWires = true,
            .constraintExtension = "xdc",
            .constrainsCrossings = true,
            // With no buffers added, the reference clock's port leads straight to the MMCM.
            .synthesis = "synth_xilinx -flatten -noiopad -noclkbuf",
            .cellsToLogic = "read_verilog -defer -overwrite +/xilinx/cells_sim.v",
            .flipFlopPrefix = "FD",
            .pllPrefix = "MMCME2",
            .pllInput = "CLKIN1",
            .pllOutput = "CLKOUT0"};
}

/// Whether one MMCM cannot make `hertz`, but could from a faster reference.
bool mmcmFallsShort(double referenceHz, double hertz) {
    const double reachHz = referenceHz * mmcmMostMultiplier;
    const double slowestVcoHz = hertz * std::ceil(mmcmLeastVcoMhz * 1e6 * mmcmMargin / hertz);
    return reachHz < slowestVcoHz && reachHz * mmcmMargin < mmcmMostVcoMhz * 1e6;
}

/// yosys keeps a real parameter as text.
double mmcmParameter(const Cell& mmcm, const std::string& name) {
    if (mmcm.parameters.contains(name)) return mmcm.parameters.at(name);
    if (mmcm.texts.contains(name)) {
        if (const auto number = decimalNumber(trimmed(mmcm.texts.at(name)))) return *number;
    }
    throw Error("an MMCM's {} is not set to a number", name);
}

class Xc7 final : public Family {
public:
    Xc7() : Family(xc7Facts()) {}

    /// The bit clock's global buffer limits a lane. The parallel rate is assumed.
    Ratings ratings(const Fpga& fpga) const override {
        return {fmt::format("an Artix-7 of speed grade {}", fpga.grade),
                fpga.grade == 1 ? 464e6 : 628e6,
                150e6,
                {mmcmLeastDetectorMhz, mmcmMostDetectorMhz}};
    }

    void forEachPlan(const Fpga&, const Panel& panel, double referenceHz,
                     const VisitPlan& visit) const override {
        const int bits = panel.link.isParallel() ? 1 : 7;
        const int mostFeedback = mmcmEighths * mmcmMostMultiplier;
        ClockPlan plan{referenceHz};
        if (mmcmFallsShort(referenceHz, bits * panel.linkClockHz()))
            plan.plls.push_back(
                {referenceHz, mmcmEighths, mostFeedback, 1, mmcmMostMultiplier / mmcmCascadeBoost});
        const double inputHz = plan.plls.empty() ? referenceHz : plan.plls.front().outputHz();
        const int mostDivide =
            std::max(1, static_cast<int>(inputHz / (mmcmLeastDetectorMhz * 1e6 * mmcmMargin)));

        Pll& pll = plan.plls.emplace_back(Pll{inputHz});
        for (pll.in = mmcmEighths; pll.in <= mmcmEighths * mostDivide; pll.in += mmcmEighths) {
            for (pll.feedback = mmcmEighths * mmcmLeastMultiplier; pll.feedback <= mostFeedback;
                 ++pll.feedback) {
                if (!within(pll.vcoHz(), {mmcmLeastVcoMhz * mmcmMargin, mmcmMostVcoMhz / mmcmMargin}))
                    continue;
                for (pll.out = 1; pll.out * bits <= mmcmMostOutDivide; ++pll.out) {
                    plan.linkHz = pll.outputHz() / bits;
                    plan.fastHz = bits == 1 ? 0 : pll.outputHz();
                    visit(plan);
                }
            }
        }
    }

    Parameters phyParameters(const Link&, const ClockPlan& clocks) const override {
        const Pll& pll = clocks.plls.back();
        return {{"REFERENCE_PS", static_cast<int>(std::lround(1e12 / clocks.referenceHz))},
                {"CASCADE", clocks.plls.size() > 1 ? 1 : 0},
                {"IN_DIVIDE", pll.in / mmcmEighths},
                {"FEEDBACK_EIGHTHS", pll.feedback},
                {"OUT_DIVIDE", pll.out}};
    }

    std::optional<std::string> clockCaveat(const Panel& panel, const ClockPlan&) const override {
        return fmt::format(
            "The 7-series PHY has been synthesised and simulated, but not placed or routed, so check "
            "Vivado's timing report.{}",
            panel.link.isParallel() ? "" : " LVDS needs a bank at 2.5 V: a 3.3 V bank cannot drive it.");
    }

    double pllOutputHz(const Cell& pll, double inputHz) const override {
        const double periodNs = mmcmParameter(pll, "CLKIN1_PERIOD");
        if (std::abs(periodNs - 1e9 / inputHz) > 1e-3)
            throw Error("an MMCM's CLKIN1_PERIOD is {} ns, but its input is {}", periodNs,
                        megahertz(inputHz));
        const double multiplier = mmcmParameter(pll, "CLKFBOUT_MULT_F");
        if (multiplier < mmcmLeastMultiplier || multiplier > mmcmMostMultiplier ||
            std::fmod(multiplier * mmcmEighths, 1) != 0) {
            throw Error("an MMCM's multiplier is {}, but must be {} to {} in steps of an eighth", multiplier,
                        mmcmLeastMultiplier, mmcmMostMultiplier);
        }
        const double detector = pllRate("phase detector", inputHz / mmcmParameter(pll, "DIVCLK_DIVIDE"),
                                        {mmcmLeastDetectorMhz, mmcmMostDetectorMhz});
        const double vco = pllRate("VCO", detector * multiplier, {mmcmLeastVcoMhz, mmcmMostVcoMhz});
        return pllRate("output", vco / mmcmParameter(pll, "CLKOUT0_DIVIDE_F"), {4.69, 800});
    }

    std::string clockConstraints(const ClockPlan& clocks) const override { return xdcText(clocks); }

    std::vector<TextFile> constraints(const Design&) const override { throw exportOnly(); }
    Steps steps(const Design&, const Announce&) const override { throw exportOnly(); }
    void checkRouted(const Design&, const Routed&, Layout&) const override { throw exportOnly(); }

private:
    static Error exportOnly() {
        return Error("the 7 series has no place-and-route here: use export --phy xc7, and Vivado");
    }
};

}  // namespace

const Family* xc7() {
    static const Xc7 family;
    return &family;
}

}  // namespace paneldrive
