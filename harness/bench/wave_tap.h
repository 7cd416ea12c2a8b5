#pragma once

#include <filesystem>
#include <optional>
#include <span>
#include <vector>

#include "model/word_batch.h"
#include "spec/panel.h"
#include "vpanel/sync_framer.h"
#include "vpanel/word_layout.h"
#include "wave/wave_writer.h"

namespace paneldrive {

/// Writes the start of a run as a waveform: the EDID read, the power-up, and the first lines of video.
class WaveTap {
public:
    /// With no `lines`, the whole run.
    WaveTap(const std::filesystem::path& path, const Panel& driven, std::optional<int> lines);

    /// `samples` carry `words`, an equal number of them each; or there is one sample, and no word.
    void take(std::span<const PinSample> samples, std::span<const Word> words);
    void commit() { writer_.commit(); }

private:
    void write(WaveSample sample);

    WordLayout layout_;
    WaveWriter writer_;
    std::optional<SyncFramer> framer_;  // makes the decoded DE of a link that has none
    std::vector<PinSample> ddc_;        // still to be written, the earliest last
    std::uint64_t ddcLevels_ = pin::ddc;
    std::optional<std::int64_t> wordsLeft_;
    std::optional<WaveSample> last_;
};

}  // namespace paneldrive
