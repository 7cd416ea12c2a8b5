#include "base/paths.h"
#include "base/text.h"
#include "bench/faults.h"
#include "cli/command.h"
#include "formats/panel_file.h"
#include "picture/patterns.h"

namespace paneldrive {
namespace {

/// One bad file does not hide the rest.
std::string panelSummary(const std::string& name) try {
    const Panel panel = loadPanel(name);
    return fmt::format("{}, {}x{}, {} {}, {} pixel{} a clock", oneLine(panel.name), panel.mode.hactive,
                       panel.mode.vactive, panel.link.isParallel() ? "parallel RGB" : "LVDS",
                       nameOf(panel.link.mapping), panel.link.channels, panel.link.channels == 1 ? "" : "s");
} catch (const Error& error) {
    return error.what();
}

class List : public Command {
public:
    void declare(Arguments& /*arguments*/) override {}

    int run() override {
        const auto row = [](std::string_view name, std::string_view summary) {
            fmt::print("  {:<18} {}\n", name, summary);
        };
        fmt::print("Panels\n");
        for (const std::string& name : builtInNames("panels")) row(name, panelSummary(name));
        fmt::print("Boards\n");
        for (const std::string& name : builtInNames("constraints")) fmt::print("  {}\n", name);
        fmt::print("Patterns\n");
        for (const PatternName& pattern : patterns) row(pattern.name, pattern.summary);
        fmt::print("Faults\n");
        for (const FaultName& fault : faultNames) row(fault.name, fault.summary);
        return exitPassed;
    }
};

const Registration<List> listRegistration(10, "list", "List the panels, boards, patterns and faults");

}  // namespace
}  // namespace paneldrive
