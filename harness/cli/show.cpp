#include <fmt/core.h>

#include "base/text.h"
#include "cli/command.h"
#include "cli/show_forms.h"
#include "formats/connector_file.h"
#include "formats/mode_text.h"
#include "import/named_panel.h"

namespace paneldrive {
namespace {

class Show : public Command {
public:
    void declare(Arguments& arguments) override {
        arguments.text("panel", panel_, "PANEL", panelHelp);
        arguments.text("--connector", connector_, "NAME", connectorHelp);
        arguments.flag("--json", json_, "Print it as JSON");
        arguments.text("--format", format_, "modeline|dts",
                       "Print its mode as a modeline or a device-tree node");
        arguments.require("panel");
        arguments.exclude("--json", "--format");
    }

    int run() override {
        auto write = json_ ? panelAsJson : panelAsText;
        if (!format_.empty())
            write = indexOfName("format", format_, {"modeline", "dts"}) == 0 ? modelineOf : deviceTreeOf;
        Panel panel = namedPanel(panel_);
        if (!connector_.empty()) useConnector(panel, connector_);
        fmt::print("{}", write(panel));
        std::fflush(stdout);  // the warnings come last, where they are seen
        printWarnings(panel.warnings);
        return exitPassed;
    }

private:
    std::string panel_, connector_, format_;
    bool json_ = false;
};

const Registration<Show> showRegistration(20, "show",
                                          "Show a panel's mode, limits, power times and connector");

}  // namespace
}  // namespace paneldrive
