#include "api/hdl_module.h"

#include <cmath>
#include <utility>

#include "base/claims.h"
#include "base/error.h"
#include "base/files.h"
#include "picture/png.h"

namespace paneldrive {
namespace {
/// Long enough for the virtual panel to see that a clock has stopped.
constexpr double cyclesInNap = VirtualPanel::cyclesToWindUp + 16;
/// For a simulator in which the module cannot wake itself.
constexpr std::int64_t stepsBetweenLooks = 4096;
}  // namespace

HdlModule::HdlModule(const ModuleParameters& parameters, int precision, bool twoState)
    : parameters_(parameters),
      capture_(parameters.panel),
      probe_(probeOfModule(capture_, parameters.shape, precision, twoState)),
      napPs_(std::llround(cyclesInNap * psPerSecond / capture_.panel().linkClockHz())) {
    if (parameters.frames < 0) throw Error("FRAMES is {}, but must be 0 or more", parameters.frames);
    if (!(parameters.timeoutMs >= 0))
        throw Error("TIMEOUT_MS is {}, but must be 0 or more", parameters.timeoutMs);
    if (!parameters.pattern.empty() && !parameters.expectPng.empty())
        throw Error("give EXPECT_PATTERN or EXPECT_PNG, but not both");
    capture_.hidePartial();  // a module has no such option
    if (!parameters.pattern.empty()) capture_.expectPattern(parameters.pattern, PANELDRIVE_EVERY_FRAME);
    if (!parameters.expectPng.empty()) capture_.expectPng(parameters.expectPng, PANELDRIVE_EVERY_FRAME);
    for (const std::string& path : {parameters.png, parameters.junit, parameters.html}) {
        if (path.empty()) continue;
        claimOutput(path);
        outputClaims_.emplace_back([path] { releaseOutput(path); });
    }
    probe_.wait().start(0, parameters.timeoutMs);
}

int HdlModule::step(Ps now, const LogicWord* pins, bool alarm) {
    probe_.change(now, moduleNet, pins);
    const bool woken = std::exchange(alarm_, alarm) != alarm;
    if (woken) lastWake_ = now;
    if (lookForNews(now, woken)) passed_ = capture_.resultAt(now, frames_ == parameters_.frames).passed();

    const int verdict = passed_ ? ModulePassed : 0;
    const bool timesEveryFrame = parameters_.frames == 0 && parameters_.timeoutMs > 0;
    if (frames_ < std::max(parameters_.frames, 1) || timesEveryFrame) {
        const bool overdue = (woken || ++steps_ % stepsBetweenLooks == 0) && probe_.wait().runsOut(now);
        return overdue ? ModuleDone : verdict | ModuleWantsWaking;
    }
    if (parameters_.frames != 0) return verdict | ModuleDone;
    // Alarms must cease with the pins, or a bench that ends by running out of events never would.
    return verdict | (!woken || now - probe_.lastChange() < napPs_ ? ModuleWantsWaking : 0);
}

bool HdlModule::lookForNews(Ps now, bool woken) {
    bool news = false;
    if (woken) {
        probe_.catchUp(now);
        const bool still = now - probe_.wait().lastClockEdge() >= napPs_;
        const std::uint64_t power = capture_.latest().levels & (pin::supply | pin::backlight | pin::enable);
        news = frames_ != 0 && (still != clockWasStill_ || power != power_);
        clockWasStill_ = still;
        power_ = power;
    }
    if (capture_.wholeFrames() == frames_) return news;
    frames_ = capture_.wholeFrames();
    probe_.wait().start(now, parameters_.timeoutMs);
    return true;
}

Result HdlModule::resultAt(Ps end) {
    const int wanted = parameters_.frames;
    // The module's last alarm was all that kept the simulation going.
    const bool ranDry = end == lastWake_ && end - probe_.lastChange() >= napPs_ && wanted == 0 &&
                        frames_ != 0 && parameters_.timeoutMs == 0;
    Result result =
        probe_.resultAt(ranDry ? probe_.lastChange() : end, wanted != 0 && frames_ >= wanted, "TIMEOUT_MS");
    if (ranDry)
        result.warnings.emplace_back(
            "the simulation ran out of events, so the capture ends as the pins stop");
    if (result.measured.frames < wanted && !result.broke(Rule::FrameIncomplete)) {
        result.add(
            {Rule::FrameIncomplete,
             fmt::format("the simulation ends after {} of the {} FRAMES", result.measured.frames, wanted),
             end});
    }
    return result;
}

std::string HdlModule::deliver(const Result& result) const {
    std::string text = reportOf(result, PANELDRIVE_TEXT);
    std::vector<TextFile> files;
    if (!parameters_.png.empty()) {
        files.push_back({parameters_.png, encodePng(result.picture)});
        text += fmt::format("  picture: {}\n", parameters_.png);
    }
    if (!parameters_.junit.empty()) files.push_back({parameters_.junit, reportOf(result, PANELDRIVE_JUNIT)});
    if (!parameters_.html.empty()) files.push_back({parameters_.html, reportOf(result, PANELDRIVE_HTML)});
    writeFiles(files);
    return text;
}

}  // namespace paneldrive
