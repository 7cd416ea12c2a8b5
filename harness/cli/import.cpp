#include <fmt/core.h>

#include "base/files.h"
#include "base/text.h"
#include "cli/command.h"
#include "cli/panel_output.h"
#include "formats/assumed_panel.h"
#include "formats/connector_file.h"
#include "import/imported_panel.h"
#include "import/named_panel.h"

namespace paneldrive {
namespace {

std::string pinsAdvice(const Panel& panel) {
    if (!panel.connector.name.empty()) {
        return fmt::format("The pins are assumed to be those of {}: make the meter checks that show prints.",
                           panel.connector.name);
    }
    return "The connector's pins and the supply's voltage are never guessed: take them from the "
           "datasheet.\n" +
           connectorHint(panel);
}

/// The flag that overrides a guess.
std::string flagFor(const PanelEntry& guess) {
    if (guess.key == "type") return "--mapping";
    if (guess.key == "mapping") return "--mapping " + joined(mappingNames(), "|");
    if (guess.key == "channels") return "--channels 1|2";
    if (guess.key == "de_only") return "--de-only";
    const std::string set = fmt::format("--set {}=", guess.key);
    if (guess.key == "latch_edge") return set + "rising|falling";
    if (std::holds_alternative<bool>(guess.value)) return set + "true|false";
    if (const auto* range = std::get_if<Range>(&guess.value))
        return set + (range->max ? "MIN..MAX" : "MIN..");
    return set + "N";
}

/// Each guess, its value and the flag that overrides it.
std::string guessesOf(const Panel& panel) {
    std::string text;
    for (const PanelEntry& entry : entriesOf(panel)) {
        const std::string value = entry.key == "de_only" ? "HS and VS are sent" : entry.text();
        if (entry.assumed) text += fmt::format("  {:<16}{:<24}{}\n", entry.key, value, flagFor(entry));
    }
    return text;
}

class Import : public Command {
public:
    void declare(Arguments& arguments) override {
        arguments.text("file", input_, "FILE",
                       "A part number, or a file with an EDID or a mode in it; - is standard input");
        arguments.text("-o,--output", output_, "PANEL.toml", "The panel file to write; - is standard output");
        arguments.integer("--channels", choices_.channels, 1, 2, "Pixels a link clock: 1 or 2");
        arguments.text("--mapping", mapping_, "NAME", joined(mappingNames()));
        arguments.flag("--de-only", choices_.deOnly, "Hold HS and VS low");
        arguments.flag("--sync-only", choices_.syncOnly, "Parallel RGB with no DE");
        arguments.text("--connector", choices_.connector, "NAME", connectorHelp);
        arguments.integer("--timing", choices_.timing, 1, 1'000'000,
                          "Take the file's Nth timing, counted from 1");
        arguments.texts("--set", choices_.overrides, "KEY=VALUE",
                        "Give a value that you know, as in hfront=24 or t4_ms=500..");
        arguments.flag("--ignore-checksum", ignoreChecksum_, "Go on although an EDID's checksum is wrong");
        arguments.flag("--force", force_, "Overwrite the panel file if it exists");
        arguments.exclude("--de-only", "--sync-only");
        arguments.require("file");
        arguments.require("--output");
    }

    int run() override {
        if (!mapping_.empty()) choices_.mapping = mappingNamed(mapping_);
        if (const auto builtIn = builtInFileToImport(input_)) return copy(*builtIn);
        const Source source = namedSource(input_, ignoreChecksum_);
        const ImportedPanel imported = importPanel(source, inputName(input_), choices_);
        writePanelFile(output_, imported.file, force_);
        report(source, imported, reportStream());
        printWarnings(imported.warnings);
        return exitPassed;
    }

private:
    [[nodiscard]] std::FILE* reportStream() const { return isStandardOutput(output_) ? stderr : stdout; }

    [[nodiscard]] int copy(const fs::path& builtIn) const {
        const std::string name = builtIn.stem().string();
        if (choices_ != ImportChoices{})
            throw Error("{} has a file from its datasheet: import it with no options, and edit the copy",
                        name);
        writePanelFile(output_, readFile(builtIn), force_);
        fmt::print(reportStream(), "Wrote a copy of the built-in file for {}.\n", name);
        return exitPassed;
    }

    void report(const Source& source, const ImportedPanel& imported, std::FILE* to) const {
        const Panel& panel = imported.panel;
        fmt::print(to, "Wrote {} from {}: {}, {}x{} at {:.2f} Hz, {} kHz.\n",
                   output_ == "-" ? "a panel file" : output_, source.kind, oneLine(panel.name),
                   panel.mode.hactive, panel.mode.vactive, panel.mode.frameHz(), panel.mode.pixelClockKhz);
        if (source.timings.size() > 1)
            fmt::print(to, "That is timing {}. --timing N takes another:\n{}\n", imported.timing + 1,
                       listTimings(source));
        if (const std::string guesses = guessesOf(panel); !guesses.empty())
            fmt::print(to, "\nAssumed, with the flag that overrides each:\n{}", guesses);
        fmt::print(to, "\n{}\n", trimmed(pinsAdvice(panel)));
        std::fflush(to);
    }

    std::string input_, output_, mapping_;
    ImportChoices choices_;
    bool ignoreChecksum_ = false, force_ = false;
};

const Registration<Import> importRegistration(80, "import",
                                              "Make a panel file from a part number, an EDID or a mode");

}  // namespace
}  // namespace paneldrive
