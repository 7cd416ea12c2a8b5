// What a pd_lvds_panel or a pd_ttl_panel does, under any simulator.
#include <cmath>
#include <mutex>
#include <utility>

#include "api/module_ports.h"
#include "base/claims.h"
#include "base/error.h"
#include "base/files.h"
#include "picture/png.h"

namespace paneldrive {
namespace {

struct ModuleParameters {
    std::string panel;
    ModuleShape shape;
    int frames;
    std::string pattern, expectPng, png, junit, html;
    double timeoutMs;
};

/// The modules of one bench. It ends when each has its frames, and fails when each has given its report.
struct Bench {
    std::mutex mutex;
    int open = 0, awaited = 0;
    ModuleEnding worst = Finish;
} bench;

/// The virtual panel takes a clock that is still for over 64 cycles to have stopped.
constexpr double cyclesInNap = 80;

class Run {
public:
    Run(const ModuleParameters& parameters, int precision, bool twoState)
        : parameters_(parameters),
          capture_(parameters.panel),
          probe_(probeOfModule(capture_, parameters.shape, precision, twoState)),
          napPs_(std::llround(cyclesInNap * psPerSecond / capture_.panel().linkClockHz())) {
        if (parameters.frames < 0) throw Error("FRAMES is {}, but must be 0 or more", parameters.frames);
        if (!(parameters.timeoutMs >= 0))
            throw Error("TIMEOUT_MS is {}, but must be 0 or more", parameters.timeoutMs);
        if (!parameters.pattern.empty() && !parameters.expectPng.empty())
            throw Error("give EXPECT_PATTERN or EXPECT_PNG, but not both");
        if (!parameters.pattern.empty()) capture_.expectPattern(parameters.pattern, PANELDRIVE_EVERY_FRAME);
        if (!parameters.expectPng.empty()) capture_.expectPng(parameters.expectPng, PANELDRIVE_EVERY_FRAME);
        for (const std::string& path : {parameters.png, parameters.junit, parameters.html}) {
            if (path.empty()) continue;
            claimOutput(path);
            claims_.emplace_back(new std::string(path), [](const std::string* own) {
                releaseOutput(*own);
                delete own;
            });
        }
        probe_.wait().start(0, parameters.timeoutMs);
    }

    [[nodiscard]] Ps napPs() const { return napPs_; }
    [[nodiscard]] int frames() const { return static_cast<int>(frames_); }

    int step(Ps now, const LogicWord* pins, bool alarm) {
        probe_.change(now, moduleNet, pins);
        const bool woken = std::exchange(alarm_, alarm) != alarm;
        if (woken) {
            lastWake_ = now;
            probe_.catchUp(now);
        }
        const bool still = now - probe_.wait().lastClockEdge() >= napPs_;
        const std::uint64_t power = capture_.latest().levels & (pin::supply | pin::backlight | pin::enable);
        if (capture_.wholeFrames() != frames_) {
            frames_ = capture_.wholeFrames();
            probe_.wait().start(now, parameters_.timeoutMs);
            renewVerdict(now);
        } else if (woken && frames_ != 0 && (still != wasStill_ || power != power_)) {
            renewVerdict(now);
        }
        if (woken) std::tie(wasStill_, power_) = std::tie(still, power);

        const bool awaits = frames_ < std::max(parameters_.frames, 1);
        const bool done = awaits ? woken && probe_.wait().runsOut(now) : parameters_.frames != 0;
        // Alarms must cease with the pins, or a bench that ends by running out of events never would.
        const bool wantsWaking = awaits || !woken || now - probe_.lastChange() < napPs_;
        return (passed_ && !(done && awaits) ? ModulePassed : 0) | (done          ? ModuleDone
                                                                    : wantsWaking ? ModuleWantsWaking
                                                                                  : 0);
    }

    /// Writes the files, and returns the report.
    std::string close(Ps now, bool& passed) {
        const bool complete = parameters_.frames != 0 && frames_ >= parameters_.frames;
        const bool ranDry = now == lastWake_ && parameters_.frames == 0 && frames_ != 0;
        Result result = probe_.resultAt(ranDry ? probe_.lastChange() : now, complete, "TIMEOUT_MS");
        if (result.measured.frames < parameters_.frames && !result.broke(Rule::FrameIncomplete)) {
            result.add({Rule::FrameIncomplete,
                        fmt::format("the simulation ends after {} of the {} FRAMES", result.measured.frames,
                                    parameters_.frames),
                        now});
        }
        passed = result.passed();
        std::string text = reportOf(result, PANELDRIVE_TEXT);
        std::vector<TextFile> files;
        if (!parameters_.png.empty()) {
            files.push_back({parameters_.png, encodePng(result.picture)});
            text += fmt::format("  picture: {}\n", parameters_.png);
        }
        if (!parameters_.junit.empty())
            files.push_back({parameters_.junit, reportOf(result, PANELDRIVE_JUNIT)});
        if (!parameters_.html.empty()) files.push_back({parameters_.html, reportOf(result, PANELDRIVE_HTML)});
        writeFiles(files);
        return text;
    }

private:
    void renewVerdict(Ps now) { passed_ = capture_.resultAt(now, frames_ == parameters_.frames).passed(); }

    ModuleParameters parameters_;
    Capture capture_;
    Probe probe_;
    Ps napPs_, lastWake_ = -1;
    std::vector<std::shared_ptr<const std::string>> claims_;
    std::int64_t frames_ = 0;
    std::uint64_t power_ = 0;
    bool alarm_ = false, wasStill_ = false, passed_ = false;
};

}  // namespace

class HdlModule {
public:
    std::string instance;
    bool awaited = false;
    std::optional<Run> run = {};
    std::string error = {};
};

HdlModule* pd_module_open(const char* instance, const char* panel, int parallel, int channels, int width,
                          int frames, const char* pattern, const char* expectPng, const char* png,
                          const char* junit, const char* html, double timeoutMs, int precision,
                          int twoState) {
    const std::string_view path = instance;
    auto* module = new HdlModule{std::string(path.substr(0, path.rfind(".u_probe"))), frames > 0};
    try {
        module->run.emplace(ModuleParameters{panel,
                                             {parallel != 0, channels, width},
                                             frames,
                                             pattern,
                                             expectPng,
                                             png,
                                             junit,
                                             html,
                                             timeoutMs},
                            precision, twoState != 0);
    } catch (const std::exception& error) {
        module->error = error.what();
    }
    const std::lock_guard lock(bench.mutex);
    ++bench.open;
    bench.awaited += module->awaited ? 1 : 0;
    return module;
}

long long pd_module_nap_ps(HdlModule* module) { return module->run ? module->run->napPs() : 0; }

int pd_module_step(HdlModule* module, long long ps, const LogicWord* pins, int alarm, int* frames) {
    const int flags = module->run ? module->run->step(ps, pins, alarm != 0) : ModuleDone;
    *frames = module->run ? module->run->frames() : 0;
    return flags;
}

const char* pd_module_close(HdlModule* module, long long ps, int* ending) {
    const std::unique_ptr<HdlModule> owned(module);
    thread_local std::string text;
    bool passed = false;
    try {
        if (module->run) text = module->run->close(ps, passed);
    } catch (const std::exception& error) {
        module->error = error.what();
    }
    const bool refused = !module->error.empty();
    text = refused ? fmt::format("paneldrive: {}: {}\n", module->instance, module->error)
                   : fmt::format("{}: {}", module->instance, text);

    const std::lock_guard lock(bench.mutex);
    bench.worst = std::max(bench.worst, refused ? Refuse : passed ? Finish : Fail);
    bench.awaited -= module->awaited ? 1 : 0;
    *ending = --bench.open == 0               ? std::exchange(bench.worst, Finish)
              : bench.awaited == 0 || refused ? Finish
                                              : GoOn;
    return text.c_str();
}

}  // namespace paneldrive
