#include "bench/wave_tap.h"

#include <algorithm>

#include "bench/ddc/edid_read.h"

namespace paneldrive {

WaveTap::WaveTap(const std::filesystem::path& path, const Panel& driven, std::optional<int> lines)
    : layout_(driven.link), writer_(path, driven.link, driven.power.enablePin) {
    if (driven.link.syncOnly) {
        const Context context{driven, Expectations()};
        framer_.emplace(context);
    }
    if (!driven.edid.empty()) ddc_ = traceEdidRead(driven.edid);
    std::reverse(ddc_.begin(), ddc_.end());
    constexpr int wordsBeforeVideo = 8;  // from reset's end to the first word on the pins
    const Mode& mode = driven.mode;
    if (lines)
        wordsLeft_ =
            (std::int64_t{*lines} + mode.vtotal() - mode.vactive) * (mode.htotal() / driven.link.channels) +
            wordsBeforeVideo;
}

void WaveTap::take(std::span<const PinSample> samples, std::span<const Word> words) {
    if (wordsLeft_ == 0) return;
    if (words.empty()) {
        WaveSample sample =
            (samples[0].levels & pin::link) == 0 ? WaveSample{} : last_.value_or(WaveSample{});
        sample.pins = samples[0];
        return write(sample);
    }
    const std::size_t each = samples.size() / words.size();
    for (std::size_t n = 0; n < words.size() && wordsLeft_ != 0; ++n) {
        const std::span<const PinSample> own = samples.subspan(n * each, each);
        const bool clocked =
            std::ranges::any_of(own, [](auto& pins) { return (pins.levels & pin::clock) != 0; });
        Word word = clocked ? throughCable(words[n], layout_.link()) ^ layout_.restingDe : 0;
        if (framer_ && clocked) framer_->mark({&word, 1});
        if (framer_ && !clocked) framer_->interrupt();
        WaveSample sample{.de = (word & WordLayout::first(layout_.de)) != 0,
                          .hs = (word & WordLayout::first(layout_.hs)) != 0,
                          .vs = (word & WordLayout::first(layout_.vs)) != 0};
        layout_.decode({&word, 1}, sample.rgb.data());
        for (const PinSample& pins : own) {
            sample.pins = pins;
            write(sample);
        }
        if (wordsLeft_ && clocked) --*wordsLeft_;
    }
}

void WaveTap::write(WaveSample sample) {
    for (; !ddc_.empty() && ddc_.back().time <= sample.pins.time; ddc_.pop_back()) {
        ddcLevels_ = ddc_.back().levels;
        if (!last_) continue;
        last_->pins = {ddc_.back().time, (last_->pins.levels & ~pin::ddc) | ddcLevels_};
        writer_.write({&*last_, 1});
    }
    sample.pins.levels |= ddcLevels_;
    if (last_ && sample.pins.levels == last_->pins.levels && sample.rgb == last_->rgb &&
        sample.de == last_->de && sample.hs == last_->hs && sample.vs == last_->vs) {
        return;
    }
    last_ = sample;
    writer_.write({&sample, 1});
}

}  // namespace paneldrive
