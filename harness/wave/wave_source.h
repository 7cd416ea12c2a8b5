#pragma once

#include "base/files.h"

namespace paneldrive {

/// A waveform as VCD text, whether the file holds that, FST or gzip. "-" is standard input, for VCD only.
[[nodiscard]] ByteSource openWave(const fs::path& path);

}  // namespace paneldrive
