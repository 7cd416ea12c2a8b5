#include "vpanel/edge_meter.h"
#include "vpanel/receiver.h"

namespace paneldrive {
namespace {

/// A word is judged only when the next latching edge comes, so the cycle in which a link is cut off is not.
class TtlReceiver final : public Receiver {
public:
    TtlReceiver(const WordLayout& layout, const Expectations& expectations, Ledger& ledger)
        : control_(layout.control()),
          colour_((1ULL << layout.link().dataPins()) - 1),
          latchRising_(layout.link().latchRising),
          meter_(ledger, expectations.resolution) {}

    void receive(std::span<const PinSample> samples, std::vector<TimedWord>& words) override {
        for (const PinSample& sample : samples) {
            const std::uint64_t moved = sample.levels ^ last_.levels;
            if ((moved & pin::clock) != 0) {
                if (((sample.levels & pin::clock) != 0) == latchRising_) {
                    latch(sample.time, words);
                } else {
                    otherEdge_ = sample.time;
                }
            }
            if (((moved | (sample.unknown ^ last_.unknown)) & (control_ | colour_)) != 0) {
                cycle_.hold = std::min(cycle_.hold, sample.time - cycle_.start);
                dataEdge_ = sample.time;
            }
            last_ = sample;
        }
    }

private:
    void latch(Ps time, std::vector<TimedWord>& words) {
        cycle_.period = time - cycle_.start;
        cycle_.high = latchRising_ ? otherEdge_ - cycle_.start : time - otherEdge_;
        if (started_ && cycle_.period > 0) {
            const EdgeMeter::Lock lock = meter_.take(cycle_);
            if (lock == EdgeMeter::Lock::Gained)
                words.push_back({before_.time, before_.bits | remark::restart});
            if (lock != EdgeMeter::Lock::None) words.push_back(latched_);
        }
        started_ = true;
        before_ = latched_;
        latched_ = {time, (last_.levels & (control_ | colour_)) |
                              ((last_.unknown & control_) != 0 ? remark::controlUnknown : 0) |
                              ((last_.unknown & colour_) != 0 ? remark::colourUnknown : 0)};
        cycle_ = {.start = time,
                  .setup = dataEdge_ >= cycle_.start ? time - dataEdge_ : EdgeMeter::unmeasured};
    }

    std::uint64_t control_, colour_;
    bool latchRising_;
    EdgeMeter meter_;
    PinSample last_;
    EdgeMeter::Cycle cycle_;
    TimedWord before_, latched_;
    Ps otherEdge_ = 0, dataEdge_ = -1;
    bool started_ = false;
};

}  // namespace

std::unique_ptr<Receiver> ttlReceiver(const WordLayout& layout, const Expectations& expectations,
                                      Ledger& ledger) {
    return std::make_unique<TtlReceiver>(layout, expectations, ledger);
}

}  // namespace paneldrive
