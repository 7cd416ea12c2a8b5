#include <algorithm>

#include "base/files.h"
#include "base/lists.h"
#include "base/text.h"
#include "bench/package/check_bitstream.h"
#include "cli/command.h"
#include "cli/outputs.h"
#include "formats/assumed_panel.h"
#include "import/modeline.h"
#include "import/named_panel.h"
#include "picture/patterns.h"
#include "picture/png.h"
#include "vpanel/virtual_panel.h"
#include "wave/wave_reader.h"

namespace paneldrive {
namespace {

std::vector<Rule> rulesNamed(const std::vector<std::string>& lists) {
    if (lists.empty()) return {};
    return mapped(split(joined(lists, ","), ','), [](const std::string& name) {
        return static_cast<Rule>(indexOfName("rule", trimmed(name), {ruleNames.begin(), ruleNames.end()}));
    });
}

void require(Rule rule, Result& result) {
    if (result.broke(rule) || isAmong(rule, result.kept)) return;
    const bool applies = isAmong(rule, result.notChecked);
    result.violations.push_back(
        {rule, applies ? "it is required, but this capture does not let it be checked"
               : rule >= Rule::FpgaPins
                   ? "it is required, but applies only to a bitstream, and fpga.pll only to one with a PLL"
                   : "it is required, but does not apply to this panel"});
}

class Check : public Command {
public:
    void declare(Arguments& arguments) override {
        arguments.text("file", file_, "FILE", "A VCD or FST file, or a bitstream; - is standard input");
        arguments.text("--panel", panel_, "PANEL", panelHelp);
        arguments.text("--board", board_, "BOARD",
                       "For a bitstream: a built-in board's name, or a board file");
        arguments.text("--device", device_, "SIZE",
                       "For a bitstream: which FPGA the board has; by default, any");
        arguments.integer("--duration", durationMs_, 1, 60'000,
                          "For a bitstream: milliseconds to simulate; by default, to the first whole frame");
        arguments.text("--modeline", modeline_, "LINE", "The mode that was meant, given as in xorg.conf");
        arguments.text("--mapping", mapping_, "NAME", "With no panel: " + joined(mappingNames()));
        arguments.integer("--channels", channels_, 1, 2,
                          "With no panel: pixels a clock; by default, as the pins show");
        arguments.text("--latch-edge", latchEdge_, "rising|falling",
                       "With no panel, on parallel RGB; falling by default");
        arguments.flag("--de-active-low", deActiveLow_, "With no panel: DE is low during the picture");
        arguments.flag("--sync-only", syncOnly_, "With no panel, on parallel RGB: there is no DE");
        arguments.text("--expect", expect_, "PNG", "The picture that was meant");
        arguments.text("--expect-pattern", pattern_, "NAME", "Or the pattern that was (see list)");
        arguments.texts("--signal", signals_, "ROLE=NAME",
                        "Which signal or ball is a pin, as in lvds_clk=tb.dut.ck or lvds_clk=H4");
        arguments.flag("--partial", partial_, "Check what there is, without asking for a whole frame");
        arguments.texts("--require", required_, "RULE,...", "Fail unless these rules were checked");
        outputs_.declare(arguments);
        arguments.require("file");
        for (const char* name : {"--device", "--duration"}) arguments.need(name, "--board");
        arguments.exclude("--de-active-low", "--sync-only");
        arguments.exclude("--expect", "--expect-pattern");
        for (const char* name : {"--mapping", "--channels", "--latch-edge", "--de-active-low", "--sync-only"})
            arguments.exclude(name, "--panel");
    }

    int run() override {
        const std::vector<Rule> required = rulesNamed(required_);
        if (board_.empty()) refuseBitstream();
        Expectations expectations{.foreign = true, .partial = partial_};
        if (!modeline_.empty()) {
            const SourceTiming timing = parseTiming(modeline_, "--modeline");
            expectations.drive(timing.mode, timing.hPolarityGiven, timing.vPolarityGiven);
        }
        const Panel panel = panel_.empty() ? describedPanel(expectations.driven) : namedPanel(panel_);
        const Mode mode = expectations.driven.value_or(panel.mode);
        if (const auto flaw = findFlaw(mode, panel.link.channels))
            throw Error("--modeline: {}", flaw->message);
        expectations.picture = expectedPicture(mode);
        outputs_.claim();

        Result result = outputs_.recorded(0, mode, [&](const FrameSink& onFrame) {
            expectations.onFrame = onFrame;
            return board_.empty() ? fromWaveform(panel, expectations) : fromBitstream(panel, expectations);
        });
        showProgress("");
        for (const Rule rule : required) require(rule, result);
        return outputs_.deliver({&result, 1});
    }

private:
    /// A pipe cannot be read twice.
    [[nodiscard]] bool isPlainFile() const { return file_ != "-" && fs::is_regular_file(file_); }

    void refuseBitstream() const {
        if (!isPlainFile()) return;
        std::string start(bitstreamMarkBytes, '\0');
        start.resize(openFile(file_)(start));
        const Family* family = familyOfBitstream(start);
        if (family == nullptr) return;
        if (!family->whyNoReadBack.empty()) throw Error("{}: {}", file_, family->whyNoReadBack);
        throw Error("{}: it is a bitstream for {}, so give --board", file_, family->title);
    }

    [[nodiscard]] Result fromBitstream(const Panel& panel, const Expectations& expectations) const {
        const Board board = loadBoard(board_);
        showProgress("Reading " + oneLine(file_));
        const Package package = openBitstream(file_, board, device_, announce);
        return checkBitstream(package, panel, board, expectations,
                              {signals_, static_cast<double>(durationMs_), showProgress});
    }

    [[nodiscard]] Result fromWaveform(Panel panel, Expectations expectations) const {
        WaveReader reader(file_, panel.link, signals_, panel.power.enablePin);
        if (panel_.empty() && reader.mapping() != panel.link.mapping) {
            throw Error("{}: its colours are {}, but --mapping is {}", file_, nameOf(reader.mapping()),
                        nameOf(panel.link.mapping));
        }
        panel.link.mapping = reader.mapping();
        expectations.pinsPresent = reader.pinsPresent();
        expectations.pairs = reader.pairs();
        expectations.resolution = reader.resolution();
        VirtualPanel virtualPanel(panel, expectations);
        showProgress("Reading " + oneLine(file_));
        const Ps end = reader.read([&](std::span<const PinSample> samples) { virtualPanel.feed(samples); },
                                   [&](Ps time) { virtualPanel.gap(time); });
        Result result = virtualPanel.finish(end);
        append(result.warnings, reader.warnings());
        return result;
    }

    [[nodiscard]] Panel describedPanel(const std::optional<Mode>& mode) const {
        if (!mode || mapping_.empty())
            throw Error("say what was meant: give --panel, or both --modeline and --mapping");
        const auto mapping = mappingNamed(mapping_);
        if (latchEdge_ != "rising" && latchEdge_ != "falling")
            throw unknownName("edge", latchEdge_, {"rising", "falling"});
        const Link link{.mapping = mapping,
                        .channels = std::max(channels_, 1),
                        .syncOnly = syncOnly_,
                        .deActiveLow = deActiveLow_,
                        .latchRising = latchEdge_ == "rising"};
        if (syncOnly_ && !link.isParallel())
            throw Error("--sync-only is for parallel RGB, and {} is LVDS", nameOf(mapping));
        const bool guess = channels_ == 0 && board_.empty() && isPlainFile();
        return panelOfModeline(*mode, guess ? WaveReader::guessLink(file_, link, signals_) : link);
    }

    [[nodiscard]] std::shared_ptr<const Picture> expectedPicture(const Mode& mode) const {
        if (!pattern_.empty()) return patternPicture(findPattern(pattern_), mode.hactive, mode.vactive);
        return expect_.empty() ? nullptr : stillPicture(readPngOfSize(expect_, mode.hactive, mode.vactive));
    }

    std::string file_, panel_, board_, device_, modeline_, mapping_, expect_, pattern_,
        latchEdge_ = "falling";
    std::vector<std::string> signals_, required_;
    int channels_ = 0, durationMs_ = 0;
    bool partial_ = false, deActiveLow_ = false, syncOnly_ = false;
    Outputs outputs_;
};

const Registration<Check> checkRegistration(70, "check",
                                            "Check anyone's waveform or bitstream, and say what is wrong");

}  // namespace
}  // namespace paneldrive
