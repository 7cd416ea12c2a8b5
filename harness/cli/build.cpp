#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "base/claims.h"
#include "base/files.h"
#include "base/lists.h"
#include "bench/package/verify_build.h"
#include "board/fit.h"
#include "board/loading.h"
#include "board/wireviz_file.h"
#include "board/wiring_table.h"
#include "cli/command.h"
#include "cli/source_options.h"
#include "family/place_route.h"
#include "formats/connector_file.h"
#include "generate/build_report.h"
#include "generate/synthesis.h"
#include "import/named_panel.h"
#include "picture/png.h"
#include "report/report.h"

namespace paneldrive {
namespace {

struct Outcome {
    BuildProducts products;
    Layout layout;
    std::optional<Verdict> verdict;

    [[nodiscard]] bool passed() const {
        return layout.failures.empty() && (!verdict || verdict->result.passed());
    }
};

std::string verdictText(const Verdict& verdict) {
    const std::string subject =
        verdict.stage == "bitstream" ? "bitstream, read back and" : verdict.stage + " netlist,";
    return fmt::format("\nThe {} simulated:\n{}", subject, toText(verdict.result));
}

class Build : public Command {
public:
    void declare(Arguments& arguments) override {
        arguments.text("panel", panel_, "PANEL", panelHelp);
        arguments.text("--board", board_, "BOARD", "A built-in board's name, or a board file");
        arguments.text("--connector", connector_, "NAME", connectorHelp);
        arguments.text("--device", device_, "SIZE", "Which FPGA the board has, if it is sold with several");
        arguments.text("-o,--output", output_, "DIR", "Where the files go; build/bitstream by default");
        arguments.integer("--seed", seed_, 0, 1'000'000'000, "The placer's seed; 1 by default");
        arguments.flag("--verify", verify_, "Simulate the result into the virtual panel, and check its pins");
        arguments.flag("--power-cycle", powerCycle_,
                       "With --verify: go on through backlight on, off and on again");
        source_.declare(arguments);
        arguments.flag("--dither", dither_, "Dither 8 bits a colour down to those that reach the panel");
        arguments.text("--expect", expect_, "PNG", "What the source should draw, for --verify");
        arguments.text("--png", png_, "FILE", "The frame that --verify saw");
        arguments.flag("--not-edp", notEdp_, "Build although the panel's file says DisplayPort");
        arguments.flag("--load", load_, "Then load the FPGA, with openFPGALoader");
        arguments.flag("--flash", flash_, "Then write the board's flash, with openFPGALoader");
        arguments.flag("--json", json_, "Report as JSON");
        arguments.require("panel");
        arguments.require("--board");
        arguments.exclude("--load", "--flash");
        arguments.need("--expect", "--source");
        for (const char* option : {"--expect", "--png", "--power-cycle"}) arguments.need(option, "--verify");
    }

    int run() override {
        const BuildPlan plan = chosenPlan();
        const fs::path stem = fs::path(output_) / plan.stem();
        const fs::path bitstream = stem.string() + "." + plan.family().bitstreamExtension;
        const fs::path wiring = stem.string() + "-wiring.md";
        const fs::path drawing = stem.string() + "-wiring.yml";
        const fs::path log = stem.string() + ".log";
        const fs::path reportFile = stem.string() + "-report.txt";
        for (const fs::path& path : {bitstream, wiring, drawing, log, reportFile, fs::path(png_)}) {
            if (!path.empty()) claimOutput(path);
        }
        std::vector<TextFile> files = designFiles(plan);
        for (TextFile& file : files) claimOutput(file.name = fs::path(output_) / file.name);
        if (load_ || flash_) requireLoader();

        const Outcome outcome = make(plan);
        std::string report = buildSummary(plan, outcome.products.synthesised, outcome.layout, seed_);
        if (outcome.verdict) report += verdictText(*outcome.verdict);
        report += !outcome.passed()
                      ? fmt::format("\nThere is no bitstream. The tools' log is {}\n", log.string())
                      : fmt::format(
                            "\nPlaced and routed; nothing has been tried on hardware.\n"
                            "Read this before you connect anything: {}\n"
                            "The same wires, for WireViz to draw: {}\nThen load it with: {}\n",
                            wiring.string(), drawing.string(), loadCommand(plan.board, bitstream));

        append(files, {{log, outcome.products.synthesised.log + outcome.layout.log}, {reportFile, report}});
        if (outcome.passed()) {
            append(files, {{wiring, wiringTable(plan)},
                           {drawing, wireVizFile(plan)},
                           {bitstream, outcome.products.bitstream}});
        }
        if (!png_.empty() && outcome.verdict && !outcome.verdict->result.picture.empty())
            files.push_back({png_, encodePng(outcome.verdict->result.picture)});
        writeFiles(files);
        if (!outcome.passed()) {  // an earlier build's files would be taken for this one's
            for (const fs::path& path : {bitstream, wiring, drawing}) fs::remove(path);
        }

        fmt::print("{}", json_ ? jsonOf(plan, outcome, bitstream, wiring, drawing) : report);
        if (!outcome.passed()) return exitFailed;
        if (load_ || flash_) load(plan.board, bitstream);
        return exitPassed;
    }

private:
    void load(const Board& board, const fs::path& bitstream) const {
        const bool toFlash = flash_ || board.loader.alwaysFlashes();
        std::fflush(stdout);  // the report comes before any error
        showProgress("Running openFPGALoader");
        loadBitstream(board, bitstream, toFlash);
        showProgress("");
        fmt::print(stderr, "openFPGALoader has {}.\n",
                   toFlash ? "written the board's flash" : "loaded the FPGA");
    }

    [[nodiscard]] BuildPlan chosenPlan() const {
        Panel panel = namedPanel(panel_);
        if (!connector_.empty()) useConnector(panel, connector_);
        if (!notEdp_) refuseDisplayPort(panel);
        BuildPlan plan = planCheckedBuild(panel, loadBoard(board_), device_);
        plan.dither = dither_;
        if (const auto source = source_.find(Elaborator::Yosys, panel.mode)) plan.show(*source);
        return plan;
    }

    [[nodiscard]] Outcome make(const BuildPlan& plan) const {
        const Mode& mode = plan.panel.mode;
        const auto expected =
            expect_.empty() ? nullptr : stillPicture(readPngOfSize(expect_, mode.hactive, mode.vactive));
        const ScratchFolder work;
        stageSources(plan, work.path());
        requireProgram("yosys", "yosys");
        const Design design = plan.design();
        const Steps steps = plan.family().steps(design, announce);
        if (verify_) {
            requireProgram("verilator", "verilator");
            requireProgram("c++", "g++");
        }

        Outcome outcome;
        showProgress("Synthesising");
        BuildProducts& products = outcome.products = {work.path(), synthesise(work.path())};
        showProgress("Placing and routing");
        const Routed routed = placeAndRoute(design, steps, work.path(), seed_);
        products.routed = routed.netlist;
        outcome.layout = checkLayout(design, routed);
        if (outcome.passed()) products.bitstream = packBitstream(steps, work.path());
        if (verify_) {
            showProgress("Reading the bitstream back");
            outcome.verdict = verifyBuild(plan, products, {expected, powerCycle_, showProgress}, announce);
        }
        showProgress("");
        return outcome;
    }

    static std::string jsonOf(const BuildPlan& plan, const Outcome& outcome, const fs::path& bitstream,
                              const fs::path& wiring, const fs::path& drawing) {
        using Json = nlohmann::ordered_json;
        const auto written = [&](const fs::path& path) {
            return outcome.passed() ? Json(path.string()) : Json();
        };
        const Area area = areaOf(outcome.products.synthesised, plan.family());
        Json json{{"pass", outcome.passed()},
                  {"bitstream", written(bitstream)},
                  {"wiring", written(wiring)},
                  {"wireviz", written(drawing)},
                  {"device", plan.device.name},
                  {"link_clock_hz", std::llround(plan.clocks.linkHz)},
                  {"luts", area.luts},
                  {"ffs", area.flipFlops},
                  {"clocks", Json::array()},
                  {"warnings", buildCaveats(plan, outcome.products.synthesised)},
                  {"failures", outcome.layout.failures}};
        for (const ClockTiming& clock : outcome.layout.clocks) {
            json["clocks"].push_back({{"name", clock.name},
                                      {"required_mhz", clock.requiredMhz},
                                      {"achieved_mhz", clock.achievedMhz}});
        }
        if (outcome.verdict) {
            json["verify"] = toJson(outcome.verdict->result);
            json["verify"]["stage"] = outcome.verdict->stage;
        }
        return jsonText(json);
    }

    std::string panel_, connector_, board_, device_, expect_, png_;
    std::string output_ = "build/bitstream";
    SourceOptions source_;
    int seed_ = 1;
    bool verify_ = false, powerCycle_ = false, dither_ = false, notEdp_ = false, load_ = false,
         flash_ = false, json_ = false;
};

const Registration<Build> registration(50, "build",
                                       "Make a bitstream, a report and a wiring table for a board");

}  // namespace
}  // namespace paneldrive
