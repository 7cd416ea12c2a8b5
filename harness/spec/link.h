#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace paneldrive {

/// How colour bits are laid out. The first three are LVDS, by Linux's names; the rest, parallel RGB.
enum class Mapping { Jeida18, Jeida24, Vesa24, Rgb666, Rgb888, Rgb565 };

[[nodiscard]] std::string_view nameOf(Mapping mapping);
[[nodiscard]] std::vector<std::string> mappingNames();
/// Takes a name in lower case.
[[nodiscard]] std::optional<Mapping> findMapping(std::string_view name);

struct Link {
    Mapping mapping = Mapping::Jeida18;
    int channels = 1;          ///< Pixels a link clock.
    bool deOnly = false;       ///< HS and VS are held low.
    bool syncOnly = false;     ///< Parallel RGB: there is no DE, and the panel counts from HS and VS.
    bool deActiveLow = false;  ///< DE is low during the picture.
    bool dataMirror = false;   ///< LVDS: data lanes send slot 6 first.
    bool latchRising = false;  ///< Parallel RGB: the clock edge on which the panel takes data.
    bool displayPort = false;  ///< It is eDP, which nothing here can drive.

    // What the cable does, for the core to undo. Lanes count on from the first channel to the second.
    std::vector<int> laneOrder = {};  ///< The panel's lane that each FPGA pair reaches; empty is straight.
    std::vector<int> invertedLanes = {};  ///< FPGA pairs whose wires are crossed.
    std::array<bool, 2> invertedClocks = {};

    [[nodiscard]] bool isParallel() const { return mapping >= Mapping::Rgb666; }
    [[nodiscard]] std::string_view typeName() const { return isParallel() ? "ttl" : "lvds"; }
    [[nodiscard]] std::string_view latchEdgeName() const { return latchRising ? "rising" : "falling"; }
    /// The bits of the deepest colour.
    [[nodiscard]] int colourBits() const {
        return mapping == Mapping::Jeida18 || mapping == Mapping::Rgb666 || mapping == Mapping::Rgb565 ? 6
                                                                                                       : 8;
    }
    /// The bits of blue, green or red, which are colours 0, 1 and 2 in a pixel and in `ttl_data`.
    [[nodiscard]] int bitsOf(int colour) const {
        return mapping == Mapping::Rgb565 && colour != 1 ? 5 : colourBits();
    }
    [[nodiscard]] int pixelBits() const { return bitsOf(0) + bitsOf(1) + bitsOf(2); }
    /// Which bits of a 24-bit colour the link carries.
    [[nodiscard]] std::uint32_t carriedBits() const;
    /// Where a bit of a colour lies in `ttl_data`. Its bit 0 is its least significant.
    [[nodiscard]] int placeOfColourBit(int channel, int colour, int bit) const;
    [[nodiscard]] int lanesPerChannel() const { return colourBits() / 2; }
    /// The width of `lvds_data` or `ttl_data`.
    [[nodiscard]] int dataPins() const { return channels * (isParallel() ? pixelBits() : lanesPerChannel()); }
    /// Where a lane lies in the RTL's words and in a PinSample, which keep four places a channel.
    [[nodiscard]] int placeOfLane(int lane) const {
        return lane / lanesPerChannel() * 4 + lane % lanesPerChannel();
    }

    bool operator==(const Link&) const = default;
};

/// Where the bits of `lvds_data` lie in a PinSample. Any beyond its width are dropped.
[[nodiscard]] std::uint64_t placesOfLanes(const Link& link, std::uint64_t lanes);
/// The bits that the link's clocks have in a PinSample.
[[nodiscard]] std::uint64_t clockPins(const Link& link);

/// The link's ports by name, each with the bits that it has in a PinSample.
[[nodiscard]] std::vector<std::pair<std::string, std::uint64_t>> pinsOfPorts(const Link& link);

/// The link's signals as a connector's pins name them: "lane0+", "ch2_clock-", "de", "ch2_r5".
[[nodiscard]] std::vector<std::string> signalNames(const Link& link);

}  // namespace paneldrive
