#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "bench/netlist/board_bench.h"
#include "vpanel/expectations.h"
#include "vpanel/result.h"

namespace paneldrive {

/// How much of a file familyOfBitstream() looks at.
inline constexpr std::size_t bitstreamMarkBytes = 4096;

/// The family whose bitstreams start as this file does, or null.
[[nodiscard]] const Family* familyOfBitstream(std::string_view start);

/// Reads a bitstream back to its pins and logic. Throws an Error that names the file if it is damaged, is for
/// an FPGA that the board has not, or cannot be read back. `device` may be empty, for any of the board's.
[[nodiscard]] Package openBitstream(const fs::path& file, const Board& board, const std::string& device,
                                    const Announce& announce);

struct BitstreamRun {
    std::vector<std::string> signalOptions;  ///< ROLE=BALL
    double durationMs = 0;                   ///< 0 runs until the first whole frame.
    Progress progress;
};

/// Runs anyone's bitstream on its board, from the end of configuration, into the virtual panel.
[[nodiscard]] Result checkBitstream(const Package& package, const Panel& panel, const Board& board,
                                    Expectations expectations, const BitstreamRun& run);

}  // namespace paneldrive
