#pragma once

#include <array>
#include <string>
#include <vector>

#include "vpanel/virtual_panel.h"

namespace paneldrive::test {

/// One link clock of video.
struct Beat {
    std::array<Rgb, 2> rgb = {};
    bool de = false;  ///< It carries pixels.
    bool hs = false, vs = false;
};

/// A word for each pair: data lanes at their places, then the two clocks. The top bit goes first.
using Pairs = std::array<unsigned, 10>;
inline constexpr int clockPair = 8;

/// A transmitter made of neither the RTL nor the virtual panel's tables, with a knob for each flaw.
struct Transmitter {
    /// A small panel with no limits but its size.
    explicit Transmitter(const Link& link = {});

    /// Vertical blanking, `frames` frames, and the start of one more.
    [[nodiscard]] std::vector<Beat> beats(int frames = 2) const;
    [[nodiscard]] std::vector<Pairs> pack(const std::vector<Beat>& video) const;
    [[nodiscard]] std::vector<PinSample> serialise(const std::vector<Pairs>& words) const;
    [[nodiscard]] std::vector<PinSample> pins(const std::vector<Beat>& video) const;

    /// Adds an N wire that mirrors each LVDS pin, and expects them.
    [[nodiscard]] std::vector<PinSample> withPairs(std::vector<PinSample> samples);

    [[nodiscard]] Result check(const std::vector<PinSample>& samples) const;
    [[nodiscard]] Result checkAtOnce(const std::vector<PinSample>& samples) const;
    [[nodiscard]] Result check(const std::vector<Pairs>& words) const { return check(serialise(words)); }
    [[nodiscard]] Result check(const std::vector<Beat>& video) const { return check(pins(video)); }
    [[nodiscard]] Result check() const { return check(beats()); }

    /// The beat at which a frame's line starts.
    [[nodiscard]] std::size_t at(int frame, int line) const;
    /// Sends it, and expects it.
    void show(const std::string& pattern);

    Panel panel;
    Expectations expectations;
    std::shared_ptr<const Picture> picture;
    int firstFrame = 0, frameStep = 1;
    Ps period = 14'000;
    Ps dataLate = 0;  ///< parallel RGB data changes with the rising edge, and this much later.
    Ps ttlHigh = 7'000;
};

/// The names of the rules that were broken, or of the causes that were found, with spaces between.
[[nodiscard]] std::string broken(const Result& result);
[[nodiscard]] std::string causes(const Result& result);
[[nodiscard]] bool unchecked(const Result& result, Rule rule);
/// Every message of the diagnosis and every warning.
[[nodiscard]] std::string said(const Result& result);

}  // namespace paneldrive::test
