#include "vpanel/virtual_panel.h"

#include <algorithm>
#include <utility>

#include "vpanel/edge_meter.h"
#include "vpanel/summary.h"

namespace paneldrive {
namespace {

std::string placeByTime(Ps time) { return " (at " + decimal(milliseconds(time)) + " ms)"; }

}  // namespace

VirtualPanel::VirtualPanel(const Panel& panel, const Expectations& expectations)
    : context_(new Context{panel, expectations}),
      receiver_((panel.link.isParallel() ? parallelReceiver : lvdsReceiver)(*context_, scoreboard_)) {
    if (panel.link.deActiveLow || panel.link.syncOnly)
        lowTail_.emplace([this](const WordBlock& block) { decode(block); });
    if (panel.link.syncOnly) framer_.emplace(*context_);
}

void VirtualPanel::feed(std::span<const PinSample> samples) {
    if (samples.empty()) return;
    if (!recordStart_) recordStart_ = samples.front().time;
    lastSample_ = samples.back().time;
    const PinSummary summary(samples);
    power_.watch(samples, summary);
    unknowns_.watch(samples, summary);
    if (!context_->expectations.ourCore()) ddc_.watch(samples);
    diagnoser_.watch(samples);
    received_.clear();
    receiver_->receive(samples, received_);
    pairs_.watch(samples, received_);
    for (const TimedWord& word : received_) {
        if ((word.bits & remark::restart) != 0) restart(word.time);
        if (meanWords_++ == 0) meanFrom_ = word.time;
        words_.push_back(word.bits);
        times_.push_back(word.time);
        if (meanWords_ == meanCycles) endMean();
    }
    flush();
}

void VirtualPanel::feedWords(const WordBlock& block) {
    if (block.words.empty()) return;
    power_.linkRan(block.first, block.last);
    if (lastWord_ &&
        static_cast<double>(block.first - *lastWord_) > EdgeMeter::pauseCycles * psPerSecond / clockHz())
        restart(block.first);
    measureClock(block.first, block.last, std::ssize(block.words));
    take(block);
}

void VirtualPanel::connect(std::uint64_t pins, std::uint64_t pairs) {
    context_->expectations.pinsPresent |= pins;
    context_->expectations.pairs |= pairs;
    power_.connect(*context_);
    pairs_.connect(*context_);
}

void VirtualPanel::pictureChanged(const std::shared_ptr<const Picture>& picture) {
    if (diagnoser_.hasFaultyFrame()) return diagnoser_.close(raster_.clocksInFrame());
    context_->expect(picture);
    diagnoser_.restart();
}

void VirtualPanel::gap(Ps time) {
    if (!recordStart_) return;
    const std::optional<Ps> stopped = stoppedSince(time);
    endRecord(time, stopped.has_value());
    receiver_->interrupt();
    diagnoser_.pause();
    recordStart_.reset();
    lastWord_ = stopped;  // only what follows can tell whether the panel was being switched off
    stopIsOpen_ = stopped && raster_.firstLine();
    lastGap_ = time;
    ++gaps_;
}

Result VirtualPanel::finish(Ps end) {
    end = recordStart_ ? std::max(end, lastSample_) : lastGap_;
    const std::optional<Ps> stopped = stoppedSince(end);
    if (stopped && raster_.firstLine() && !power_.explainsEnd(*stopped, end)) breachStop(*stopped, end);
    endRecord(end, stopped.has_value());
    Result result{.panel = context_->panel.id};
    power_.report(scoreboard_, result);
    pairs_.report(scoreboard_, result);
    ddc_.report(scoreboard_, result);
    unknowns_.checkPower(raster_.firstLine(), power_.firstSupplyOn(), scoreboard_);
    if (framer_) result.diagnosis = framer_->check(end, scoreboard_);
    scoreboard_.place(forever, placeByTime);
    if (result.diagnosis.empty()) diagnoser_.report(receiver_->clues(), wholeFrames() != 0, result);
    if (wholeFrames() == 0 && cycles_ == 0) unknowns_.checkClock(recordStart_.value_or(0), scoreboard_);
    raster_.checkComplete(cycles_, clockHz(), lastSample_, result);
    summarise(scoreboard_, *context_, result);
    result.measured.clockHz = clockHz();
    raster_.report(result);
    if (gaps_ > (recordStart_ ? 0 : 1))
        result.warnings.emplace_back(
            "the record has a gap, from $dumpoff: nothing in it or across it is checked");
    return result;
}

Result VirtualPanel::resultSoFar(std::span<const PinSample> latest, Ps end, bool wholeFramesOnly) {
    const VirtualPanel before = *this;
    if (wholeFramesOnly && wholeFrames() != 0) {
        diagnoser_.close(raster_.clocksInFrame());
        raster_.endAtLastFrame();
    }
    feed(latest);
    Result result = finish(end);
    *this = before;
    return result;
}

double VirtualPanel::clockHz() const {
    return span_ == 0 ? 0 : static_cast<double>(cycles_) * psPerSecond / static_cast<double>(span_);
}

void VirtualPanel::flush() {
    if (!words_.empty()) take({words_, times_.front(), times_.back(), times_.data()});
    words_.clear();
    times_.clear();
}

/// The words go first, so that the result is the same however the samples were split into blocks.
void VirtualPanel::endMean() {
    flush();
    if (meanWords_ != 0) measureClock(meanFrom_, lastWord_.value_or(0), std::exchange(meanWords_, 0));
}

void VirtualPanel::restart(Ps time) {
    endMean();
    endWords(true);
    if (!lastWord_) return;
    const bool ranVideo = std::exchange(stopIsOpen_, false) || raster_.sawLine();
    if (ranVideo && !power_.explainsPause(*lastWord_, time)) breachStop(*lastWord_, time);
    raster_.stop(Raster::Ending::OfLink);
    diagnoser_.pause();
}

/// Since when the clock has been stopped, if it is at the end of a record.
std::optional<Ps> VirtualPanel::stoppedSince(Ps end) {
    endMean();
    const Ps from = lastWord_.value_or(recordStart_.value_or(end));
    const auto cyclesTo = [&](Ps time) { return static_cast<double>(time - from) * clockHz() / psPerSecond; };
    const bool stopped = cyclesTo(end) > cyclesToWindUp || cyclesTo(power_.lastLinkEdge()) > cyclesInFlight;
    return stopped ? std::optional(from) : std::nullopt;
}

void VirtualPanel::endRecord(Ps end, bool stopped) {
    endWords(stopped);
    raster_.stop(stopped ? Raster::Ending::OfLink : Raster::Ending::OfRecord);
    pairs_.stop(stopped);
    power_.endRecord(end, stopped);
    ddc_.endRecord(end);
}

void VirtualPanel::breachStop(Ps from, Ps to) {
    unknowns_.checkClock(from, scoreboard_);
    scoreboard_.breach(Rule::ClockFrequency, from,
                       "the clock stops for {} us, but must run while the panel is on",
                       decimal(static_cast<double>(to - from) / 1e6));
}

void VirtualPanel::endWords(bool clockStopped) {
    if (lowTail_) lowTail_->end(clockStopped);
    if (framer_) framer_->interrupt();
}

void VirtualPanel::take(const WordBlock& block) {
    lastWord_ = block.last;
    if (lowTail_) return lowTail_->take(block);
    decode(block);
}

void VirtualPanel::decode(WordBlock block) {
    if (!isStraight(context_->panel.link)) {
        rewritten_.resize(block.words.size());
        std::ranges::transform(block.words, rewritten_.begin(),
                               [&](Word word) { return throughCable(word, context_->panel.link); });
        block.words = rewritten_;
    } else if (framer_) {
        rewritten_.assign(block.words.begin(), block.words.end());
        framer_->mark(rewritten_);
        block.words = rewritten_;
    }
    raster_.take(block);
    diagnoser_.take(block.words, wholeFrames());
}

void VirtualPanel::measureClock(Ps first, Ps last, std::int64_t words) {
    const std::int64_t cycles = words - 1;
    const auto span = static_cast<double>(last - first);
    if (span <= 0) return;
    // The last few cycles of a capture would show its jitter as a change of frequency.
    if (cycles >= meanCycles / 2 || cycles_ == 0) {
        const double mhz = static_cast<double>(cycles) * 1e6 / span;
        scoreboard_.measure(Quantity::Clock, mhz, first,
                            mhz * static_cast<double>(context_->expectations.resolution) / span);
    }
    cycles_ += cycles;
    span_ += last - first;
}

}  // namespace paneldrive
