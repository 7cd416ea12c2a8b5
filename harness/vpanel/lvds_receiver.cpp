#include <array>
#include <utility>

#include "vpanel/edge_meter.h"
#include "vpanel/receiver.h"

namespace paneldrive {
namespace {

/// Four lanes' levels, each moved to the last slot of its lane.
constexpr std::array<std::uint32_t, 16> lastSlots = [] {
    std::array<std::uint32_t, 16> table{};
    for (unsigned levels = 0; levels < 16; ++levels) {
        for (int lane = 0; lane < 4; ++lane) table[levels] |= (levels >> lane & 1) << (slots * lane);
    }
    return table;
}();

Word placesBeforeCable(Word bits, const Link& link) { return beforeCable(bits, link) ^ beforeCable(0, link); }

/// One clock lane and its data lanes. It samples the middle of each seventh of the time between two
/// rising edges of the clock; a word starts two slots after one.
class Channel final : public Receiver {
public:
    Channel(const Context& context, int channel, Scoreboard& scoreboard)
        : channel_(channel),
          clock_(channel == 1 && context.expectations.has(pin::clock2) ? pin::clock2 : pin::clock),
          crossedClock_(context.panel.link.invertedClocks[clock_ == pin::clock ? 0 : 1] ? clock_ : 0),
          laneMask_((1U << context.panel.link.lanesPerChannel()) - 1),
          control_(placesBeforeCable(context.layout.control(), context.panel.link)),
          colour_(placesBeforeCable(context.layout.colour(), context.panel.link)),
          restingDe_(placesBeforeCable(context.layout.restingDe, context.panel.link)),
          resolution_(context.expectations.resolution),
          scoreboard_(&scoreboard),
          meter_(context.panel.limits, resolution_, scoreboard) {}

    void receive(std::span<const PinSample> samples, std::vector<TimedWord>& words) override {
        const int shift = placesPerChannel * channel_;
        std::size_t count = count_;
        bool high = high_;
        std::uint64_t unknown = unknownPins_;
        for (std::size_t n = 0; n < samples.size(); ++n) {
            if (const bool level = ((samples[n].levels ^ crossedClock_) & clock_) != 0; level != high) {
                high = level;
                if (high) {
                    unknownPins_ = std::exchange(unknown, 0);
                    endCycle(samples[n].time, count, words);
                    count = 0;
                    n += takeEvenCycles(samples.subspan(n), words);
                } else {
                    fall_ = samples[n].time;
                }
            }
            const PinSample& sample = samples[n];
            unknown |= sample.unknown;
            changes_[count++] = {sample.time,
                                 static_cast<unsigned>((sample.levels >> shift & laneMask_) |
                                                       (sample.unknown >> shift & laneMask_) << 4)};
            if (count == maxChanges) [[unlikely]]
                count = makeRoom();
        }
        count_ = count;
        high_ = high;
        unknownPins_ = unknown;
    }

    void interrupt() override {
        rise_.reset();
        high_ = true;
    }

    [[nodiscard]] std::unique_ptr<Receiver> clone() const override {
        return std::make_unique<Channel>(*this);
    }

private:
    struct Change {
        Ps time;
        unsigned lanes;  ///< Four levels, and above them which are unknown.
    };
    static constexpr std::size_t maxChanges = 1024;
    static constexpr Ps raceMargin = 1;

    /// From the start of a cycle.
    static Ps middleOf(int slot, auto period) { return ((2 * slot + 1) * period + slots) / (2 * slots); }

    /// Drops samples in which nothing moved. If much did and the clock did not, the clock has gone.
    std::size_t makeRoom() {
        const auto same = [](const Change& one, const Change& other) { return one.lanes == other.lanes; };
        const std::size_t kept =
            std::unique(changes_.begin(), changes_.begin() + maxChanges, same) - changes_.begin();
        if (kept < maxChanges / 2) return kept;
        lanes_ = changes_[kept - 1].lanes;
        rise_.reset();
        meter_.unlock();
        return 0;
    }

    void endCycle(Ps time, std::size_t count, std::vector<TimedWord>& words) {
        constexpr Ps longestCycle = 1'000'000'000'000;  // keeps the arithmetic within 64 bits
        if (rise_ && time > *rise_ && time - *rise_ < longestCycle) {
            changes_[count].time = EdgeMeter::unmeasured;
            takeCycle({.start = *rise_, .period = time - *rise_, .high = fall_ - *rise_}, words);
        } else {
            meter_.unlock();
        }
        if (count != 0) lanes_ = changes_[count - 1].lanes;
        rise_ = time;
    }

    void takeCycle(EdgeMeter::Cycle cycle, std::vector<TimedWord>& words) {
        Word levels = 0;
        Word unknown = 0;
        unsigned lanes = lanes_;
        Ps sampled = sampled_;
        const Change* change = changes_.data();
        // Without a branch on the data, which noise would make the processor mispredict.
        const auto passUntil = [&](Ps time, Ps nextSample) {
            for (; change->time <= time; lanes = change++->lanes) {
                const Ps still = change->lanes == lanes ? EdgeMeter::unmeasured : 0;
                cycle.setup = std::min(cycle.setup, (nextSample - change->time) | still);
                cycle.hold = std::min(cycle.hold, (change->time - sampled) | still);
            }
        };
#pragma GCC unroll 7
        for (int slot = 0; slot < slots; ++slot) {
            const Ps middle = cycle.start + middleOf(slot, cycle.period);
            passUntil(middle, middle);
            levels = levels << 1 | lastSlots[lanes & 15];
            unknown = unknown << 1 | lastSlots[lanes >> 4];
            sampled = middle;
        }
        passUntil(cycle.start + cycle.period, cycle.start + middleOf(slots, cycle.period));
        sampled_ = sampled;
        makeWord(cycle, levels, unknown, words);
    }

    /// The same, about twice as fast, for the usual cycles: those with one sample for each slot, and no eye
    /// narrower than has passed before. Starts at a rising edge, and returns the index of the one that it
    /// stops at.
    [[gnu::flatten, gnu::noinline]] std::size_t takeEvenCycles(std::span<const PinSample> samples,
                                                               std::vector<TimedWord>& words) {
        constexpr Ps longest = 100'000'000;  // keeps the arithmetic within 32 bits
        const Ps setup = std::max(meter_.narrowestSetup(), raceMargin + 1);
        const Ps hold = std::max(meter_.narrowestHold(), raceMargin + 1);
        if (crossedClock_ != 0 || std::max(setup, hold) == EdgeMeter::unmeasured) return 0;
        const int shift = placesPerChannel * channel_;
        std::size_t first = 0;
        for (; first + slots < samples.size(); first += slots) {
            const PinSample* own = &samples[first];
            const EdgeMeter::Cycle cycle{.start = own[0].time,
                                         .period = own[slots].time - own[0].time,
                                         .high = own[4].time - own[0].time};
            const std::uint64_t high = own[1].levels & own[2].levels & own[3].levels & own[slots].levels;
            if ((high & ~(own[4].levels | own[5].levels | own[6].levels) & clock_) == 0) break;
            if (cycle.period >= longest || cycle.start - sampled_ < hold) break;

            Word levels = 0;
            std::uint64_t unknown = 0;
            Ps sampled = 0;
            Ps margins = 0;  // negative if any is
#pragma GCC unroll 7
            for (int slot = 0; slot < slots; ++slot) {
                sampled = cycle.start + middleOf(slot, static_cast<std::uint32_t>(cycle.period));
                margins |= sampled - own[slot].time - setup;
                if (slot + 1 < slots) margins |= own[slot + 1].time - sampled - hold;
                levels = levels << 1 | lastSlots[own[slot].levels >> shift & laneMask_];
                unknown |= own[slot].unknown;
            }
            if (unknown != 0 || margins < 0) break;
            sampled_ = sampled;
            unknownPins_ = 0;
            makeWord(cycle, levels, 0, words);
        }
        if (first == 0) return 0;
        lanes_ = static_cast<unsigned>(samples[first - 1].levels >> shift & laneMask_);
        rise_ = samples[first].time;
        return first;
    }

    void makeWord(const EdgeMeter::Cycle& cycle, Word levels, Word unknown, std::vector<TimedWord>& words) {
        const int shift = slots * placesPerChannel * channel_;
        const EdgeMeter::Lock lock = meter_.take(cycle);
        const Ps before = std::exchange(period_, cycle.period);
        restarted_ = restarted_ || lock == EdgeMeter::Lock::Gained;
        // A clock that comes on in the middle of its pattern has a short first cycle, which is sampled awry.
        const bool awry = lock == EdgeMeter::Lock::Gained &&
                          std::abs(cycle.period - before) > cycle.period / (4 * slots) + 2 * resolution_;
        if (lock != EdgeMeter::Lock::None && !awry) {
            Word word = straddling(levels_, levels, 2) << shift | clockRemark(cycle);
            if (std::exchange(restarted_, false)) word |= remark::restart;
            if ((unknownPins_ & clock_) != 0) word |= remark::clockUnknown;
            // In times as coarse as a logic analyser's, a sound edge may be rounded to the middle of a bit.
            if (std::min(cycle.setup, cycle.hold) <= raceMargin && cycle.period > 4 * slots * resolution_)
                word |= remark::race;
            if ((unknown | unknown_) != 0) [[unlikely]] {
                const Word doubtful = straddling(unknown_, unknown, 2) << shift;
                word |= doubtful & restingDe_;  // an unknown DE starts no line
                if ((doubtful & control_) != 0) word |= remark::controlUnknown;
                if ((doubtful & colour_) != 0) word |= remark::colourUnknown;
            }
            words.push_back({cycle.start, word});
        }
        levels_ = levels;
        unknown_ = unknown;
    }

    /// The clock is high for four slots of seven. An even split is neither that nor its inverse.
    Word clockRemark(const EdgeMeter::Cycle& cycle) {
        const auto highFor = [&](int count) {
            const Ps off = std::abs(slots * cycle.high - count * cycle.period);
            return 5 * off <= 2 * cycle.period || (2 * off < cycle.period && off <= slots * resolution_);
        };
        scoreboard_->check(Rule::ClockPattern);
        if (highFor(4)) [[likely]]
            return 0;
        scoreboard_->breach(Rule::ClockPattern, cycle.start,
                            "the clock lane{} is high for {:.1f} slots of 7, but must be for 4 (1100011)",
                            clock_ == pin::clock ? "" : " of channel 2",
                            static_cast<double>(slots * cycle.high) / static_cast<double>(cycle.period));
        return highFor(3) ? remark::clockInverted << channel_ : 0;
    }

    int channel_;
    std::uint64_t clock_, crossedClock_, laneMask_;
    Word control_, colour_, restingDe_;
    Ps resolution_;
    Scoreboard* scoreboard_;
    EdgeMeter meter_;

    std::array<Change, maxChanges + 1> changes_{};  // since the clock rose
    std::size_t count_ = 0;
    bool high_ = true;               // so that a clock that starts high has not risen
    std::uint64_t unknownPins_ = 0;  // at any time since the clock rose
    std::optional<Ps> rise_;
    Ps fall_ = 0, sampled_ = 0, period_ = 0;
    bool restarted_ = false;
    unsigned lanes_ = 0;
    Word levels_ = 0, unknown_ = 0;  // of the cycle before
};

/// Each channel has its own clock. A word of the first is paired with the nearest of the second.
class DualReceiver final : public Receiver {
public:
    DualReceiver(const Context& context, Scoreboard& scoreboard)
        : first_(context, 0, scoreboard), second_(context, 1, scoreboard) {}

    void receive(std::span<const PinSample> samples, std::vector<TimedWord>& words) override {
        first_.receive(samples, firsts_);
        second_.receive(samples, seconds_);
        constexpr std::size_t wait = 2;  // words, for the second channel to catch up
        std::size_t one = 0;
        std::size_t other = 0;
        for (; one + wait < firsts_.size(); ++one) {
            const TimedWord& word = firsts_[one];
            if ((firsts_[one + 1].bits & remark::restart) != 0)
                continue;  // its partner may have been cut off
            const Ps half = (firsts_[one + 1].time - word.time) / 2;
            while (other < seconds_.size() && seconds_[other].time <= word.time - half) ++other;
            const bool paired = other < seconds_.size() && seconds_[other].time <= word.time + half;
            words.push_back({word.time, word.bits | (paired ? seconds_[other++].bits & ~remark::restart
                                                            : remark::secondMissing)});
        }
        firsts_.erase(firsts_.begin(), firsts_.begin() + one);
        seconds_.erase(seconds_.begin(), seconds_.begin() + other);
        // If the first clock has stopped, only its last words and its next ones can have partners.
        constexpr std::size_t kept = 16;
        if (seconds_.size() > 2 * kept) seconds_.erase(seconds_.begin() + kept, seconds_.end() - kept);
    }

    void interrupt() override {
        first_.interrupt();
        second_.interrupt();
        firsts_.clear();
        seconds_.clear();
    }

    [[nodiscard]] std::unique_ptr<Receiver> clone() const override {
        return std::make_unique<DualReceiver>(*this);
    }

private:
    Channel first_, second_;
    std::vector<TimedWord> firsts_, seconds_;
};

}  // namespace

std::unique_ptr<Receiver> lvdsReceiver(const Context& context, Scoreboard& scoreboard) {
    if (context.panel.link.channels == 1) return std::make_unique<Channel>(context, 0, scoreboard);
    return std::make_unique<DualReceiver>(context, scoreboard);
}

}  // namespace paneldrive
