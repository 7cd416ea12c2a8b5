#include <array>
#include <optional>
#include <utility>

#include "vpanel/edge_meter.h"
#include "vpanel/receiver.h"

namespace paneldrive {
namespace {

/// A word is checked only at the next latching edge, so the cycle in which a link is cut off is not.
class ParallelReceiver final : public Receiver {
public:
    ParallelReceiver(const Context& context, Scoreboard& scoreboard)
        : control_(context.layout.control() & ~(context.panel.link.syncOnly ? pin::de : 0)),
          colour_(context.layout.colour()),
          restingDe_(context.layout.restingDe),
          latchRising_(context.panel.link.latchRising),
          rounding_(2 * context.expectations.resolution),
          meter_(context.panel.limits, context.expectations.resolution, scoreboard),
          groups_{{{"the data", colour_},
                   {"DE", context.layout.de},
                   {"HS", context.layout.hs},
                   {"VS", context.layout.vs}}} {}

    void receive(std::span<const PinSample> samples, std::vector<TimedWord>& words) override {
        for (const PinSample& sample : samples) {
            if (std::exchange(interrupted_, false)) last_ = sample;  // a first level is no edge
            const std::uint64_t moved = sample.levels ^ last_.levels;
            if ((moved & pin::clock) != 0) {
                if (shortened_) settleShortened(sample.time, words);
                if (((sample.levels & pin::clock) != 0) == latchRising_) {
                    latch(sample.time, words);
                } else {
                    otherEdge_ = sample.time;
                }
            }
            if ((sample.unknown & pin::clock) != 0) latched_.bits |= remark::clockUnknown;
            if (const std::uint64_t pins = (moved | (sample.unknown ^ last_.unknown)) & (control_ | colour_))
                dataMoved(pins, sample);
            last_ = sample;
        }
    }

    void interrupt() override {
        interrupted_ = true;
        started_ = false;
        shortened_.reset();
        meter_.unlock();
    }

    [[nodiscard]] EdgeClues clues() const override {
        EdgeClues clues{.deGated = gatedCycles_ > 2 && 4 * gatedCycles_ > groups_[1].moves};
        for (const Group& group : groups_) {
            if (group.moves > 2 && 2 * group.movesWithLatch > group.moves)
                clues.movingWithLatch.emplace_back(group.name);
        }
        return clues;
    }

    [[nodiscard]] std::unique_ptr<Receiver> clone() const override {
        return std::make_unique<ParallelReceiver>(*this);
    }

private:
    /// Pins that one register would launch.
    struct Group {
        const char* name;
        std::uint64_t pins;
        std::int64_t moves = 0, movesWithLatch = 0;
    };

    /// A cycle, with the word that began it and the one before.
    struct Ended {
        EdgeMeter::Cycle cycle;
        TimedWord before, word;
    };

    /// Colour does not matter in the blanking, but only a DE pin can tell of that here.
    [[nodiscard]] bool showsBlanking(const PinSample& sample) const {
        return (control_ & pin::de) != 0 && (sample.levels & pin::de) == restingDe_;
    }

    void dataMoved(std::uint64_t pins, const PinSample& sample) {
        const Ps hold = sample.time - cycle_.start;
        cycle_.hold = std::min(cycle_.hold, hold);
        dataEdge_ = sample.time;
        if (hold == 0 && ((pins & control_) != 0 || !showsBlanking(sample))) latched_.bits |= remark::race;
        if ((pins & pin::de) != 0 && ++deMoves_ == 2) ++gatedCycles_;
        for (Group& group : groups_) {
            if ((pins & group.pins) == 0) continue;
            ++group.moves;
            group.movesWithLatch += 8 * hold < latched_.time - before_.time ? 1 : 0;
        }
    }

    void deliver(const Ended& ended, std::vector<TimedWord>& words) {
        const EdgeMeter::Lock lock = meter_.take(ended.cycle);
        if (lock == EdgeMeter::Lock::Gained)
            words.push_back({ended.before.time, ended.before.bits | remark::restart});
        if (lock != EdgeMeter::Lock::None) words.push_back(ended.word);
    }

    void settleShortened(Ps nextEdge, std::vector<TimedWord>& words) {
        const Ended ended = std::exchange(shortened_, std::nullopt).value_or(Ended{});
        const Ps usualPeriod = ended.word.time - ended.before.time;
        if (nextEdge - cycle_.start <= EdgeMeter::pauseCycles * usualPeriod) deliver(ended, words);
    }

    void latch(Ps time, std::vector<TimedWord>& words) {
        const Ps highBefore = high_;
        cycle_.period = time - cycle_.start;
        high_ = cycle_.high = latchRising_ ? otherEdge_ - cycle_.start : time - otherEdge_;
        if (started_ && cycle_.period > 0) {
            // A clock that is cut off while it is high falls early. Only its next edge tells that from a
            // fault.
            if (!latchRising_ && high_ < highBefore - rounding_) {
                shortened_ = {cycle_, before_, latched_};
            } else {
                deliver({cycle_, before_, latched_}, words);
            }
        }
        started_ = true;
        deMoves_ = 0;
        before_ = latched_;
        latched_ = {time, (last_.levels & (control_ | colour_)) | (last_.unknown & restingDe_) |
                              ((last_.unknown & control_) != 0 ? remark::controlUnknown : 0) |
                              ((last_.unknown & colour_) != 0 ? remark::colourUnknown : 0)};
        cycle_ = {.start = time,
                  .setup = dataEdge_ >= cycle_.start ? time - dataEdge_ : EdgeMeter::unmeasured};
    }

    std::uint64_t control_, colour_, restingDe_;
    bool latchRising_;
    Ps rounding_;
    EdgeMeter meter_;
    PinSample last_;
    EdgeMeter::Cycle cycle_;
    TimedWord before_, latched_;
    std::optional<Ended> shortened_;
    Ps high_ = 0, otherEdge_ = 0, dataEdge_ = -1;
    bool interrupted_ = true, started_ = false;

    std::array<Group, 4> groups_;
    std::int64_t deMoves_ = 0, gatedCycles_ = 0;  // in this cycle; cycles in which DE moved twice
};

}  // namespace

std::unique_ptr<Receiver> parallelReceiver(const Context& context, Scoreboard& scoreboard) {
    return std::make_unique<ParallelReceiver>(context, scoreboard);
}

}  // namespace paneldrive
