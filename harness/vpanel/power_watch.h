#pragma once

#include <optional>
#include <span>

#include "vpanel/context.h"
#include "vpanel/enable_watch.h"
#include "vpanel/scoreboard.h"

namespace paneldrive {

/// Times the supply, the link and the backlight against each other, between pin edges.
class PowerWatch {
public:
    explicit PowerWatch(const Context& context);

    /// Takes up the pins that `context` now has.
    void connect(const Context& context);
    void watch(std::span<const PinSample> samples, const PinSummary& summary);
    /// The link ran from `first` to `last`, where its pins are not seen.
    void linkRan(Ps first, Ps last);

    /// Whether a clock that stopped at `from`, and came back at `to`, was switched off in between.
    [[nodiscard]] bool explainsPause(Ps from, Ps to);
    /// Whether a clock that stopped at `from`, and stayed so until `end`, is left to the power rules.
    [[nodiscard]] bool explainsEnd(Ps from, Ps end);
    /// The record ends. No time is measured across the gap to any samples that follow.
    void endRecord(Ps end, bool clockStopped);

    [[nodiscard]] Ps lastLinkEdge() const { return seen_.linkEdge; }
    [[nodiscard]] std::optional<Ps> firstSupplyOn() const { return firstSupplyOn_; }
    /// Call it after endRecord().
    void report(Scoreboard& scoreboard, Result& result);

private:
    /// What one unbroken record has shown.
    struct Record {
        PinSample last{.unknown = ~0ULL};
        std::optional<Ps> begin, supplyOn, supplyOff, backlightOff;
        std::optional<Ps> onSince;  ///< As supplyOn, but also where the supply's rise was not seen.
        std::optional<Ps> linkOn;   ///< The first link edge since the supply rose.
        bool linkOnSeen = false;    ///< The record began before that edge.
        bool lit = false;           ///< The backlight has come on since then.
        Ps linkEdge = 0;            ///< The latest.
        std::optional<Ps> clockEdge;
        Ps clockFrom = 0, clockUntil = 0;  ///< Its latest run of edges; a lone edge is no run.
    };

    void take(const PinSample& sample);
    void linkMoved(Ps time);
    void clockMoved(Ps time);
    void signalWhileOff(Ps time);
    void enableWhileOff(Ps time);
    void supplyRose(Ps time);
    void supplyFell(Ps time);
    void backlightRose(Ps time);
    void backlightTooEarly(Ps time);
    void checkLitWithoutLink(Ps time);
    void checkOnWithoutLink(Ps time);
    void checkSignalsOff(Ps time);
    void measure(Quantity quantity, Ps from, Ps to);
    void measureIfOver(Quantity quantity, Ps from, Ps to);
    [[nodiscard]] bool isOver(Quantity quantity, Ps from, Ps to) const;
    [[nodiscard]] bool supplyIsOff(const PinSample& sample) const;
    [[nodiscard]] bool clockRuns(Ps time) const;
    /// Nothing if the record did not show them start.
    [[nodiscard]] std::optional<Ps> signalsOn() const;
    [[nodiscard]] Ps signalsOff() const;

    Scoreboard scoreboard_;
    Ps idle_;  // a link that is still for this long, as a record starts, has yet to start
    bool ourCore_, hasSupply_ = false, hasPwm_ = false;
    std::uint64_t backlight_ = 0;  // the pin that lights it, if any
    std::uint64_t linkPins_ = 0;
    std::optional<EnableWatch> enable_;
    Record seen_;
    std::optional<Ps> firstSupplyOn_;
    Ps offFrom_ = -1, offUntil_ = -1;  // the latest time in which the supply was off
    Ps gapAt_ = -1;
    std::uint64_t everHigh_ = 0;
    bool backlightWentOff_ = false, enableWentOff_ = false, pauseExcused_ = false, endExcused_ = false;
};

}  // namespace paneldrive
