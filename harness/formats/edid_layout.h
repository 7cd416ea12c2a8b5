#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <numeric>
#include <span>
#include <string_view>

/// Where things lie in a VESA E-EDID.
namespace paneldrive::edid {

inline constexpr std::size_t blockBytes = 128;
inline constexpr std::size_t maxBytes = 256 * blockBytes;
inline constexpr std::array<std::uint8_t, 8> header{0x00, 0xFF, 0xFF, 0xFF, 0xFF, 0xFF, 0xFF, 0x00};
inline constexpr std::size_t makerAt = 8;
inline constexpr std::string_view unknownMaker = "XXX";  ///< What a generated EDID gives.
inline constexpr std::size_t versionAt = 18;
inline constexpr std::size_t inputAt = 20;
inline constexpr std::size_t descriptorsAt = 54;
inline constexpr std::size_t descriptorBytes = 18;
inline constexpr std::size_t extensionsAt = 126;
inline constexpr std::uint8_t nameTag = 0xFC;
inline constexpr std::uint8_t textTag = 0xFE;

[[nodiscard]] inline bool startsWithHeader(std::span<const std::uint8_t> bytes) {
    return bytes.size() >= header.size() && std::equal(header.begin(), header.end(), bytes.begin());
}

/// How long the EDID that `bytes` start is, as far as they tell.
[[nodiscard]] inline std::size_t announcedBytes(std::span<const std::uint8_t> bytes) {
    return blockBytes * (1 + (bytes.size() < blockBytes ? 0 : bytes[extensionsAt]));
}

/// The last byte that a block must have.
[[nodiscard]] inline std::uint8_t checksumOf(std::span<const std::uint8_t> block) {
    return static_cast<std::uint8_t>(-std::accumulate(block.begin(), block.begin() + blockBytes - 1, 0));
}

}  // namespace paneldrive::edid
