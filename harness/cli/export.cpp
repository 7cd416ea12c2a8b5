#include <fmt/core.h>

#include <algorithm>
#include <limits>

#include "base/files.h"
#include "base/text.h"
#include "cli/command.h"
#include "flow/build_plan.h"
#include "flow/export_files.h"
#include "flow/export_folder.h"
#include "formats/panel_file.h"

namespace paneldrive {
namespace {

constexpr double defaultReferenceMhz = 25;
constexpr double notGiven = std::numeric_limits<double>::lowest();

std::size_t indexOf(const char* kind, const std::string& name, const std::vector<std::string>& names) {
    const auto found = std::find(names.begin(), names.end(), lowerCase(name));
    if (found == names.end()) throw unknownName(kind, name, names);
    return found - names.begin();
}

/// The best of the family, since the user's own part is not known.
Fpga bestOf(Family family) {
    return {
        *std::find_if(parts.rbegin(), parts.rend(), [&](const Part& part) { return part.family == family; })};
}

std::vector<std::string> caveatsOf(const CoreTop& core) {
    std::vector<std::string> caveats = panelCaveats(core.panel);
    if (!core.phy) return caveats;
    for (const std::string& caveat : clockCaveats(core.panel, *core.phy, core.clocks))
        caveats.push_back(caveat);
    Fpga fpga{bestOf(*core.phy).part, slowestGrade};
    while (fpga.speed < fastestGrade && fpga.maxLaneRate() + 1 < 2 * core.clocks.fastHz) ++fpga.speed;
    if (core.phy == Family::Ecp5 && fpga.speed > slowestGrade)
        caveats.push_back(fmt::format("This rate needs an ECP5 of speed grade {} or faster.", fpga.speed));
    return caveats;
}

class Export : public Command {
public:
    void declare(Arguments& arguments) override {
        arguments.text("panel", panel_, "PANEL", "A built-in panel's name, or a panel file");
        arguments.text("-o,--output", output_, "DIR", "Where the files go");
        arguments.text("--phy", phy_, "NAME",
                       "none (the default) gives 7-bit words; ecp5 and ice40 give pins");
        arguments.number("--ref-clock", referenceMhz_, "MHZ",
                         "The always-running clock; needed with a PHY, and otherwise 25 by default");
        arguments.text("--input", input_, "NAME",
                       "xy (the default), axis for AXI4-Stream, or rgb with HS, VS and DE");
        arguments.flag("--dither", dither_, "Dither 8 bits a colour down to an 18-bit panel's 6");
        arguments.flag("--pwm", pwm_, "Add a brightness input that dims the backlight");
        arguments.text("--name", name_, "MODULE", "The top module's name; paneldrive_top by default");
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
        for (const std::string& caveat : caveatsOf(core)) fmt::print(stderr, "warning: {}\n", caveat);
        return exitPassed;
    }

private:
    [[nodiscard]] CoreTop chosenCore() const {
        if (output_.empty()) throw Error("--output is empty: name a folder");
        CoreTop core{.name = name_, .panel = loadPanel(panel_), .dither = dither_, .pwm = pwm_};

        core.input = static_cast<PixelInput>(indexOf("input", input_, {"xy", "axis", "rgb"}));
        if (dither_ && core.input == PixelInput::Video)
            throw Error("--dither needs x and y, which --input rgb does not have");
        if (const std::size_t phy = indexOf("PHY", phy_, {"none", "ecp5", "ice40"}); phy != 0) {
            if (referenceMhz_ == notGiven) throw Error("--phy {} needs --ref-clock, for its PLL", phy_);
            const Family family = phy == 1 ? Family::Ecp5 : Family::Ice40;
            core.phy = family;
            core.clocks = planClocks(core.panel, bestOf(family), referenceMhz_ * 1e6);
        } else {
            core.clocks = {
                .referenceHz = (referenceMhz_ == notGiven ? defaultReferenceMhz : referenceMhz_) * 1e6,
                .linkHz = core.panel.linkClockHz()};
        }
        return core;
    }

    std::string panel_, output_;
    std::string phy_ = "none", input_ = "xy", name_ = "paneldrive_top";
    double referenceMhz_ = notGiven;
    bool dither_ = false, pwm_ = false;
};

const Registration<Export> exportRegistration(60, "export",
                                              "Write the core as plain Verilog, set up for one panel");

}  // namespace
}  // namespace paneldrive
