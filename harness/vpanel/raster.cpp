#include "vpanel/raster.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "vpanel/blind_spots.h"
#include "vpanel/control_rules.h"

namespace paneldrive {
namespace {

/// The most blanking that the limits on a total and on its blanking allow, if they have a maximum.
std::optional<double> mostBlanking(const Range& total, const Range& blank, int active) {
    if (!total.max) return blank.max;
    return std::min(*total.max - active, blank.max.value_or(*total.max));
}

double longestBlanking(const Panel& panel, const Geometry& geometry) {
    const Limits& limits = panel.limits;
    const double usual = panel.mode.vtotal() - panel.mode.vactive;
    const double lines = mostBlanking(limits.vTotal, limits.vBlank, panel.mode.vactive).value_or(2 * usual);
    const auto clocks = mostBlanking(limits.hTotal, limits.hBlank, geometry.activeClocks);
    return (lines + 1) * (clocks ? *clocks + geometry.activeClocks : geometry.lineClocks);
}

}  // namespace

Raster::Raster(const Context& context, Scoreboard& scoreboard)
    : context_(&context),
      layout_(&context.layout),
      geometry_(context.geometry),
      expectations_(context.expectations),
      // A panel with no DE finds no line until it has seen VS, and then counted the back porch.
      longestLineless_(longestBlanking(context.panel, geometry_) +
                       static_cast<double>(context.panel.link.syncOnly ? geometry_.frameClocks : 0)),
      clocksToLock_(context.panel.link.syncOnly ? geometry_.blankClocks() : 0),
      scoreboard_(&scoreboard),
      pending_(context.checks),
      sync_(context, pending_),
      pixels_(context),
      lineClocks_(geometry_.lineClocks) {
    if (!expectations_.picture) activity_.emplace();
}

void Raster::take(const WordBlock& block) {
    const Word watched = layout_->control() | checkedRemarks;
    const Word* const first = block.words.data();
    const Word* const end = first + block.words.size();
    for (const Word* run = first; run != end && !done();) {
        const Word control = *run & watched;
        if (const Word meant = control ^ layout_->restingDe; meant != control_)
            controlMoved(meant, block.timeOf(run - first));
        const Word* next = std::find_if(run, end, [=](Word word) { return (word & watched) != control; });
        if (inLine_) pixels_.add({run, next});
        if (line_ && activity_) std::for_each(run, next, [&](Word word) { activity_->take(word); });
        clock_ += next - run;
        run = next;
    }
    time_ = block.last;
}

void Raster::controlMoved(Word word, Ps time) {
    time_ = time;
    // Until the first line, X is the design's reset: it is no blanking, and may end in the middle of a line.
    const bool leavesReset = !line_ && (control_.value_or(0) & remark::controlUnknown) != 0;
    if (!control_ || leavesReset) linkStart_ = clock_;
    const Word moved = word ^ control_.value_or(word);
    control_ = word;
    const Word de = WordLayout::first(layout_->de);
    const Word hs = WordLayout::first(layout_->hs);
    const Word vs = WordLayout::first(layout_->vs);
    if ((moved & hs) != 0) sync_.hsMoved(clock_, (word & hs) != 0, time);
    if ((moved & vs) != 0) sync_.vsMoved(clock_, (word & vs) != 0, time);
    if ((moved & word & de) != 0) startLine(time);
    if ((moved & ~word & de) != 0) endLine();
    if (line_) checkControl(word, inLine_, time, *layout_, pending_);
}

void Raster::startLine(Ps time) {
    // Vertical blanking outlasts a line. Where DE is garbage, so is that length: then ask for more.
    const std::int64_t gap = clock_ - (line_ ? line_->end : linkStart_);
    const bool newFrame = gap > lineClocks_ && (gap > geometry_.activeClocks || steadyLines_ >= 3);
    if (line_ && newFrame) {
        endFrame(time);
    } else if (line_) {
        const std::int64_t clocks = clock_ - line_->start;
        pending_.measureCount(Quantity::HTotal, clocks, line_->time);
        if (context_->panel.limits.hBlank.given()) pending_.measureCount(Quantity::HBlank, gap, line_->time);
        pending_.checkSteady(steadyLine_, clocks, "the clocks in a line", line_->time);
        steadyLines_ = clocks == lineClocks_ && clocks >= 16 ? steadyLines_ + 1 : 0;
        lineClocks_ = clocks;
    }
    if (!line_ && scoreboard_->hasUnplaced()) placeBreaches(time);
    if (!line_) sync_.begin(clock_);
    if (!firstLine_) firstLine_ = time;

    lineBefore_ = newFrame ? std::nullopt : line_;
    line_ = {clock_, clock_, time};
    inLine_ = true;
    if (!lineBefore_) {
        frameStart_ = *line_;
        fromTop_ = newFrame;
        lines_ = 0;
    }
    ++lines_;
    pixels_.startLine(time);
}

void Raster::endLine() {
    inLine_ = false;
    if (!line_ || (line_->start == linkStart_ && clock_ - linkStart_ != geometry_.activeClocks)) {
        line_.reset();  // the capture, or the video, began within this line
        pixels_.discard();
        linkStart_ = clock_;
        return;
    }
    ActiveLine& line = *line_;
    line.end = clock_;
    pending_.measureCount(Quantity::HActive, line.end - line.start, line.time);
    if (deIsSound()) sync_.endLine(lineBefore_, line);
}

void Raster::endFrame(Ps time) {
    // A design may start with its first pixel, and no blanking before it.
    const bool whole = fromTop_ || lines_ >= geometry_.height;
    fromTop_ = whole;
    if (whole) checkTotals(time);
    if ((whole || expectations_.partial) && deIsSound()) {
        sync_.checkHs(clock_, lineClocks_, line_.value().time);
        sync_.endFrame(line_.value(), clock_, lineClocks_);
    }
    placeBreaches(time);
    if (!whole) return closeFrame(expectations_.partial ? Part::Counted : Part::Lenient, Anchor::Bottom);
    closeFrame(Part::Whole, Anchor::Top);
    ++frames_;
    if (expectations_.onFrame) expectations_.onFrame(pixels_.shown());
}

/// The syncs are measured against DE, so a fault in DE would be blamed on them too.
bool Raster::deIsSound() const {
    const auto rules = {Rule::HActive, Rule::VActive, Rule::FrameUnsteady};
    return !pending_.brokeAny(rules) && !scoreboard_->brokeAny(rules);
}

void Raster::checkTotals(Ps time) {
    const Ps last = line_.value().time;
    const std::int64_t blank = clock_ - line_.value().start - lineClocks_;
    const double lines =
        static_cast<double>(lines_) + static_cast<double>(blank) / static_cast<double>(lineClocks_);
    pending_.measureCount(Quantity::VActive, lines_, last);
    pending_.measure(Quantity::VTotal, std::round(lines), last);
    if (context_->panel.limits.vBlank.given())
        pending_.measureCount(Quantity::VBlank, std::llround(lines) - lines_, last);
    if (blank % lineClocks_ != 0) {
        pending_.breach(Rule::FrameUnsteady, last, "a frame is {} lines, but must be a whole number of them",
                        decimal(lines));
    }
    pending_.checkSteady(steadyFrame_, clock_ - frameStart_.start, "the clocks in a frame", last);
    const auto period = static_cast<double>(std::max<Ps>(time - frameStart_.time, 1));
    const double rate = psPerSecond / period;
    pending_.measure(Quantity::FrameRate, rate, last,
                     rate * static_cast<double>(2 * expectations_.resolution + 2) / period);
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
    scoreboard_->place(before, placeOf);
    pending_.place(before, placeOf);
}

void Raster::closeFrame(Part part, Anchor anchor) {
    if (expectations_.pictureOf)
        pixels_.expect(
            expectations_.pictureOf(anchor == Anchor::Top ? std::optional(frames_) : std::nullopt));
    pixels_.locate(anchor);
    const bool optional = part == Part::Last || part == Part::Lenient;
    const bool broken = optional && (!pending_.violations().empty() || pixels_.anyWrong());
    if (!optional || (part == Part::Last && broken)) {
        pixels_.compare(frames_, part == Part::Whole, pending_);
        scoreboard_->absorb(pending_);
        return;
    }
    droppedBreach_ = droppedBreach_ || broken;
    pixels_.discard();
    pending_.clear();
    steadyLine_.reset();
    sync_.begin(clock_);
}

void Raster::stop(Ending ending) {
    if (!control_) return;
    const std::int64_t nominal = geometry_.frameClocks / geometry_.lineClocks * lineClocks_;
    const std::int64_t frameClocks =
        steadyFrame_.value_or(steadyLines_ >= 3 ? nominal : geometry_.frameClocks);
    const std::int64_t elapsed = clock_ - (line_ ? frameStart_.start : linkStart_);
    const bool topSeen = line_ && (fromTop_ || lines_ >= geometry_.height);
    clocksMissing_ =
        (topSeen ? frameClocks : 2 * frameClocks + clocksToLock_) - elapsed + geometry_.lineClocks;

    // A design that is switching off may cut its last frame short in any way.
    const bool running = ending == Ending::OfRecord && topSeen;
    const bool hung = !done() && frames_ != 0 && elapsed > (running && steadyFrame_ ? 1 : 2) * frameClocks;
    if (hung) {
        pending_.breach(Rule::FrameUnsteady, time_, "no frame starts for {} clocks, but one took {}", elapsed,
                        frameClocks);
    }
    const bool deHigh = (*control_ & WordLayout::first(layout_->de)) != 0;
    const std::int64_t high = clock_ - (line_ ? line_->start : linkStart_);
    if (!done() && deHigh && high > geometry_.activeClocks) {
        pending_.measureCount(Quantity::HActive, high, time_);
    }
    if (!line_ && (*control_ & remark::controlUnknown) != 0)
        checkControl(*control_, false, time_, *layout_, pending_);

    const bool blanked =
        line_ && !inLine_ && clock_ - (running && steadyLine_ ? line_->start : line_->end) > lineClocks_;
    if (line_ && (lines_ > geometry_.height || (fromTop_ && blanked)))
        pending_.measureCount(Quantity::VActive, lines_, line_->time);
    if (line_ && steadyLine_ && deIsSound()) {
        sync_.checkHs(clock_, lineClocks_, time_);
        if (topSeen) sync_.cutFrame(*line_, lines_ == geometry_.height && !inLine_, lineClocks_);
    }

    placeBreaches(forever);
    const Anchor anchor = topSeen ? Anchor::Top : blanked ? Anchor::Bottom : Anchor::Unknown;
    const bool counted = expectations_.partial || frames_ == 0 || hung;
    if (!done()) closeFrame(counted ? Part::Counted : running ? Part::Last : Part::Lenient, anchor);

    control_.reset();
    line_.reset();
    inLine_ = false;
    steadyLine_.reset();
    steadyFrame_.reset();
    pixels_.restart();
}

void Raster::checkComplete(std::int64_t cycles, double clockHz, Ps end, Result& result) {
    if (frames_ != 0) return scoreboard_->check(Rule::FrameIncomplete);
    const auto breach = [&](std::string_view why) {
        scoreboard_->breach(Rule::FrameIncomplete, end, "no whole frame{}", why);
    };
    if (cycles == 0) return breach(": the link has no steady clock");
    const bool syncOnly = layout_->link().syncOnly;
    const bool lineless = !scoreboard_->reading(Quantity::HActive);
    const bool faultUntold = !result.diagnosis.empty() && scoreboard_->violations().empty();
    if (faultUntold || (expectations_.partial && lineless && static_cast<double>(cycles) > longestLineless_))
        return breach(syncOnly ? ": HS and VS mark out no line" : ": DE marks out no line");
    if (clocksMissing_ <= 0)
        return breach(fmt::format(", though there was time for one: {} not mark out frames",
                                  syncOnly ? "HS and VS do" : "DE does"));
    if (!expectations_.partial) {
        const double ms = std::ceil(static_cast<double>(clocksMissing_) / clockHz * 1e6) / 1e3;
        return breach(
            fmt::format(": simulate {} ms longer{}", decimal(ms),
                        expectations_.offersPartial ? ", or check what there is with --partial" : ""));
    }
    if (lineless) result.warnings.emplace_back("the capture has no active line");
}

void Raster::report(Result& result) {
    result.measured.frames = frames_;
    pixels_.report(result);
    sync_.report(result);
    if (activity_ && result.measured.pixelsCompared == 0 && result.diagnosis.empty())
        warnOfStillLanes(*context_, *activity_, result);
    if (droppedBreach_ && result.passed()) {
        result.warnings.emplace_back(
            fmt::format("a rule is broken in part of a frame, as the link starts or stops{}",
                        expectations_.offersPartial ? "; --partial checks those parts too" : ""));
    }
}

}  // namespace paneldrive
