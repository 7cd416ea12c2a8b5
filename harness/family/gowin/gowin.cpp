// Gowin's GW1N and GW2A, through nextpnr-himbaechel and Apicula.
#include "base/lists.h"
#include "family/gowin/bitstream.h"
#include "family/gowin/chips.h"
#include "family/gowin/constraints.h"
#include "family/gowin/layout.h"
#include "family/gowin/pins.h"
#include "family/gowin/pll.h"
#include "family/gowin/routed_logic.h"

namespace paneldrive {
namespace {

// synth_gowin, with two of its steps replaced.
constexpr const char* synthesisScript = R"(# yosys 0.23 lacks these cells.
read_verilog -lib pd_cells/CLKDIV.v pd_cells/DHCEN.v pd_cells/OVIDEO.v pd_cells/SDPB.v pd_cells/TLVDS_TBUF.v
synth_gowin -top pd_board_top -run :coarse
# Multipliers stay in logic, because nextpnr does not time a path through a DSP block.
proc; flatten; tribuf -logic; deminout; synth -run coarse
# yosys 0.23 gets some comparisons wrong.
techmap -max_iter 1 -map pd_cells/compare.map
# nextpnr does not take the block RAM that yosys 0.23 makes.
memory_libmap -lib +/gowin/lutrams.txt -lib pd_cells/block_ram.txt
techmap -map pd_cells/block_ram.map
synth_gowin -nobram -nowidelut -run map_ram:)";

FamilyFacts gowinFacts() {
    return {
        .name = "gowin",
        .title = "a Gowin FPGA",
        .parts = mapped(gw::chips(), &gw::Chip::part),
        .lvdsVolts = {2.5, 3.3},
        .hasPullDowns = true,
        .drivesBothWires = true,
        .whileBlank =
            "every pin has a pull-up of up to 150 uA, which would switch the panel and the backlight on. A "
            "pull-down of 4.7 kohm holds an enable at 0.7 V; 10 kohm may reach 1.5 V. The link's pins leak "
            "the same current into the panel, so do not leave a blank board connected.",
        .constraintExtension = "sdc",
        .bitstreamExtension = "fs",
        .whyNoReadBack =
            "gowin_unpack's Verilog does not simulate, so the logic in a Gowin bitstream cannot be read "
            "back. build --verify simulates nextpnr's routed netlist instead; for a design of your own, "
            "check a waveform",
        .synthesis = synthesisScript,
        .cellsToLogic = "read_verilog -defer -overwrite +/gowin/cells_sim.v",
        .lutsInCell = {{"LUT1", 1}, {"LUT2", 1}, {"LUT3", 1}, {"LUT4", 1}, {"ALU", 1}},
        .flipFlopPrefix = "DFF",
        .pllPrefix = "rPLL",
        .pllInput = "CLKIN",
        .pllOutput = "CLKOUT",
        .gearboxCell = "OVIDEO",
        .inputBufferCell = "IBUF"};
}

class Gowin final : public Family {
public:
    Gowin() : Family(gowinFacts()) {}

    Ratings ratings(const Fpga& fpga) const override {
        const gw::Die& die = gw::chipOf(fpga.part).die;
        return {"a " + fpga.part.name, 1000e6, 150e6, die.detector, die.logicHz};
    }

    void forEachPlan(const Fpga& fpga, const Panel& panel, double referenceHz,
                     const VisitPlan& visit) const override {
        gw::forEachPlan(fpga.part, !panel.link.isParallel(), referenceHz, visit);
    }

    Parameters phyParameters(const Link& link, const ClockPlan& clocks) const override {
        return gw::phyParameters(!link.isParallel(), clocks);
    }

    std::optional<std::string> clockCaveat(const Panel& panel, const ClockPlan& clocks) const override {
        const Range& duty = panel.limits.dutyPercent;
        if (panel.link.isParallel()) {
            if (duty.admits(45) && duty.admits(55)) return std::nullopt;
            return fmt::format("The PLL's duty is assumed to be 45 to 55 %, and the panel asks for {} %.",
                               duty.text());
        }
        if (gw::chipOf(clocks.part).die.ratesPublished) return std::nullopt;
        return fmt::format("The {}'s LVDS rating is assumed to be the GW1NR-9's: its data sheet gives none.",
                           clocks.part.name);
    }

    double pllOutputHz(const Cell& pll, double inputHz) const override {
        return gw::pllOutputHz(pll, inputHz);
    }

    void checkPins(const Design& design) const override { gw::requireSoundPins(design); }

    std::string clockConstraints(const ClockPlan& clocks) const override { return gw::exportSdc(clocks); }

    std::vector<TextFile> constraints(const Design& design) const override {
        return {{"pd_board.cst", gw::cstText(design)}, {"pd_board.sdc", gw::buildSdc(design.clocks)}};
    }

    Steps steps(const Design& design, const Announce& announce) const override {
        const std::vector<std::string> tools =
            findOrInstall({"nextpnr-himbaechel", "gowin_pack"}, gw::wheel(), announce);
        const std::string die(gw::chipOf(design.fpga.part).die.database);
        Steps steps{{tools[0], "--device=" + gw::partNumber(design.fpga), "--vopt=family=" + die,
                     "--vopt=cst=pd_board.cst", "--sdc=pd_board.sdc"},
                    {tools[1], "--device=" + die, "--output=" + Steps::bitstream, routedFile}};
        for (const std::string& option : gw::dualPurposeOptions(design)) steps.pack.push_back("--" + option);
        return steps;
    }

    void checkRouted(const Design& design, const Routed& routed, Layout& layout) const override {
        gw::checkPlacesAndClocks(design, routed, layout);
    }

    bool isBitstream(std::string_view start) const override { return gw::isBitstream(start); }

    Package unpack(const std::string& bitstream, const std::vector<Fpga>& fpgas,
                   const Announce& announce) const override {
        return gw::unpack(bitstream, fpgas.front(), announce);
    }

    Tracer routedTracer(const Fpga& fpga, const Netlist& routed) const override {
        return gw::routedTracer(fpga, routed);
    }
};

}  // namespace

const Family* gowin() {
    static const Gowin family;
    return &family;
}

}  // namespace paneldrive
