#pragma once

#include <optional>

#include "vpanel/screen.h"
#include "vpanel/sync_watch.h"

namespace paneldrive {

/// The second stage: from words to lines and frames, by DE alone. What it finds in a frame counts
/// only once the frame is whole, since a capture may start and stop anywhere.
class Raster {
public:
    Raster(const Panel& panel, const WordLayout& layout, const Expectations& expectations,
           const Gauges& gauges, Ledger& ledger);

    void take(const WordBlock& block);
    /// The link has stopped, or the capture has ended.
    void stop();
    /// Call it after stop().
    void report(Result& result);

    [[nodiscard]] std::int64_t wholeFrames() const { return frames_; }
    [[nodiscard]] bool sawLine() const { return line_.has_value(); }
    /// Clocks until a frame would be whole; an upper bound if no frame has begun.
    [[nodiscard]] std::int64_t clocksMissing() const { return clocksMissing_; }

private:
    void controlMoved(Word word, Ps time);
    void judgeControl(Word word, Ps time);
    void startLine(Ps time);
    void endLine();
    void endFrame(Ps time);
    void judgeTotals(Ps time);
    void closeFrame(bool counts, Screen::Anchor anchor, bool whole);
    void placeBreaches(Ps before);
    [[nodiscard]] bool done() const { return frameLimit_ != 0 && frames_ >= frameLimit_; }

    const WordLayout* layout_;
    Geometry geometry_;
    bool partial_, syncHeldLow_;
    std::int64_t frameLimit_;
    Ps resolution_;
    Ledger* ledger_;
    Ledger pending_;
    SyncWatch sync_;
    Screen screen_;

    std::int64_t clock_ = 0, linkStart_ = 0;
    std::optional<Word> control_;  // DE, HS, VS and the receiver's remarks
    Ps time_ = 0;
    std::optional<ActiveLine> line_, lineBefore_;
    bool inLine_ = false;
    std::int64_t lineClocks_, steadyLines_ = 0;
    std::optional<std::int64_t> steadyLine_, steadyFrame_;

    ActiveLine frameStart_;
    bool fromTop_ = false;  // vertical blanking was seen before these lines
    std::int64_t lines_ = 0, frames_ = 0, clocksMissing_ = 0;
    bool droppedBreach_ = false;
};

}  // namespace paneldrive
