#pragma once

#include <memory>
#include <span>

#include "picture/picture.h"
#include "spec/panel.h"
#include "spec/pins.h"
#include "vpanel/result.h"
#include "vpanel/words.h"

namespace paneldrive {

/// What is known of a capture, apart from its pins.
struct Expectations {
    std::shared_ptr<const Picture> picture = {};  ///< Null: pixels are not checked.
    /// The mode that was driven: totals, syncs and the count of frames must follow it exactly.
    std::optional<Mode> driven = {};
    std::uint64_t pinsPresent = ~0ULL;  ///< Rules that need an absent pin are not checked.
    Ps resolution = 1;                  ///< Edge times may be rounded to this.
    bool partial = false;               ///< Judge what there is, without asking for a whole frame.
    std::int64_t frameLimit = 0;        ///< Judge no more frames than this, if not 0.
};

/// A panel that sees only pins and time, and holds them to its datasheet.
class VirtualPanel {
public:
    VirtualPanel(const Panel& panel, const Expectations& expectations);
    ~VirtualPanel();

    /// The FPGA's pins, before any crossing in the cable that the panel's file describes.
    void feed(std::span<const PinSample> samples);
    /// Words that skip the receiver. Power pins still go to feed(), in order of time with these.
    void feedWords(std::span<const RawWord> words);

    [[nodiscard]] std::int64_t wholeFrames() const;
    /// Ends the capture. Call it once.
    [[nodiscard]] Result finish();

private:
    struct Stages;
    std::unique_ptr<Stages> stages_;
};

}  // namespace paneldrive
