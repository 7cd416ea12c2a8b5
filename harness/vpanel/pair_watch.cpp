#include "vpanel/pair_watch.h"

#include <fmt/core.h>

#include <algorithm>
#include <bit>

#include "base/text.h"

namespace paneldrive {

PairWatch::PairWatch(const Context& context)
    : layout_(&context.layout), resolution_(context.expectations.resolution), scoreboard_(context.checks) {
    connect(context);
}

void PairWatch::connect(const Context& context) {
    pairs_ = context.expectations.pairs;
    supply_ = context.expectations.pinsPresent & pin::supply;
}

void PairWatch::watch(std::span<const PinSample> samples, std::span<const TimedWord> words) {
    if (pairs_ == 0) return;
    for (const PinSample& sample : samples) take(sample);
    for (const TimedWord& word : words) {
        if ((word.bits & remark::restart) != 0) stop(true);
        period_ = word.time - lastWord_;
        lastWord_ = word.time;
        if (firstLine_) continue;
        const Word meant = throughCable(word.bits, layout_->link()) ^ layout_->restingDe;
        const bool de = (meant & WordLayout::first(layout_->de)) != 0;
        if (de && blanking_) firstLine_ = word.time;
        blanking_ = !de && (word.bits & remark::controlUnknown) == 0;
    }
    std::erase_if(ended_, [&](const Mismatch& mismatch) {
        if (mismatch.to <= lastWord_) measure(mismatch);
        return mismatch.to <= lastWord_;
    });
    constexpr std::size_t mostKept = 4096;  // where data runs on with no clock
    if (ended_.size() > mostKept) ended_.resize(mostKept);
}

void PairWatch::take(const PinSample& sample) {
    const std::uint64_t high = pin::fromNegatives(sample.levels);
    const std::uint64_t unknown = pin::fromNegatives(sample.unknown);
    const std::uint64_t mismatched =
        ((sample.unknown ^ unknown) | ~((sample.levels ^ high) | unknown)) & pairs_;
    for (std::uint64_t moved = mismatched ^ mismatched_; moved != 0; moved &= moved - 1) {
        const int bit = std::countr_zero(moved);
        if ((mismatched_ >> bit & 1) != 0) ended_.push_back({bit, since_[bit], sample.time});
        since_[bit] = sample.time;
    }
    mismatched_ = mismatched;
    if ((supply_ & ~(sample.levels | sample.unknown)) != 0) highWhileOff_ |= high & pairs_;
}

void PairWatch::stop(bool switchedOff) {
    constexpr Ps cyclesToSwitchOff = 64;  // data drivers may be switched off before the clock's
    const auto settle = [&](const Mismatch& mismatch) {
        const bool last =
            mismatch.to > lastWord_ && (lastWord_ - mismatch.from) / cyclesToSwitchOff <= period_;
        if (!switchedOff || !last) measure(mismatch);
    };
    for (const Mismatch& mismatch : ended_) settle(mismatch);
    for (std::uint64_t open = mismatched_; open != 0; open &= open - 1)
        settle({std::countr_zero(open), since_[std::countr_zero(open)], forever});
    if (firstLine_) scoreboard_.measure(Quantity::PairSkew, 0, lastWord_);
    firstLine_.reset();
    blanking_ = false;
}

void PairWatch::measure(const Mismatch& mismatch) {
    if (!firstLine_) return;
    const Ps from = std::max(mismatch.from, *firstLine_);
    const Ps length = std::min(mismatch.to, lastWord_) - from;
    const auto rounding = static_cast<double>(roundingOf(resolution_));
    if (length <= 0 || scoreboard_.record(Quantity::PairSkew, static_cast<double>(length), rounding)) return;
    failed_ |= 1ULL << mismatch.pinBit;
    scoreboard_.breachWith(Rule::PairMismatch, from, [&] {
        return fmt::format("the two wires of {} are not opposite for {} ps, but the assumed limit is {}",
                           namesOf(1ULL << mismatch.pinBit), length,
                           scoreboard_.limitCheck(Quantity::PairSkew).limit.text());
    });
}

std::string PairWatch::namesOf(std::uint64_t pins) const {
    const Link& link = layout_->link();
    std::vector<std::string> names;
    for (int channel = 0; channel < link.channels; ++channel) {
        if ((pins & pin::clock << channel) != 0) names.push_back(clockLaneName(link.channels, channel));
    }
    for (int lane = 0; lane < link.dataPins(); ++lane) {
        if ((pins >> link.placeOfLane(lane) & 1) != 0) names.push_back(layout_->lanes()[lane].name);
    }
    return joined(names);
}

void PairWatch::report(Scoreboard& scoreboard, Result& result) {
    if (pairs_ == 0) return;
    scoreboard.absorb(scoreboard_);
    if (std::popcount(failed_) > 1)
        result.warnings.push_back("pair.mismatch is broken on " + namesOf(failed_));
    if (const std::string lone = namesOf(~pairs_); !lone.empty())
        result.warnings.push_back(
            fmt::format("only one wire was found of {}, so pair.mismatch does not cover that", lone));
    if (highWhileOff_ != 0) {
        result.warnings.emplace_back(
            "an N wire is high while the supply is off, and would feed the panel: drive both wires of each "
            "pair low, or release them");
    }
}

}  // namespace paneldrive
