#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "vpanel/context.h"
#include "vpanel/scoreboard.h"

namespace paneldrive {

/// Follows the bytes on the DDC bus as an EDID ROM would, and keeps and checks those that the ROM sent.
class EdidWatch {
public:
    EdidWatch(const Context& context, Scoreboard& scoreboard);

    /// The first byte after a START.
    void addressed(std::uint8_t byte, bool acknowledged, Ps time);
    void written(std::uint8_t byte, bool acknowledged, Ps time);
    void read(std::uint8_t byte, Ps time);
    void stopped() { segment_ = 0; }
    /// Some of the bus's traffic was not seen.
    void lose();

    [[nodiscard]] static bool isRom(unsigned addressByte) { return addressByte >> 1 == rom; }
    [[nodiscard]] bool romIsAddressed() const { return device_ == rom; }
    void report(Result& result) const;

private:
    static constexpr int rom = 0x50, segmentPointer = 0x30;

    void checkStructure(std::size_t at, Ps time);

    std::span<const std::uint8_t> expected_;  // empty unless the panel's own bytes are known
    Scoreboard* scoreboard_;
    int device_ = -1;
    bool firstWritten_ = false, unplaced_ = false;
    std::size_t segment_ = 0;
    std::optional<std::uint8_t> offset_;
    std::vector<std::optional<std::uint8_t>> bytes_;
};

}  // namespace paneldrive
