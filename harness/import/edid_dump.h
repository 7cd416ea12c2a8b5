#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace paneldrive {

/// The bytes that a text spells out from an EDID's header on. They may be too few, or run on past its end.
struct EdidDump {
    std::size_t line = 0;  ///< Where the header is, counted from 1; 0 in a binary file.
    std::vector<std::uint8_t> bytes;
    std::string stop;  ///< Why no more could be read, if the dump itself shows that some are missing.
};

/// The most dumps that are read from one text.
inline constexpr std::size_t maxEdidDumps = 64;

/// Dumps in rows of numbers: xxd, hexdump, od, i2cdump, logs, arrays in source code and the like.
[[nodiscard]] std::vector<EdidDump> findRowDumps(std::string_view text);

/// Dumps in base64, Intel HEX or a Python bytes literal.
[[nodiscard]] std::vector<EdidDump> findEncodedDumps(std::string_view text);

}  // namespace paneldrive
