#include <fmt/core.h>

#include "base/claims.h"
#include "base/files.h"
#include "base/text.h"
#include "cli/command.h"
#include "import/imported_panel.h"
#include "import/named_panel.h"

namespace paneldrive {
namespace {

constexpr std::string_view unknownPinsAdvice =
    "The connector's pins and the supply's voltage are never guessed: take them from the datasheet.";
constexpr std::string_view usualPinsAdvice =
    "The connector has the usual pin-out that you chose, and the panel's may differ: "
    "check its pins and the supply's voltage before you power it.";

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
        if (!mapping_.empty())
            choices_.mapping = static_cast<Mapping>(indexOfName("mapping", mapping_, mappingNames()));
        if (const auto builtIn = builtInFileToImport(input_)) return copy(*builtIn);
        const Source source = namedSource(input_, ignoreChecksum_);
        const ImportedPanel imported = importPanel(source, inputName(input_), choices_);
        write(imported.file);
        report(source, imported, piped() ? stderr : stdout);
        printWarnings(imported.warnings);
        return exitPassed;
    }

private:
    [[nodiscard]] bool piped() const { return output_ == "-" || output_ == "/dev/stdout"; }

    void write(const std::string& file) const {
        if (piped()) return fmt::print("{}", file);
        claimOutput(output_);
        std::error_code ignored;
        if (!force_ && fs::is_regular_file(output_, ignored))
            throw Error("{}: it exists already: give --force to overwrite it", output_);
        writeFile(output_, file);
    }

    [[nodiscard]] int copy(const fs::path& builtIn) const {
        const std::string name = builtIn.stem().string();
        if (choices_ != ImportChoices{})
            throw Error("{} has a file from its datasheet: import it with no options, and edit the copy",
                        name);
        write(readFile(builtIn));
        fmt::print(piped() ? stderr : stdout, "Wrote a copy of the built-in file for {}.\n", name);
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
        fmt::print(to, "\n{}\n", choices_.connector.empty() ? unknownPinsAdvice : usualPinsAdvice);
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
