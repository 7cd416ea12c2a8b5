#include "vpanel/virtual_panel.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "vpanel/diagnoser.h"
#include "vpanel/power_watch.h"
#include "vpanel/raster.h"
#include "vpanel/receiver.h"
#include "vpanel/summary.h"

namespace paneldrive {
namespace {

/// The clock's frequency is its mean over this many cycles.
constexpr std::size_t blockWords = 1024;

}  // namespace

class VirtualPanel::Stages {
public:
    Stages(Panel panel, Expectations expectations)
        : panel_(std::move(panel)),
          expectations_(std::move(expectations)),
          geometry_(expectations_.driven.value_or(panel_.mode), panel_.link.channels),
          layout_(panel_.link),
          gauges_(gaugesFor(panel_, expectations_.driven)),
          ledger_(gauges_),
          power_(gauges_, expectations_),
          receiver_((panel_.link.isTtl() ? ttlReceiver : lvdsReceiver)(layout_, expectations_, ledger_)),
          raster_(panel_, layout_, expectations_, gauges_, ledger_),
          diagnoser_(layout_, geometry_, expectations_, gauges_) {}

    void feed(std::span<const PinSample> samples) {
        power_.watch(samples);
        diagnoser_.watch(samples);
        received_.clear();
        receiver_->receive(samples, received_);
        for (const TimedWord& word : received_) {
            if ((word.bits & remark::restart) != 0) restart(word.time);
            if (gathered_ == 0) firstTime_ = word.time;
            block_[gathered_++] = word.bits;
            lastTime_ = word.time;
            if (gathered_ == blockWords) flush();
        }
    }

    void feedWords(const WordBlock& block) {
        if (block.words.empty()) return;
        power_.linkRan(block.first, block.last);
        if (lastWord_ && static_cast<double>(block.first - *lastWord_) > 8 * psPerSecond / clockHz())
            restart(block.first);
        take(block);
    }

    [[nodiscard]] std::int64_t wholeFrames() const { return raster_.wholeFrames(); }

    Result finish() {
        flush();
        constexpr double cyclesInFlight = 64;
        if (lastWord_ && static_cast<double>(power_.lastLinkEdge() - *lastWord_) * clockHz() >
                             cyclesInFlight * psPerSecond)
            judgeStop(*lastWord_, power_.lastLinkEdge());
        raster_.stop();
        ledger_.absorb(power_.finish());
        Result result{.panel = panel_.id};
        if (disturbed() || wholeFrames() == 0) {
            diagnoser_.stop();
            diagnoser_.report(result);
        }
        judgeCompleteness(result);
        summarise(ledger_, panel_, expectations_.resolution, result);
        result.measured.clockHz = clockHz();

        raster_.report(result);

        return result;
    }

private:
    [[nodiscard]] double clockHz() const {
        return span_ == 0 ? 0 : static_cast<double>(cycles_) * psPerSecond / static_cast<double>(span_);
    }

    /// Whether anything is wrong that a fault in the wiring or the packing could cause.
    [[nodiscard]] bool disturbed() const {
        const auto rules = {Rule::PixelMismatch,   Rule::ClockPattern, Rule::HActive,       Rule::VActive,
                            Rule::ChannelMismatch, Rule::SyncNotLow,   Rule::ClockFrequency};
        return std::any_of(rules.begin(), rules.end(), [&](Rule rule) { return ledger_.broke(rule); });
    }

    void flush() {
        if (gathered_ != 0) take({std::span(block_).first(gathered_), firstTime_, lastTime_});
        gathered_ = 0;
    }

    void restart(Ps time) {
        flush();
        if (!lastWord_) return;
        judgeStop(*lastWord_, time);
        raster_.stop();
        diagnoser_.pause();
    }

    void judgeStop(Ps from, Ps to) {
        if (!raster_.sawLine() || power_.wasOff(from, to)) return;
        ledger_.breach(Rule::ClockFrequency, from, [&] {
            return fmt::format("the clock stops for {} us, but must run while the panel is on",
                               figure(static_cast<double>(to - from) / 1e6));
        });
    }

    void take(WordBlock block) {
        if (!isStraight(panel_.link)) {
            uncrossed_.resize(block.words.size());
            std::transform(block.words.begin(), block.words.end(), uncrossed_.begin(),
                           [&](Word word) { return throughCable(word, panel_.link); });
            block.words = uncrossed_;
        }
        measureClock(block);
        raster_.take(block);
        if (wholeFrames() != 0 && !disturbed()) diagnoser_.standDown();
        diagnoser_.take(block.words);
        lastWord_ = block.last;
    }

    void measureClock(const WordBlock& block) {
        const std::int64_t cycles = std::ssize(block.words) - 1;
        const auto span = static_cast<double>(block.last - block.first);
        if (span <= 0) return;
        // The last few cycles of a capture would show its jitter as a change of frequency.
        if (cycles >= std::int64_t{blockWords} / 2 || cycles_ == 0) {
            const double mhz = static_cast<double>(cycles) * 1e6 / span;
            ledger_.measure(Figure::Clock, mhz, block.first,
                            mhz * static_cast<double>(expectations_.resolution) / span);
        }
        cycles_ += cycles;
        span_ += block.last - block.first;
    }

    [[nodiscard]] double longestBlankingClocks() const {
        const double usual = panel_.mode.vtotal() - panel_.mode.vactive;
        const double lines =
            panel_.limits.vTotal.max ? *panel_.limits.vTotal.max - panel_.mode.vactive : 2 * usual;
        return (lines + 1) * panel_.limits.hTotal.max.value_or(geometry_.lineClocks);
    }

    void judgeCompleteness(Result& result) {
        if (wholeFrames() != 0) return ledger_.check(Rule::FrameIncomplete);
        const std::int64_t missing = raster_.clocksMissing();
        const bool lineless = !ledger_.reading(Figure::HActive);
        const bool faultUntold = !result.diagnosis.empty() && ledger_.violations().empty();
        const bool deMissing =
            faultUntold || (lineless && static_cast<double>(cycles_) > longestBlankingClocks());
        if (expectations_.partial && cycles_ != 0 && missing > 0 && !deMissing) {
            if (lineless) result.warnings.emplace_back("the capture has no active line");
            return;
        }
        ledger_.breach(Rule::FrameIncomplete, lastWord_.value_or(0), [&]() -> std::string {
            if (cycles_ == 0) return "no whole frame: the link has no steady clock";
            if (deMissing && (expectations_.partial || faultUntold))
                return "no whole frame: DE marks out no line";
            if (missing <= 0)
                return "no whole frame, though there was time for one: DE does not mark out frames";
            return fmt::format("no whole frame: simulate {} ms longer, or judge what there is with --partial",
                               figure(std::ceil(static_cast<double>(missing) / clockHz() * 1e6) / 1e3));
        });
    }

    Panel panel_;
    Expectations expectations_;
    Geometry geometry_;
    WordLayout layout_;
    Gauges gauges_;
    Ledger ledger_;
    PowerWatch power_;
    std::unique_ptr<Receiver> receiver_;
    Raster raster_;
    Diagnoser diagnoser_;

    std::vector<TimedWord> received_;
    std::array<Word, blockWords> block_{};
    std::size_t gathered_ = 0;
    Ps firstTime_ = 0, lastTime_ = 0;
    std::vector<Word> uncrossed_;
    std::optional<Ps> lastWord_;
    std::int64_t cycles_ = 0;
    Ps span_ = 0;
};

VirtualPanel::VirtualPanel(const Panel& panel, const Expectations& expectations)
    : stages_(std::make_unique<Stages>(panel, expectations)) {}

VirtualPanel::~VirtualPanel() = default;

void VirtualPanel::feed(std::span<const PinSample> samples) { stages_->feed(samples); }

void VirtualPanel::feedWords(const WordBlock& block) { stages_->feedWords(block); }

std::int64_t VirtualPanel::wholeFrames() const { return stages_->wholeFrames(); }

Result VirtualPanel::finish() { return stages_->finish(); }

}  // namespace paneldrive
