#include "api/frame_wait.h"

#include <fmt/core.h>

namespace paneldrive {
namespace {
/// A link that starts anywhere in a frame makes a whole one within two. The rest is for a design's reset.
constexpr double framesToWait = 4, resetMs = 1;
constexpr double usualT2Ms = 50, offMarginMs = 100;
}  // namespace

FrameWait::FrameWait(const Panel& panel)
    : framesMs_(framesToWait * 1e3 / panel.mode.frameHz() + resetMs),
      supplyToLinkMs_(
          std::max(panel.power.t2.max.value_or(usualT2Ms), panel.power.t2AtPins().min.value_or(0))),
      offMs_(panel.power.t4AtPins().min.value_or(0) + offMarginMs),
      edgesPerMs_(2 * panel.linkClockHz() / 1e3) {}

void FrameWait::start(Ps now, double timeoutMs) {
    start_ = now;
    timeoutMs_ = timeoutMs;
    waited_ = 0;
    edgesAtStart_ = clockEdges_;
    supplyWasOff_ = supplyIsOff_;
}

bool FrameWait::runsOut(Ps now) {
    const double ms = milliseconds(now - start_);
    const double clockedMs = static_cast<double>(clockEdges_ - edgesAtStart_) / edgesPerMs_;
    const bool over = timeoutMs_ > 0 ? ms >= timeoutMs_
                                     : clockedMs > framesMs_ ||
                                           ms > (supplyWasOff_ ? offMs_ : 0) + supplyToLinkMs_ + framesMs_;
    if (over && waited_ == 0) waited_ = now - start_;
    return hasRunOut();
}

void FrameWait::blame(Result& result, std::string_view knob) const {
    if (!result.broke(Rule::FrameIncomplete))
        result.add({Rule::FrameIncomplete, "the next frame does not come", start_ + waited_});
    std::string& message =
        std::ranges::find(result.violations, Rule::FrameIncomplete, &Violation::rule)->message;
    if (!clockHasRun()) message = "no whole frame: the link never starts";
    message += fmt::format(". The wait ended after {} ms: if the design needs longer, set {}",
                           decimal(milliseconds(waited_)), knob);
    if (!clockHasRun() && !supplyWasOff_ && timeoutMs_ == 0)
        message += ", or connect panel_vcc_en to wait out the panel's off time";
}

}  // namespace paneldrive
