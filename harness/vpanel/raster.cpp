#include "vpanel/raster.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <limits>

namespace paneldrive {
namespace {
constexpr Ps forever = std::numeric_limits<Ps>::max();
constexpr Word judgedRemarks = remark::controlUnknown | remark::colourUnknown | remark::secondMissing;
}  // namespace

Raster::Raster(const Panel& panel, const WordLayout& layout, const Expectations& expectations,
               const Gauges& gauges, Ledger& ledger)
    : layout_(&layout),
      geometry_(expectations.driven.value_or(panel.mode), panel.link.channels),
      partial_(expectations.partial),
      syncHeldLow_(panel.link.deOnly && !panel.link.isTtl()),
      frameLimit_(expectations.frameLimit),
      resolution_(expectations.resolution),
      ledger_(&ledger),
      pending_(gauges),
      sync_(panel, expectations, pending_),
      screen_(layout, geometry_, expectations),
      lineClocks_(geometry_.lineClocks) {}

void Raster::take(const WordBlock& block) {
    const Word watched = layout_->control() | judgedRemarks;
    const Word* const first = block.words.data();
    const Word* const end = first + block.words.size();
    for (const Word* run = first; run != end && !done();) {
        const Word control = *run & watched;
        if (control != control_) controlMoved(control, block.timeOf(run - first));
        const Word* next = std::find_if(run, end, [=](Word word) { return (word & watched) != control; });
        if (inLine_) screen_.add({run, next});
        clock_ += next - run;
        run = next;
    }
    time_ = block.last;
}

void Raster::controlMoved(Word word, Ps time) {
    if (!control_) linkStart_ = clock_;
    const Word moved = word ^ control_.value_or(word);
    control_ = word;
    const Word de = WordLayout::first(layout_->de);
    const Word hs = WordLayout::first(layout_->hs);
    const Word vs = WordLayout::first(layout_->vs);
    if ((moved & hs) != 0) sync_.hsMoved(clock_, (word & hs) != 0);
    if ((moved & vs) != 0) sync_.vsMoved(clock_, (word & vs) != 0);
    if ((moved & word & de) != 0) startLine(time);
    if ((moved & ~word & de) != 0) endLine();
    if (line_) judgeControl(word, time);
}

void Raster::judgeControl(Word word, Ps time) {
    pending_.check(Rule::DataUnknown);
    const bool control = (word & remark::controlUnknown) != 0;
    if (control || (inLine_ && (word & remark::colourUnknown) != 0)) {
        pending_.breach(Rule::DataUnknown, time, [&] {
            return fmt::format("{} is X or Z, but must be 0 or 1",
                               control ? "DE, HS or VS" : "a bit of a pixel");
        });
    }
    if (syncHeldLow_) pending_.check(Rule::SyncNotLow);
    if (syncHeldLow_ && (word & (layout_->hs | layout_->vs)) != 0) {
        pending_.breach(Rule::SyncNotLow, time, [&] {
            return fmt::format("{} is high, but this panel needs HS and VS held low",
                               (word & layout_->hs) != 0 ? "HS" : "VS");
        });
    }
    if (geometry_.channels == 1 || layout_->link().isTtl()) return;
    pending_.check(Rule::ChannelMismatch);
    const bool missing = (word & remark::secondMissing) != 0;
    const Word differing = (word ^ word >> slots * placesPerChannel) & layout_->control() & channelBits(0);
    if (missing || differing != 0) {
        pending_.breach(Rule::ChannelMismatch, time, [&] {
            if (missing)
                return std::string("channel 2 has no clock where channel 1 has, but the two must keep step");
            const char* name = (differing & layout_->de) != 0   ? "DE"
                               : (differing & layout_->hs) != 0 ? "HS"
                                                                : "VS";
            return fmt::format("{} differs between the channels, but must be the same on both", name);
        });
    }
}

void Raster::startLine(Ps time) {
    // Vertical blanking outlasts a line. Where DE is garbage, so is that length: then ask for more.
    const std::int64_t gap = clock_ - (line_ ? line_->end : linkStart_);
    const bool newFrame = gap > lineClocks_ && (gap > geometry_.activeClocks || steadyLines_ >= 3);
    if (line_ && newFrame) {
        endFrame(time);
    } else if (line_) {
        const std::int64_t clocks = clock_ - line_->start;
        pending_.measure(Figure::HTotal, static_cast<double>(clocks), line_->time);
        pending_.holdSteady(steadyLine_, clocks, "the clocks in a line", line_->time);
        steadyLines_ = clocks == lineClocks_ && clocks >= 16 ? steadyLines_ + 1 : 0;
        lineClocks_ = clocks;
    }
    if (ledger_->hasUnplaced() && !line_) placeBreaches(time);

    lineBefore_ = newFrame ? std::nullopt : line_;
    line_ = {clock_, clock_, time};
    inLine_ = true;
    if (!lineBefore_) {
        frameStart_ = *line_;
        fromTop_ = newFrame;
        lines_ = 0;
    }
    ++lines_;
    sync_.startLine();
    screen_.startLine(time);
}

void Raster::endLine() {
    if (!line_) {  // the capture began within this line
        linkStart_ = clock_;
        return;
    }
    inLine_ = false;
    ActiveLine& line = *line_;
    line.end = clock_;
    pending_.measure(Figure::HActive, static_cast<double>(line.end - line.start), line.time);
    if (lineBefore_) {
        sync_.judgeLine(*lineBefore_, line);
    } else {
        sync_.startFrame(line);
    }
}

void Raster::endFrame(Ps time) {
    // A design may start with its first pixel, and no blanking before it.
    const bool whole = fromTop_ || lines_ >= geometry_.height;
    fromTop_ = whole;
    if (whole) judgeTotals(time);
    if (whole || partial_) sync_.judgeFrame(line_.value(), clock_, lineClocks_, line_.value().time);
    placeBreaches(time);
    closeFrame(whole || partial_, whole ? Screen::Anchor::Top : Screen::Anchor::Bottom, whole);
    frames_ += whole ? 1 : 0;
}

void Raster::judgeTotals(Ps time) {
    const Ps last = line_.value().time;
    const std::int64_t blank = clock_ - line_.value().start - lineClocks_;
    const double lines =
        static_cast<double>(lines_) + static_cast<double>(blank) / static_cast<double>(lineClocks_);
    pending_.measure(Figure::VActive, static_cast<double>(lines_), last);
    pending_.measure(Figure::VTotal, std::round(lines), last);
    if (blank % lineClocks_ != 0) {
        pending_.breach(Rule::FrameUnsteady, last, [&] {
            return fmt::format("a frame is {} lines, but must be a whole number of them", figure(lines));
        });
    }
    pending_.holdSteady(steadyFrame_, clock_ - frameStart_.start, "the clocks in a frame", last);
    const auto period = static_cast<double>(std::max<Ps>(time - frameStart_.time, 1));
    const double rate = psPerSecond / period;
    pending_.measure(Figure::FrameRate, rate, last, rate * static_cast<double>(2 * resolution_ + 2) / period);
}

void Raster::placeBreaches(Ps before) {
    const auto placeOf = [&](Ps time) -> std::string {
        if (!line_ || time < frameStart_.time) return fmt::format(" (before frame {}, line 0)", frames_);
        if (!fromTop_) return " (in the part of a frame that the capture starts with)";
        const double clockPs =
            static_cast<double>(time_ - frameStart_.time) / static_cast<double>(clock_ - frameStart_.start);
        const double linePs =
            lines_ > 1 ? static_cast<double>(line_->time - frameStart_.time) / static_cast<double>(lines_ - 1)
                       : clockPs * static_cast<double>(lineClocks_);
        const double line = static_cast<double>(time - frameStart_.time) / std::max(linePs, 1.0);
        return fmt::format(" (frame {}, line {})", frames_, static_cast<std::int64_t>(line + 1e-4));
    };
    ledger_->place(before, placeOf);
    pending_.place(before, placeOf);
}

void Raster::closeFrame(bool counts, Screen::Anchor anchor, bool whole) {
    if (counts) {
        screen_.judge(anchor, frames_, whole, pending_);
        ledger_->absorb(pending_);
        return;
    }
    const bool wrongPixels = screen_.discard(anchor);
    droppedBreach_ = droppedBreach_ || wrongPixels || !pending_.violations().empty();
    pending_.clear();
    steadyLine_.reset();
}

void Raster::stop() {
    if (!control_) return;
    const std::int64_t nominal = geometry_.frameClocks / geometry_.lineClocks * lineClocks_;
    const std::int64_t frameClocks =
        steadyFrame_.value_or(steadyLines_ >= 3 ? nominal : geometry_.frameClocks);
    const std::int64_t elapsed = clock_ - (line_ ? frameStart_.start : linkStart_);
    const bool topSeen = line_ && (fromTop_ || lines_ >= geometry_.height);
    clocksMissing_ = (topSeen ? 1 : 2) * frameClocks - elapsed + geometry_.lineClocks;

    const bool hung = !done() && frames_ != 0 && elapsed > 2 * frameClocks;
    if (hung) {
        pending_.breach(Rule::FrameUnsteady, time_, [&] {
            return fmt::format("no frame starts for {} clocks, but one took {}", elapsed, frameClocks);
        });
    }
    const bool deHigh = (*control_ & WordLayout::first(layout_->de)) != 0;
    const std::int64_t high = clock_ - (line_ ? line_->start : linkStart_);
    if (!done() && deHigh && high > geometry_.activeClocks) {
        pending_.measure(Figure::HActive, static_cast<double>(high), time_);
    }
    if (!line_ && (*control_ & remark::controlUnknown) != 0) judgeControl(*control_, time_);

    const bool blanked = line_ && !inLine_ && clock_ - line_->end > lineClocks_;
    if (line_ && (lines_ > geometry_.height || (fromTop_ && blanked)))
        pending_.measure(Figure::VActive, static_cast<double>(lines_), line_->time);

    placeBreaches(forever);
    const auto anchor = topSeen   ? Screen::Anchor::Top
                        : blanked ? Screen::Anchor::Bottom
                                  : Screen::Anchor::Unknown;
    if (!done()) closeFrame(partial_ || frames_ == 0 || hung, anchor, false);

    control_.reset();
    line_.reset();
    inLine_ = false;
    steadyLine_.reset();
    steadyFrame_.reset();
    sync_.restart();
    screen_.restart();
}

void Raster::report(Result& result) {
    result.measured.frames = frames_;
    screen_.report(result);
    if (droppedBreach_ && result.passed()) {
        result.warnings.emplace_back(
            "a rule is broken outside the whole frames; --partial judges that part too");
    }
}

}  // namespace paneldrive
