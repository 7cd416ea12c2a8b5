#pragma once

#include <filesystem>

#include "wave/vcd_words.h"

namespace paneldrive {

/// A waveform as VCD text, whether the file holds that, FST or gzip. "-" is standard input, for VCD only.
[[nodiscard]] ByteSource openWave(const std::filesystem::path& path);

}  // namespace paneldrive
