#include "vpanel/low_tail.h"

#include <algorithm>
#include <array>
#include <utility>

namespace paneldrive {
namespace {
/// They may also be black pixels, so fewer are let go where the clock is not seen to stop.
constexpr std::int64_t mostLowBeforeStop = 64, mostLowAtEnd = 16;
constexpr std::array<Word, mostLowBeforeStop> lowWords{};
}  // namespace

void LowTail::take(const WordBlock& block) {
    const std::span<const Word> words = block.words;
    const std::int64_t kept =
        words.rend() - std::find_if(words.rbegin(), words.rend(), [](Word word) { return word != 0; });
    const std::int64_t low = std::ssize(words) - kept;
    low_ = (kept == 0 ? low_ : 0) + low;
    if (kept != 0 || low_ > mostLowBeforeStop) release();
    if (low == 0 || low_ > mostLowBeforeStop) return sink_(block);
    if (kept != 0) sink_({words.first(kept), block.first, block.timeOf(kept - 1), block.times});
    if (held_ == 0) first_ = block.timeOf(kept);
    last_ = block.last;
    held_ += low;
}

void LowTail::end(bool clockStopped) {
    if (!clockStopped && held_ > mostLowAtEnd) release();
    low_ = held_ = 0;
}

void LowTail::release() {
    if (held_ != 0) sink_({std::span(lowWords).first(std::exchange(held_, 0)), first_, last_});
}

}  // namespace paneldrive
