#pragma once

#include <optional>
#include <span>

#include "vpanel/expectations.h"
#include "vpanel/ledger.h"

namespace paneldrive {

/// Times the supply, the link and the lamp against each other, between pin edges.
class PowerWatch {
public:
    PowerWatch(const Gauges& gauges, const Expectations& expectations);

    void watch(std::span<const PinSample> samples);
    /// The link ran from `first` to `last`, where its pins are not seen.
    void linkRan(Ps first, Ps last);
    /// Whether a link that stopped at `from` and came back at `to` was switched off in between.
    [[nodiscard]] bool wasOff(Ps from, Ps to) const;
    [[nodiscard]] Ps lastLinkEdge() const { return linkEdge_; }
    /// Ends the capture.
    [[nodiscard]] Ledger& finish();

private:
    void take(const PinSample& sample);
    void linkMoved(Ps time);
    void signalWhileOff(Ps time);
    void supplyRose(Ps time);
    void supplyFell(Ps time);
    void lampRose(Ps time);
    void lampTooEarly(Ps time);
    void judgeLampOff(Ps time);
    void measure(Figure figure, Ps from, Ps to);
    void measureIfOver(Figure figure, Ps from, Ps to);

    Ledger ledger_;
    bool hasSupply_, hasLamp_;
    PinSample last_{.unknown = ~0ULL};
    std::optional<Ps> begin_, supplyOn_, supplyOff_, lampOff_;
    std::optional<Ps> linkOn_;  // the first link edge since the supply rose
    bool linkOnSeen_ = false;   // the capture began before that edge
    Ps linkEdge_ = 0;           // the latest
};

}  // namespace paneldrive
