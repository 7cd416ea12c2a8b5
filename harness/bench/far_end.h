#pragma once

#include <filesystem>
#include <optional>

#include "bench/wave_tap.h"
#include "model/word_batch.h"
#include "vpanel/virtual_panel.h"

namespace paneldrive {

/// The last stage of a simulation: from what the PHY sent, or from the words alone, to the verdict.
class FarEnd {
public:
    FarEnd(const Panel& panel, const Expectations& expectations, bool wordLevel)
        : panel_(panel, expectations), link_(panel.link), wordLevel_(wordLevel) {}

    /// Writes a waveform too, as WaveTap does.
    void tap(const std::filesystem::path& wave, const Panel& driven, std::optional<int> lines) {
        tap_.emplace(wave, driven, lines);
    }
    void take(const WordBatch& batch);
    [[nodiscard]] VirtualPanel& panel() { return panel_; }
    [[nodiscard]] Result finish(Ps end);

private:
    void feed(std::span<const PinSample> samples, std::span<const Word> words);
    void feedWords(const WordBatch& batch, std::span<const Word> words);

    VirtualPanel panel_;
    Link link_;
    bool wordLevel_;
    std::optional<WaveTap> tap_;
    std::optional<CoreModel::Status> status_;
    std::vector<PinSample> samples_;
};

}  // namespace paneldrive
