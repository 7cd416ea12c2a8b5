#pragma once

#include <string_view>

#include "spec/panel.h"
#include "vpanel/result.h"

namespace paneldrive {

/// Decides how long a bench waits for the next whole frame, so that a dead link cannot hang it.
class FrameWait {
public:
    explicit FrameWait(const Panel& panel);

    /// A `timeoutMs` of 0 leaves the length of the wait to the panel and the pins.
    void start(Ps now, double timeoutMs);
    void take(const PinSample& sample, std::uint64_t pinsPresent) {
        if (((sample.levels ^ levels_) & pin::clock) != 0) {
            ++clockEdges_;
            lastClockEdge_ = sample.time;
        }
        levels_ = sample.levels;
        supplyIsOff_ = (pinsPresent & ~sample.levels & pin::supply) != 0;
        supplyWasOff_ = supplyWasOff_ || supplyIsOff_;
    }

    /// Whether the wait has gone on too long. If so, it stays so until the next start().
    bool runsOut(Ps now);
    [[nodiscard]] bool hasRunOut() const { return waited_ != 0; }
    /// Breaks frame.incomplete, and says that `knob` makes the wait longer.
    void blame(Result& result, std::string_view knob) const;

    [[nodiscard]] bool clockHasRun() const { return clockEdges_ > 4; }
    [[nodiscard]] Ps lastClockEdge() const { return lastClockEdge_; }

private:
    double framesMs_, supplyToLinkMs_, offMs_, edgesPerMs_;
    double timeoutMs_ = 0;
    Ps start_ = 0, waited_ = 0, lastClockEdge_ = 0;
    std::int64_t clockEdges_ = 0, edgesAtStart_ = 0;
    std::uint64_t levels_ = 0;
    bool supplyIsOff_ = false, supplyWasOff_ = false;
};

}  // namespace paneldrive
