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
#include "import/modeline.h"
#include "import/named_panel.h"
#include "picture/patterns.h"
#include "picture/png.h"
#include "wave/wave_writer.h"

namespace paneldrive {
namespace {

struct Job {
    Simulation simulation;
    std::string corner = {};
    std::optional<Mode> mode = {};  ///< The corner's.
    fs::path wave = {};

    [[nodiscard]] const Panel& panel() const { return simulation.panel(); }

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
std::vector<Result> runAll(const std::vector<Job>& jobs, std::size_t workers, bool keepPictures) {
    std::vector<const Job*> queue = mapped(jobs, [](const Job& job) { return &job; });
    const auto size = [](const Job* job) { return job->panel().mode.htotal() * job->panel().mode.vtotal(); };
    std::ranges::stable_sort(queue, std::greater(), size);

    std::vector<Result> results(jobs.size());
    std::atomic<std::size_t> next = 0;
    const auto work = [&] {
        for (std::size_t n = 0; (n = next++) < queue.size();) {
            const Job& job = *queue[n];
            showProgress(fmt::format("Simulating {} ({} of {})", job.panel().id, n + 1, jobs.size()));
            Result& result = results[&job - jobs.data()] = job.simulation.run(job.mode, job.wave);
            result.corner = job.corner;
            if (!keepPictures) result.picture = result.wrongPixels = Image();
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
        arguments.files("--source", sources_, "FILE.v", "Show what your own module draws");
        arguments.text("--top", top_, "MODULE", "That module, where the files hold several");
        arguments.integer("--latency", latency_, 0, 64,
                          "Its clocks from x to colour; by default its LATENCY, or 1");
        arguments.text("--expect", expect_, "PNG",
                       "What it should draw; without this, pixels are not checked");
        arguments.flag("--dither", options_.dither, "Dither 8 bits a colour to the panel's 6 or 5");
        arguments.integer("--frames", options_.frames, 1, 100'000, "Whole frames to check; 2 by default");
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
                                         {"--modeline", "--corners"}}) {
            arguments.exclude(one, other);
        }
        for (const char* name : {"--top", "--latency", "--expect"}) arguments.need(name, "--source");
        arguments.need("--wave-lines", "--wave");
    }

    int run() override {
        // In `--source a.v PANEL`, the flag has taken the panel too.
        if (!all_ && panels_.empty() && sources_.size() > 1 && !sources_.back().ends_with(".v") &&
            !sources_.back().ends_with(".sv")) {
            panels_.push_back(sources_.back());
            sources_.pop_back();
        }
        if (all_) panels_ = builtInNames("panels");
        if (panels_.empty())
            throw Error("name a panel, or give --all. The built-in ones are {}",
                        joined(builtInNames("panels")));
        readOptions();
        std::vector<Job> jobs = makeJobs();
        claimOutputs(jobs);
        // A source may print, write files or draw random numbers, so its runs keep one order.
        const std::size_t workers = options_.source ? 1 : std::thread::hardware_concurrency();
        return outputs_.deliver(runAll(jobs, workers, outputs_.wantsPictures()));
    }

private:
    void readOptions() {
        if (level_ != "pin" && level_ != "word") throw unknownName("level", level_, {"pin", "word"});
        options_.wordLevel = level_ == "word";
        options_.pattern = findPattern(pattern_);
        if (!fault_.empty()) options_.fault = findFault(fault_);
        if (!modeline_.empty()) options_.mode = parseTiming(modeline_, "--modeline").mode;
        if (!sources_.empty()) options_.source = findUserSource(sources_, top_, latency_);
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
            const Simulation simulation(panel, options_);
            const std::vector<Corner> corners = corners_ ? cornersOf(panel) : std::vector<Corner>();
            if (corners.empty()) jobs.push_back({simulation});
            for (const Corner& corner : corners) jobs.push_back({simulation, corner.name, corner.mode});
        }
        return jobs;
    }

    /// Names each job's files, and claims them.
    void claimOutputs(std::vector<Job>& jobs) {
        std::vector<std::string> suffixes;
        for (Job& job : jobs) {
            suffixes.push_back(jobs.size() > 1 ? job.suffix() : "");
            if (wave_.empty()) continue;
            job.wave = withSuffix(wave_, suffixes.back());
            const fs::path saveFile = saveFileOf(job.wave);
            claimOutput(job.wave);
            claimOutput(saveFile);
        }
        outputs_.claim(suffixes);
    }

    std::vector<std::string> panels_, sources_;
    bool all_ = false, corners_ = false;
    std::string pattern_ = "noise", level_ = "pin", waveLines_ = "3";
    std::string image_, top_, expect_, modeline_, fault_, wave_;
    int latency_ = -1;
    SimOptions options_;
    Outputs outputs_;
};

const Registration<Sim> simRegistration(30, "sim", "Run the RTL into the virtual panel");

}  // namespace
}  // namespace paneldrive
