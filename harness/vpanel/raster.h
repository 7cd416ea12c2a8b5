#pragma once

#include <optional>

#include "vpanel/pixel_checker.h"
#include "vpanel/sync_watch.h"

namespace paneldrive {

/// The second stage: from words to lines and frames, by DE alone. What it finds counts from the top
/// of the first frame, where a panel would find its place, until the frame in which the link stops.
class Raster {
public:
    Raster(const Context& context, Scoreboard& scoreboard);

    void take(const WordBlock& block);
    /// Leaves the frame in progress unchecked, and any after it. There must have been a whole one.
    void endAtLastFrame() { expectations_.frameLimit = frames_; }
    enum class Ending { OfLink, OfRecord };
    void stop(Ending ending);
    /// Call these after stop(). The clock ran for `cycles` in all, at `clockHz`, and the pins until `end`.
    void checkComplete(std::int64_t cycles, double clockHz, Ps end, Result& result);
    void report(Result& result);

    [[nodiscard]] std::int64_t wholeFrames() const { return frames_; }
    [[nodiscard]] Image shown() const { return pixels_.shown(); }
    void drawLinesSoFar(Image& image) const { pixels_.drawLinesSoFar(image); }
    /// Since the first pixel of the frame in progress.
    [[nodiscard]] std::int64_t clocksInFrame() const { return line_ ? clock_ - frameStart_.start : 0; }
    [[nodiscard]] bool sawLine() const { return line_.has_value(); }
    /// The time of the capture's first active line.
    [[nodiscard]] std::optional<Ps> firstLine() const { return firstLine_; }

private:
    /// How a frame, or a part of one, bears on the result.
    enum class Part {
        Whole,
        Counted,  ///< As a whole one is.
        Last,     ///< It can fail, but if sound it adds nothing to the whole frames' measurements.
        Lenient,  ///< A breach in it is only a warning.
    };

    void controlMoved(Word word, Ps time);
    void startLine(Ps time);
    void endLine();
    void endFrame(Ps time);
    void checkTotals(Ps time);
    void closeFrame(Part part, Anchor anchor);
    void placeBreaches(Ps before);
    [[nodiscard]] bool deIsSound() const;
    [[nodiscard]] bool done() const {
        return expectations_.frameLimit != 0 && frames_ >= expectations_.frameLimit;
    }

    const Context* context_;
    const WordLayout* layout_;
    Geometry geometry_;
    Expectations expectations_;
    double longestLineless_;  // in clocks
    std::int64_t clocksToLock_;
    Scoreboard* scoreboard_;
    Scoreboard pending_;
    SyncWatch sync_;
    PixelChecker pixels_;
    std::optional<Activity> activity_;  // where no picture is expected

    std::int64_t clock_ = 0, linkStart_ = 0;
    std::optional<Word> control_;  // DE as if active high, HS, VS and the receiver's remarks
    Ps time_ = 0;
    std::optional<Ps> firstLine_;
    std::optional<ActiveLine> line_, lineBefore_;
    bool inLine_ = false;
    std::int64_t lineClocks_, steadyLines_ = 0;
    std::optional<std::int64_t> steadyLine_, steadyFrame_;

    ActiveLine frameStart_;
    bool fromTop_ = false;  // vertical blanking was seen before these lines
    std::int64_t lines_ = 0, frames_ = 0;
    std::int64_t clocksMissing_ = 0;  // until a frame would be whole; an upper bound if none has begun
    bool droppedBreach_ = false;
};

}  // namespace paneldrive
