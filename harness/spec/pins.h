#pragma once

#include <cstdint>
#include <functional>
#include <limits>
#include <span>

namespace paneldrive {

/// Time in picoseconds.
using Ps = std::int64_t;
inline constexpr Ps forever = std::numeric_limits<Ps>::max();
inline constexpr Ps latestPs = 1'000'000'000'000'000'000;  ///< The longest capture.
inline constexpr Ps psPerNs = 1000;
inline constexpr double psPerMs = 1e9;
inline constexpr double psPerSecond = 1e12;

[[nodiscard]] constexpr double milliseconds(Ps time) { return static_cast<double>(time) / psPerMs; }

/// Where each pin lies in a PinSample.
namespace pin {
/// `ttl_data` as it is. For LVDS, bit Link::placeOfLane(n) is lane n.
inline constexpr std::uint64_t data = (1ULL << 48) - 1;
inline constexpr int clockBit = 48;
inline constexpr std::uint64_t clock = 1ULL << clockBit;  ///< `ttl_clk`, or the first `lvds_clk`.
inline constexpr std::uint64_t clock2 = 1ULL << 49;
inline constexpr int deBit = 50;
inline constexpr std::uint64_t de = 1ULL << deBit;  ///< DE, HS and VS are pins on parallel RGB only.
inline constexpr std::uint64_t hs = 1ULL << 51;
inline constexpr std::uint64_t vs = 1ULL << 52;
inline constexpr std::uint64_t link = (1ULL << 53) - 1;  ///< All of the above.
inline constexpr std::uint64_t supply = 1ULL << 53;
inline constexpr std::uint64_t backlight = 1ULL << 54;
inline constexpr std::uint64_t pwm = 1ULL << 55;
inline constexpr std::uint64_t scl = 1ULL << 56;
inline constexpr std::uint64_t sda = 1ULL << 57;
inline constexpr std::uint64_t ddc = scl | sda;
inline constexpr std::uint64_t enable = 1ULL << 58;  ///< The panel's DISP or reset pin. High is on.

/// Where the N wires of these LVDS pins lie: in bits of `data` that LVDS has no other use for.
[[nodiscard]] constexpr std::uint64_t negativesOf(std::uint64_t pins) {
    return (pins & 0xFF) << 8 | (pins >> clockBit & 3) << 16;
}
/// The N wires among `pins`, each moved to the place of its P wire.
[[nodiscard]] constexpr std::uint64_t fromNegatives(std::uint64_t pins) {
    return (pins >> 8 & 0xFF) | (pins >> 16 & 3) << clockBit;
}
}  // namespace pin

/// Every pin's level from `time` until the next sample. A bit set in `unknown` is clear in `levels`.
struct PinSample {
    Ps time = 0;
    std::uint64_t levels = 0;
    std::uint64_t unknown = 0;

    bool operator==(const PinSample&) const = default;
};

/// What a block of samples has in common, which tells most of its readers that they need not look closer.
struct PinSummary {
    explicit PinSummary(std::span<const PinSample> samples) {
#pragma GCC unroll 4
        for (const PinSample& sample : samples) {
            everHigh |= sample.levels;
            alwaysHigh &= sample.levels;
            everUnknown |= sample.unknown;
        }
    }

    std::uint64_t everHigh = 0, alwaysHigh = ~0ULL, everUnknown = 0;
};

/// Takes blocks of samples, in order of time.
using PinSink = std::function<void(std::span<const PinSample>)>;

}  // namespace paneldrive
