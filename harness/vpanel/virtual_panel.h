#pragma once

#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "vpanel/context.h"
#include "vpanel/ddc/ddc_watch.h"
#include "vpanel/diagnosis/diagnoser.h"
#include "vpanel/low_tail.h"
#include "vpanel/pair_watch.h"
#include "vpanel/power_watch.h"
#include "vpanel/raster.h"
#include "vpanel/receiver.h"
#include "vpanel/result.h"
#include "vpanel/sync_framer.h"
#include "vpanel/unknown_watch.h"

namespace paneldrive {

/// A panel that sees only pins and time, and checks them against its datasheet.
class VirtualPanel {
public:
    /// After a record's last word, other pins may move for this many cycles, since the receiver lags them.
    /// All may then be still until the second count, as a bench winds up.
    static constexpr double cyclesInFlight = 16, cyclesToWindUp = 64;

    VirtualPanel(const Panel& panel, const Expectations& expectations);

    /// The FPGA's pins, before any crossing in the cable that the panel's file describes.
    void feed(std::span<const PinSample> samples);
    /// Words that skip the receiver. Power pins still go to feed(), in order of time with these.
    void feedWords(const WordBlock& block);

    /// The record breaks off at `time`, and the next samples start another.
    void gap(Ps time);

    /// These pins are present from now on, and so are the N wires of `pairs`.
    void connect(std::uint64_t pins, std::uint64_t pairs);
    /// Expectations::pictureOf now gives this for the frame in progress. The diagnosis must know at once.
    void pictureChanged(const std::shared_ptr<const Picture>& picture);

    [[nodiscard]] std::int64_t wholeFrames() const { return raster_.wholeFrames(); }
    /// The last whole frame, or what there was of one.
    [[nodiscard]] Image shown() const { return raster_.shown(); }
    /// Draws what there is of the frame in progress over `image`, which has the panel's size.
    void drawLinesSoFar(Image& image) const { raster_.drawLinesSoFar(image); }
    /// The link has a steady clock, but has yet to send a line.
    [[nodiscard]] bool awaitsVideo() const { return cycles_ != 0 && !raster_.firstLine(); }
    /// Ends the capture: at `end`, or else at the last sample. Call it once.
    [[nodiscard]] Result finish(Ps end = 0);
    /// What finish() would give after `latest`, but the capture goes on as if they had not been fed. With
    /// `wholeFramesOnly`, the frame in progress is left out.
    [[nodiscard]] Result resultSoFar(std::span<const PinSample> latest, Ps end, bool wholeFramesOnly);

private:
    // The stages point at each other, so a copy is good for nothing but to be assigned back.
    VirtualPanel(const VirtualPanel&) = default;
    VirtualPanel& operator=(const VirtualPanel&) = default;

    /// The clock's frequency is its mean over this many cycles.
    static constexpr std::int64_t meanCycles = 1024;

    [[nodiscard]] double clockHz() const;
    void flush();
    void restart(Ps time);
    [[nodiscard]] std::optional<Ps> stoppedSince(Ps end);
    void endRecord(Ps end, bool stopped);
    void breachStop(Ps from, Ps to);
    void take(const WordBlock& block);
    void decode(WordBlock block);
    void endWords(bool clockStopped);
    void measureClock(Ps first, Ps last, std::int64_t words);
    void endMean();

    std::shared_ptr<Context> context_;
    Scoreboard scoreboard_{context_->checks};
    PowerWatch power_{*context_};
    PairWatch pairs_{*context_};
    UnknownWatch unknowns_{*context_};
    DdcWatch ddc_{*context_};
    OwnedReceiver receiver_;
    std::optional<LowTail> lowTail_;    // where low pins do not read as blanking
    std::optional<SyncFramer> framer_;  // where there is no DE
    Raster raster_{*context_, scoreboard_};
    Diagnoser diagnoser_{*context_, scoreboard_};

    std::vector<TimedWord> received_;
    std::vector<Word> words_;  // of those, the ones not yet decoded
    std::vector<Ps> times_;
    std::int64_t meanWords_ = 0;  // since the clock was last measured
    Ps meanFrom_ = 0;
    std::vector<Word> rewritten_;
    std::optional<Ps> recordStart_, lastWord_;  // since any gap
    Ps lastSample_ = 0, lastGap_ = 0;
    int gaps_ = 0;
    bool stopIsOpen_ = false;  // the clock had stopped as the last gap began
    std::int64_t cycles_ = 0;
    Ps span_ = 0;
};

}  // namespace paneldrive
