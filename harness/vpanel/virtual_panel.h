#pragma once

#include <memory>
#include <span>

#include "vpanel/expectations.h"
#include "vpanel/result.h"
#include "vpanel/words.h"

namespace paneldrive {

/// A panel that sees only pins and time, and checks them against its datasheet.
class VirtualPanel {
public:
    VirtualPanel(const Panel& panel, const Expectations& expectations);
    ~VirtualPanel();

    /// The FPGA's pins, before any crossing in the cable that the panel's file describes.
    void feed(std::span<const PinSample> samples);
    /// Words that skip the receiver. Power pins still go to feed(), in order of time with these.
    void feedWords(const WordBlock& block);

    /// The record breaks off at `time`, and the next samples start another.
    void gap(Ps time);

    [[nodiscard]] std::int64_t wholeFrames() const;
    /// Ends the capture: at `end`, or else at the last sample. Call it once.
    [[nodiscard]] Result finish(Ps end = 0);

private:
    class Stages;
    std::unique_ptr<Stages> stages_;
};

}  // namespace paneldrive
