#pragma once

#include <cstdint>
#include <functional>
#include <span>
#include <vector>

#include "bench/ddc/i2c_host.h"

namespace paneldrive {

struct EdidRead {
    std::vector<std::uint8_t> bytes;  ///< Of the first read that went wrong, if one did.
    std::vector<Violation> violations;
    std::vector<Measurement> table;
};

using MakeTarget = std::function<std::unique_ptr<I2cTarget>(std::span<const std::uint8_t> rom, int clockMhz)>;

/// Puts `rom` in a target and reads it back as Linux does, on each of its clocks and at both bus speeds.
[[nodiscard]] EdidRead readEdid(std::span<const std::uint8_t> rom,
                                const MakeTarget& makeTarget = makeEdidRom);

/// The bus's pins while a host reads the first block of `rom` at 400 kHz, from time 0.
[[nodiscard]] std::vector<PinSample> traceEdidRead(std::span<const std::uint8_t> rom);

/// One of Linux's transfers: the segment if it is not 0, the offset, a repeated START and `count` bytes.
/// Empty, with a violation, if the target does not acknowledge.
[[nodiscard]] std::vector<std::uint8_t> readAt(I2cHost& host, std::size_t address, std::size_t count);

}  // namespace paneldrive
