#include <algorithm>
#include <atomic>
#include <charconv>
#include <future>
#include <thread>

#include "base/claims.h"
#include "base/files.h"
#include "base/lists.h"
#include "base/paths.h"
#include "base/text.h"
#include "bench/corners.h"
#include "bench/simulation.h"
#include "cli/command.h"
#include "cli/outputs.h"
#include "cli/source_options.h"
#include "import/modeline.h"
#include "import/named_panel.h"
#include "live/watch.h"
#include "picture/patterns.h"
#include "picture/png.h"
#include "wave/wave_writer.h"

namespace paneldrive {
namespace {

struct Job {
    Simulation simulation;
    std::string corner = {};
    RunOptions options = {};

    [[nodiscard]] const Panel& panel() const { return simulation.panel(); }
    [[nodiscard]] Mode mode() const { return simulation.driven(options.corner).mode; }

    /// What tells its files from those of other jobs: "-PANEL", and then the corner's name.
    [[nodiscard]] std::string suffix() const {
        std::string name = "-" + panel().id + (corner.empty() ? "" : "-");
        for (const char letter : corner) {
            if (letter != ',') name += letter == ' ' ? '-' : letter;
        }
        return name;
    }
};

/// Runs the jobs on up to `workers` threads, the longest first. Results keep the jobs' order.
std::vector<Result> runAll(const std::vector<Job>& jobs, std::size_t workers, const Outputs& outputs) {
    std::vector<const Job*> queue = mapped(jobs, [](const Job& job) { return &job; });
    const auto size = [](const Job* job) { return job->panel().mode.htotal() * job->panel().mode.vtotal(); };
    std::ranges::stable_sort(queue, std::greater(), size);

    std::vector<Result> results(jobs.size());
    std::atomic<std::size_t> next = 0;
    const auto work = [&] {
        for (std::size_t n = 0; (n = next++) < queue.size();) {
            const Job& job = *queue[n];
            showProgress(fmt::format("Simulating {} ({} of {})", job.panel().id, n + 1, jobs.size()));
            const std::size_t index = &job - jobs.data();
            Result& result = results[index] =
                outputs.recorded(index, job.mode(), [&](const FrameSink& onFrame) {
                    return job.simulation.run({job.options.corner, job.options.wave, onFrame});
                });
            result.corner = job.corner;
            if (!outputs.wantsPictures()) result.picture = result.wrongPixels = Image();
        }
    };
    std::vector<std::future<void>> others;
    while (others.size() + 1 < std::min(workers, jobs.size()))
        others.push_back(std::async(std::launch::async, work));
    work();
    for (std::future<void>& other : others) other.get();
    showProgress("");
    return results;
}

class Sim : public Command {
public:
    void declare(Arguments& arguments) override {
        arguments.texts("panels", panels_, "PANEL", "Panels' names or part numbers, or panel files");
        arguments.flag("--all", all_, "Every built-in panel file");
        arguments.text("--pattern", pattern_, "NAME", "The picture; noise by default (see list)");
        arguments.text("--image", image_, "PNG", "Show this, through the core's pixel input");
        source_.declare(arguments);
        arguments.text("--keys", keys_, "SCRIPT",
                       "Its i_keys in each frame, as in 0:left,30:right+a,45:none");
        arguments.text("--expect", expect_, "PNG",
                       "What it should draw; without this, pixels are not checked");
        arguments.flag("--dither", options_.dither, "Dither 8 bits a colour to the panel's 6 or 5");
        arguments.integer("--frames", frames_, 1, 100'000, "Whole frames to check; 2 by default");
        arguments.flag("--watch", watch_,
                       "Show it in a window until that is closed, and rebuild the source as it is saved");
        arguments.text("--modeline", modeline_, "LINE", "Drive this mode, given as in xorg.conf");
        arguments.flag("--corners", corners_, "Drive every legal extreme of the panel's limits");
        arguments.text("--level", level_, "pin|word", "word skips the serialiser, for speed");
        arguments.flag("--power-cycle", options_.powerCycle,
                       "On, backlight on, backlight off, off and on again");
        arguments.text("--fault", fault_, "NAME", "Break the link on purpose (see list)");
        arguments.text("--wave", wave_, "FILE",
                       "A waveform, .fst or .vcd, with a GTKWave save file beside it");
        arguments.text("--wave-lines", waveLines_, "N|all", "The active lines in it; 3 by default");
        outputs_.declare(arguments);
        for (const auto& [one, other] : {std::pair{"--all", "panels"},
                                         {"--pattern", "--image"},
                                         {"--pattern", "--source"},
                                         {"--image", "--source"},
                                         {"--modeline", "--corners"},
                                         {"--watch", "--all"},
                                         {"--watch", "--corners"},
                                         {"--watch", "--power-cycle"}}) {
            arguments.exclude(one, other);
        }
        for (const char* name : {"--keys", "--expect"}) arguments.need(name, "--source");
        arguments.need("--wave-lines", "--wave");
    }

    int run() override {
        // In `--source a.v PANEL`, the flag has taken the panel too.
        std::vector<std::string>& sources = source_.files;
        if (!all_ && panels_.empty() && sources.size() > 1 && !sources.back().ends_with(".v") &&
            !sources.back().ends_with(".sv")) {
            panels_.push_back(sources.back());
            sources.pop_back();
        }
        if (all_) panels_ = builtInNames("panels");
        if (panels_.empty())
            throw Error("name a panel, or give --all. The built-in ones are {}",
                        joined(builtInNames("panels")));
        if (watch_ && panels_.size() > 1)
            throw Error("--watch shows one panel, but {} are named", panels_.size());
        const auto start = fs::file_time_type::clock::now();
        readOptions();
        std::vector<Job> jobs = makeJobs();
        claimOutputs(jobs);
        if (watch_) return watch(jobs.front(), start);
        // A source may print, write files or draw random numbers, so its runs keep one order.
        const std::size_t workers = !sources.empty() ? 1 : std::thread::hardware_concurrency();
        return outputs_.deliver(runAll(jobs, workers, outputs_));
    }

private:
    [[nodiscard]] int watch(const Job& job, fs::file_time_type start) const {
        const Result result = outputs_.recorded(0, job.mode(), [&](const FrameSink& onFrame) {
            return watchInWindow(job.simulation, {{.wave = job.options.wave, .onFrame = onFrame},
                                                  [&] { return simulationOf(job.panel()); },
                                                  announce,
                                                  start});
        });
        return outputs_.deliver({&result, 1});
    }

    /// It reads the source afresh.
    [[nodiscard]] Simulation simulationOf(const Panel& panel) const {
        SimOptions options = options_;
        options.source = source_.find(Elaborator::Verilator, options.mode.value_or(panel.mode));
        return {panel, options};
    }

    void readOptions() {
        if (level_ != "pin" && level_ != "word") throw unknownName("level", level_, {"pin", "word"});
        options_.wordLevel = level_ == "word";
        options_.pattern = findPattern(pattern_);
        if (!fault_.empty()) options_.fault = findFault(fault_);
        if (!modeline_.empty()) options_.mode = parseTiming(modeline_, "--modeline").mode;
        if (!keys_.empty()) options_.keys = KeyScript(keys_);
        if (watch_ || frames_ != 0) options_.frames = frames_;
        if (const std::string png = image_ + expect_; !png.empty())
            options_.image = std::make_shared<Image>(readPng(png));
        int lines = 0;
        const char* end = waveLines_.data() + waveLines_.size();
        if (waveLines_ != "all" && (std::from_chars(waveLines_.data(), end, lines).ptr != end || lines < 1)) {
            throw Error("--wave-lines is '{}', but must be a number from 1, or all", oneLine(waveLines_));
        }
        options_.waveLines = lines == 0 ? std::nullopt : std::optional(lines);
        if (options_.wordLevel && !wave_.empty()) throw Error("--wave needs pins, which --level word skips");
    }

    [[nodiscard]] std::vector<Job> makeJobs() const {
        std::vector<Job> jobs;
        for (const std::string& name : panels_) {
            Panel panel = namedPanel(name);
            const std::string id = panel.id;  // two files of one name must not share their outputs
            for (int n = 2;
                 std::any_of(jobs.begin(), jobs.end(), [&](auto& job) { return job.panel().id == panel.id; });
                 ++n) {
                panel.id = fmt::format("{}-{}", id, n);
            }
            const Simulation simulation = simulationOf(panel);
            const std::vector<Corner> corners = corners_ ? cornersOf(panel) : std::vector<Corner>();
            if (corners.empty()) jobs.push_back({simulation});
            for (const Corner& corner : corners) jobs.push_back({simulation, corner.name, {corner.mode}});
        }
        return jobs;
    }

    /// Names each job's files, and claims them.
    void claimOutputs(std::vector<Job>& jobs) {
        std::vector<std::string> suffixes;
        for (Job& job : jobs) {
            suffixes.push_back(jobs.size() > 1 ? job.suffix() : "");
            if (wave_.empty()) continue;
            job.options.wave = withSuffix(wave_, suffixes.back());
            const fs::path saveFile = saveFileOf(job.options.wave);
            claimOutput(job.options.wave);
            claimOutput(saveFile);
        }
        outputs_.claim(suffixes);
    }

    std::vector<std::string> panels_;
    SourceOptions source_;
    bool all_ = false, corners_ = false, watch_ = false;
    std::string pattern_ = "noise", level_ = "pin", waveLines_ = "3";
    std::string image_, keys_, expect_, modeline_, fault_, wave_;
    int frames_ = 0;
    SimOptions options_;
    Outputs outputs_;
};

const Registration<Sim> simRegistration(30, "sim", "Run the RTL into the virtual panel");

}  // namespace
}  // namespace paneldrive
