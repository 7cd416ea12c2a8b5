#pragma once

#include <array>
#include <optional>
#include <string>
#include <string_view>

namespace paneldrive {

/// A video mode in pixels and lines, as EDID and Linux give it.
struct Mode {
    int pixelClockKhz = 0;
    int hactive = 0, hfront = 0, hsync = 0, hback = 0;
    int vactive = 0, vfront = 0, vsync = 0, vback = 0;
    bool hsyncPositive = false, vsyncPositive = false;

    [[nodiscard]] constexpr int htotal() const { return hactive + hfront + hsync + hback; }
    [[nodiscard]] constexpr int vtotal() const { return vactive + vfront + vsync + vback; }
    [[nodiscard]] constexpr double frameHz() const { return pixelClockKhz * 1e3 / htotal() / vtotal(); }

    bool operator==(const Mode&) const = default;
};

/// The mode's whole-number parameters, by their keys in a panel file.
struct ModeField {
    std::string_view key;
    int Mode::*value;
};
inline constexpr std::array<ModeField, 9> modeFields{{{"pixel_clock_khz", &Mode::pixelClockKhz},
                                                      {"hactive", &Mode::hactive},
                                                      {"hfront", &Mode::hfront},
                                                      {"hsync", &Mode::hsync},
                                                      {"hback", &Mode::hback},
                                                      {"vactive", &Mode::vactive},
                                                      {"vfront", &Mode::vfront},
                                                      {"vsync", &Mode::vsync},
                                                      {"vback", &Mode::vback}}};

/// The largest mode that the core takes, each way.
inline constexpr int maxActive = 4096;
inline constexpr int maxTotal = 8191;
inline constexpr int minPixelClockKhz = 100;
inline constexpr int maxPixelClockKhz = 2'000'000;

/// Something wrong with a description, and the key that it is about.
struct Flaw {
    std::string key;
    std::string message;
};

/// Why the core cannot drive `mode` at `channels` pixels a clock, if it cannot.
[[nodiscard]] std::optional<Flaw> findFlaw(const Mode& mode, int channels);

}  // namespace paneldrive
