#pragma once

#include <array>
#include <cstdint>
#include <memory>
#include <span>

#include "spec/pins.h"

namespace paneldrive {

/// A clocked device on an I2C bus.
class I2cTarget {
public:
    virtual ~I2cTarget() = default;
    [[nodiscard]] virtual Ps period() const = 0;
    /// One clock edge, with the bus as it stands. Returns whether the device then pulls SDA low.
    virtual bool tick(bool scl, bool sda) = 0;
};

inline constexpr std::array<int, 2> romClocksMhz{12, 25};

/// pd_edid_rom holding `bytes`, on one of `romClocksMhz`, just out of reset.
[[nodiscard]] std::unique_ptr<I2cTarget> makeEdidRom(std::span<const std::uint8_t> bytes, int clockMhz);

}  // namespace paneldrive
