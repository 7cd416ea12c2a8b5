#include "bench/far_end.h"

#include <algorithm>

#include "family/simulated_phy.h"

namespace paneldrive {

void FarEnd::take(const WordBatch& batch) {
    if (status_ != batch.status) {
        const PinSample sample{batch.time, batch.powerPins() | batch.restingPins};
        feed({&sample, 1}, {});
    }
    status_ = batch.status;
    const std::span<const Word> words = std::span(batch.words).first(batch.count);
    if (wordLevel_) return feedWords(batch, words);
    constexpr std::size_t blockWords = 128;  // their samples stay in the nearest cache
    for (std::size_t first = 0; first < words.size(); first += blockWords) {
        const std::size_t count = std::min(blockWords, words.size() - first);
        feed(pinsOf(batch, link_, first, count, samples_), words.subspan(first, count));
    }
}

Result FarEnd::finish(Ps end) {
    if (tap_) tap_->commit();
    return panel_.finish(end);
}

void FarEnd::feed(std::span<const PinSample> samples, std::span<const Word> words) {
    panel_.feed(samples);
    if (tap_) tap_->take(samples, words);
}

void FarEnd::feedWords(const WordBatch& batch, std::span<const Word> words) {
    std::int64_t first = 0;
    while (first < std::ssize(words) && (batch.beside[first] & CoreModel::inReset) != 0) ++first;
    panel_.feedWords(
        {words.subspan(first), batch.clock.timeOf(first), batch.clock.timeOf(std::ssize(words) - 1)});
}

}  // namespace paneldrive
