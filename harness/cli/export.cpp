#include <fmt/core.h>

#include <limits>

#include "base/files.h"
#include "base/lists.h"
#include "base/text.h"
#include "board/build_plan.h"
#include "cli/command.h"
#include "family/clock_plan.h"
#include "generate/export_files.h"
#include "generate/export_folder.h"
#include "generate/frame_buffer.h"
#include "import/named_panel.h"

namespace paneldrive {
namespace {

constexpr double defaultReferenceMhz = 25;
constexpr double notGiven = std::numeric_limits<double>::lowest();

/// What --phy may name: no PHY, or that of a family.
std::vector<const Family*> phys() {
    std::vector<const Family*> all{nullptr};
    append(all, families());
    return all;
}

std::vector<std::string> phyNames() {
    return mapped(phys(), [](const Family* phy) { return phy == nullptr ? "none" : phy->name; });
}

std::vector<std::string> caveatsOf(const CoreTop& core, bool partKnown) {
    std::vector<std::string> caveats = panelCaveats(core.panel);
    if (core.phy == nullptr) return caveats;
    append(caveats, phyCaveats(core));
    if (core.phy->parts.empty()) return caveats;
    const double laneRate = core.panel.link.isParallel() ? 0 : 7 * core.clocks.linkHz;
    const Part& part = partKnown ? core.clocks.part : core.phy->parts.front();
    Fpga fpga{core.phy, part, part.slowestGrade};
    while (fpga.grade < part.fastestGrade && core.phy->ratings(fpga).laneRate + 1 < laneRate) ++fpga.grade;
    if (fpga.grade > part.slowestGrade)
        caveats.push_back(fmt::format("This rate needs {} or faster.", core.phy->ratings(fpga).of));
    return caveats;
}

class Export : public Command {
public:
    void declare(Arguments& arguments) override {
        arguments.text("panel", panel_, "PANEL", panelHelp);
        arguments.text("-o,--output", output_, "DIR", "Where the files go");
        arguments.text(
            "--phy", phy_, "NAME",
            joined(phyNames()) + ": the first, the default, gives 7-bit words, and the rest give pins");
        arguments.text("--part", part_, "NAME", "The FPGA that the PHY is for, as a board file names it");
        arguments.number("--ref-clock", referenceMhz_, "MHZ",
                         "The always-running clock; needed with a vendor's PHY, and otherwise 25 by default");
        arguments.text("--input", input_, "NAME",
                       "xy (the default), axis for AXI4-Stream, rgb with HS, VS and DE, or memory");
        arguments.text("--bus", bus_, "NAME", "Add registers on this bus: wishbone or axi-lite");
        arguments.text("--base", base_, "ADDRESS",
                       "Where --input memory reads from after a reset; 0 by default");
        arguments.flag("--dither", dither_, "Dither 8 bits a colour down to the panel's 5 or 6");
        arguments.flag("--pwm", pwm_, "Add a brightness input that dims the backlight");
        arguments.text("--name", name_, "MODULE", "The top module's name; paneldrive_top by default");
        arguments.need("--part", "--phy");
        arguments.require("panel");
        arguments.require("--output");
    }

    int run() override {
        const CoreTop core = chosenCore();
        const std::vector<TextFile> files = exportFiles(core);
        writeExport(files, name_, output_);

        fmt::print("Wrote {} files to {}. The top is {}, and {}.f lists its Verilog.\n", files.size(),
                   output_, name_, name_);
        fmt::print("clk_ref must be {}{}. clk_link {} {}.\n", megahertz(core.clocks.referenceHz),
                   referenceMhz_ == notGiven ? " (--ref-clock sets another)" : "",
                   core.phy ? "will be" : "should be", megahertz(core.clocks.linkHz));
        if (part_.empty() && !core.clocks.part.name.empty())
            fmt::print("The clocks were planned for the {} (--part names another).\n", core.clocks.part.name);
        if (core.bus != SocBus::None)
            fmt::print("{}.h has the registers. The panel is off until you set POWER.\n", name_);
        if (core.input == PixelInput::Memory) fmt::print("{}\n", bandwidthText(core));
        fmt::print("To simulate it, set SIM_SHORT_WAITS to 1{}.\n",
                   core.phy ? ", and add the models in " + name_ + ".cells.f" : "");
        printWarnings(caveatsOf(core, !part_.empty()));
        return exitPassed;
    }

private:
    [[nodiscard]] CoreTop chosenCore() const {
        if (output_.empty()) throw Error("--output is empty: name a folder");
        CoreTop core{
            .name = name_, .panel = namedPanel(panel_), .dither = dither_, .pwm = pwm_, .exported = true};

        core.input = static_cast<PixelInput>(indexOfName("input", input_, {"xy", "axis", "rgb", "memory"}));
        if (dither_ && core.input == PixelInput::Video)
            throw Error("--dither needs x and y, which --input rgb does not have");
        chooseBus(core);
        core.phy = phys().at(indexOfName("PHY", phy_, phyNames()));
        core.clocks = chosenClocks(core);
        return core;
    }

    void chooseBus(CoreTop& core) const {
        const bool memory = core.input == PixelInput::Memory;
        core.bus = static_cast<SocBus>(indexOfName("bus", bus_, {"none", "wishbone", "axi-lite"}));
        if (core.bus == SocBus::None && memory)
            throw Error("--input memory needs --bus wishbone or --bus axi-lite");
        if (core.bus != SocBus::None && core.input == PixelInput::Video)
            throw Error("--bus needs the core's own timing, which --input rgb does not have");
        if (!base_.empty() && !memory) throw Error("--base is for --input memory");
        if (!base_.empty()) core.base = frameAddress(base_, core.panel.mode);
        core.pwm |= core.bus != SocBus::None;
    }

    [[nodiscard]] ClockPlan chosenClocks(const CoreTop& core) const {
        const double referenceHz = (referenceMhz_ == notGiven ? defaultReferenceMhz : referenceMhz_) * 1e6;
        if (core.phy == nullptr || core.phy->parts.empty()) {
            if (!part_.empty()) throw Error("--part is for a vendor's PHY, and --phy is {}", oneLine(phy_));
            if (core.phy != nullptr) return planClocks(core.panel, {core.phy}, referenceHz);
            return {.referenceHz = referenceHz, .linkHz = core.panel.linkClockHz()};
        }
        if (referenceMhz_ == notGiven) throw Error("--phy {} needs --ref-clock, for its PLL", phy_);
        const std::vector<Part>& parts = core.phy->parts;
        const Part& part =
            part_.empty() ? parts.back() : parts[indexOfName("part", part_, mapped(parts, &Part::name))];
        return planClocks(core.panel, {core.phy, part, part.fastestGrade}, referenceHz);
    }

    std::string panel_, output_, part_, base_;
    std::string phy_ = "none", input_ = "xy", bus_ = "none", name_ = "paneldrive_top";
    double referenceMhz_ = notGiven;
    bool dither_ = false, pwm_ = false;
};

const Registration<Export> exportRegistration(60, "export",
                                              "Write the core as plain Verilog, set up for one panel");

}  // namespace
}  // namespace paneldrive
