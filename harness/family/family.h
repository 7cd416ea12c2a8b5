#pragma once

#include <functional>
#include <optional>
#include <variant>

#include "family/design.h"
#include "family/package.h"
#include "spec/panel.h"
#include "toolchain/nextpnr.h"
#include "toolchain/tools.h"

namespace paneldrive {

/// What a data sheet allows one part.
struct Ratings {
    std::string of;         ///< As in "... is rated for".
    double laneRate = 0;    ///< Of one LVDS lane, in bits a second.
    double parallelHz = 0;  ///< Of a clock on a 3.3 V output.
    MhzRange reference;
    double logicHz = 0;  ///< What the test patterns reach on every seed, if that is under the pins' rates.
};

/// The commands that make a bitstream, as far as they are a family's own. They write these files.
struct Steps {
    static inline const std::string layout = "pd_layout.txt", bitstream = "pd_bitstream";
    std::vector<std::string> placeAndRoute, pack;
};

/// The outcome of the checks on a placed and routed design.
struct Layout {
    std::vector<ClockTiming> clocks;
    std::vector<std::string> checked;   ///< What was confirmed beyond the clocks.
    std::vector<std::string> failures;  ///< Why there must be no bitstream.
    std::string log;
};

struct FamilyFacts {
    std::string name;         ///< Of its folders and PHYs, and for --phy.
    std::string title;        ///< In a sentence, with its article.
    std::vector<Part> parts;  ///< The least capable first, and export's default last.
    double lockMs = 0;        ///< The longest that a PLL takes to lock, where that can trouble a panel's t2.

    std::vector<double> lvdsVolts{
        2.5};  ///< The supplies that its data sheet allows a bank with LVDS outputs.
    bool hasPullDowns = false;
    bool drivesBothWires = false;  ///< The N wire of an LVDS pair is a port too.
    std::string pairResistors;     ///< For the wiring table. Empty if its LVDS pairs must be true ones.
    std::string pairNote;          ///< The same in brief, for each wire's row.
    std::string whileBlank;        ///< For the wiring table: what the pins do until it is configured.

    std::string constraintExtension;   ///< Of the file that `export` puts clockConstraints() in.
    bool constrainsCrossings = false;  ///< That file covers the paths between clocks too.
    std::string bitstreamExtension;    ///< Empty if the family has no place-and-route.
    std::string whyNoReadBack;         ///< Why `check` cannot simulate its bitstreams; empty if it can.

    // yosys's commands, which find a copy of sim/cells/NAME in pd_cells.
    std::string synthesis;     ///< "-top NAME" is added to it.
    std::string cellsToLogic;  ///< Gives a netlist's cells their behaviour, for simulation.
    std::map<std::string, int> lutsInCell;
    std::string flipFlopPrefix, pllPrefix;  ///< How those cells' types start.
    std::string pllInput, pllOutput;        ///< The PLL cell's ports.
    std::string gearboxCell;                ///< One whose model must be given the fast clock, if any.
    std::string inputBufferCell;            ///< One that yosys puts on the reference clock's pin, if any.
};

/// All that differs between FPGA families. docs/development/families.md says how to add one.
class Family : public FamilyFacts {
public:
    using VisitPlan = std::function<void(const ClockPlan&)>;
    using Parameters = std::vector<std::pair<std::string, std::variant<int, std::string>>>;

    explicit Family(FamilyFacts facts) : FamilyFacts(std::move(facts)) {}
    virtual ~Family() = default;

    [[nodiscard]] virtual Ratings ratings(const Fpga& fpga) const = 0;

    /// Offers each way in which the part can clock this panel's type of link. planClocks() chooses.
    virtual void forEachPlan(const Fpga& fpga, const Panel& panel, double referenceHz,
                             const VisitPlan& visit) const = 0;
    /// The parameters of its PHY, beyond those that every PHY has.
    [[nodiscard]] virtual Parameters phyParameters(const Link& link, const ClockPlan& clocks) const = 0;
    /// What the data sheet leaves unguaranteed about these clocks, if anything.
    [[nodiscard]] virtual std::optional<std::string> clockCaveat(const Panel& panel,
                                                                 const ClockPlan& clocks) const = 0;
    /// A PLL's rate from its cell's own parameters, never from the search that chose them. Throws an Error
    /// outside the data sheet's ranges.
    [[nodiscard]] virtual double pllOutputHz(const Cell& pll, double inputHz) const = 0;

    /// Throws an Error for a fault of the board's file that is known without running a tool.
    virtual void checkPins(const Design& /*design*/) const {}

    /// For nets that are named as the ports of an exported top are.
    [[nodiscard]] virtual std::string clockConstraints(const ClockPlan& clocks) const = 0;
    /// The files that steps() reads: every pin and every clock.
    [[nodiscard]] virtual std::vector<TextFile> constraints(const Design& design) const = 0;

    /// Finds or installs the tools, or throws an Error.
    [[nodiscard]] virtual Steps steps(const Design& design, const Announce& announce) const = 0;
    /// Checks what nextpnr does not. A fault of the board's file is an Error. A check that finds nothing to
    /// look at must fail.
    virtual void checkRouted(const Design& design, const Routed& routed, Layout& layout) const = 0;

    /// Whether a file that starts like this is one of its bitstreams.
    [[nodiscard]] virtual bool isBitstream(std::string_view /*start*/) const { return false; }
    /// Reads a bitstream back. Throws an Error if it is damaged or for none of `fpgas`, or NotInstalled.
    [[nodiscard]] virtual Package unpack(const std::string& /*bitstream*/, const std::vector<Fpga>& /*fpgas*/,
                                         const Announce& /*announce*/) const {
        throw Error("{}", whyNoReadBack);
    }
    /// The next best thing, for a family whose Package has no tracer.
    [[nodiscard]] virtual Tracer routedTracer(const Fpga& /*fpga*/, const Netlist& /*routed*/) const {
        return {};
    }
};

[[nodiscard]] const std::vector<const Family*>& families();

}  // namespace paneldrive
