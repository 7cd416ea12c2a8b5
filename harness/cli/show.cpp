#include <fmt/core.h>

#include "base/text.h"
#include "cli/command.h"
#include "cli/show_forms.h"
#include "formats/panel_file.h"
#include "import/mode_text.h"

namespace paneldrive {
namespace {

class Show : public Command {
public:
    void declare(Arguments& arguments) override {
        arguments.text("panel", panel_, "PANEL", "A built-in panel's name, or a panel file");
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
        fmt::print("{}", write(loadPanel(panel_)));
        return exitPassed;
    }

private:
    std::string panel_, format_;
    bool json_ = false;
};

const Registration<Show> showRegistration(20, "show",
                                          "Show a panel's mode, limits, power times and connector");

}  // namespace
}  // namespace paneldrive
