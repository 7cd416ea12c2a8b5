#include <fmt/core.h>

#include "base/claims.h"
#include "base/files.h"
#include "bench/ddc/edid_read.h"
#include "cli/command.h"
#include "cli/panel_output.h"
#include "formats/edid_writer.h"
#include "import/named_panel.h"

namespace paneldrive {
namespace {

class Edid : public Command {
public:
    void declare(Arguments& arguments) override {
        arguments.text("panel", panel_, "PANEL", panelHelp);
        arguments.text("-o,--output", output_, "FILE", "Where the bytes go; - is standard output");
        arguments.require("panel");
        arguments.require("--output");
    }

    int run() override {
        const Panel panel = namedPanel(panel_);
        const bool piped = output_ == "-";
        if (!piped) claimOutput(output_);
        const bool generated = panel.edid.empty();
        const EdidRead read = readEdid(generated ? generateEdid(panel) : panel.edid);
        for (const Violation& violation : read.violations) {
            fmt::print(stderr, "{}: {}\n", nameOf(violation.rule), violation.message);
        }
        if (!read.violations.empty()) return exitFailed;

        const std::string bytes(read.bytes.begin(), read.bytes.end());
        if (piped) {
            std::fwrite(bytes.data(), 1, bytes.size(), stdout);
        } else {
            writeFile(output_, bytes);
        }
        std::FILE* report = isStandardOutput(output_) ? stderr : stdout;
        fmt::print(report, "Read {} bytes from the ROM over simulated I2C, at 100 and 400 kHz, into {}.\n",
                   bytes.size(), piped ? "standard output" : output_);
        if (panel.assumed.contains("edid.bytes"))
            fmt::print(report, "The panel's file marks some of them as assumed.\n");
        if (generated) {
            fmt::print(report, "{} has no EDID of its own: this one was generated from its mode.\n",
                       panel.id);
            printWarnings(edidCaveats(panel.mode));
        }
        printWarnings(panel.warnings);
        return exitPassed;
    }

private:
    std::string panel_;
    std::string output_;
};

const Registration<Edid> edidRegistration(40, "edid",
                                          "Read a panel's EDID from the RTL's ROM, over simulated I2C");

}  // namespace
}  // namespace paneldrive
