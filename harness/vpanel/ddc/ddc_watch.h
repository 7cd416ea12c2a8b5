#pragma once

#include <optional>
#include <span>

#include "vpanel/ddc/edid_watch.h"

namespace paneldrive {

/// Listens to the DDC bus: times its edges, and makes bytes of them. It sees only the two lines, so it tells
/// the target's edges from the host's by whose turn it is.
class DdcWatch {
public:
    explicit DdcWatch(const Context& context);

    /// Pins that are absent never move, so it may watch them before they are connected.
    void watch(std::span<const PinSample> samples);
    /// Nothing is measured across the gap to any samples that follow.
    void endRecord(Ps end);
    void report(Scoreboard& scoreboard, Result& result);

private:
    enum class Phase { Idle, Address, Write, Read, Refused };

    /// What one unbroken record has shown.
    struct Bus {
        PinSample last{.unknown = pin::ddc};
        Phase phase = Phase::Idle;
        int bit = 0;  ///< Of the byte; 8 is its acknowledge.
        unsigned byte = 0;
        bool targetSentLast = false;
        Ps sclFell = 0;
        std::optional<Ps> sclRose, start, stop, sdaMoved;
        std::optional<Ps> firstOutput, lastOutput;  ///< The target's edges since SCL fell.
    };

    void take(const PinSample& sample);
    void startOrStop(bool stop, Ps time);
    void sdaMoved(bool high, Ps time);
    void sclRose(Ps time);
    void sclFell(bool sda, Ps time);
    void endByte(bool acknowledged, Ps time);
    void measure(Quantity quantity, Ps from, Ps to);
    [[nodiscard]] bool targetSends() const;

    const Expectations* expectations_;
    Scoreboard scoreboard_;
    EdidWatch edid_;
    double roundingNs_;
    Bus bus_;
    bool stalled_ = false;
};

}  // namespace paneldrive
