#pragma once

#include <cstdint>
#include <functional>
#include <span>
#include <vector>

namespace paneldrive {

/// 0xRRGGBB.
using Rgb = std::uint32_t;

/// Fills each channel's low two bits by repeating its top two.
[[nodiscard]] constexpr Rgb widened(Rgb colour) { return (colour & 0xFCFCFC) | (colour >> 6 & 0x030303); }

struct Image {
    int width = 0;
    int height = 0;
    std::vector<Rgb> pixels;

    Image() = default;
    Image(int columns, int rows) : width(columns), height(rows), pixels(std::size_t(columns) * rows) {}

    [[nodiscard]] bool empty() const { return pixels.empty(); }
    [[nodiscard]] std::span<Rgb> row(int y) {
        return std::span(pixels).subspan(std::size_t(y) * width, width);
    }
    [[nodiscard]] std::span<const Rgb> row(int y) const {
        return std::span(pixels).subspan(std::size_t(y) * width, width);
    }

    /// Red, green and blue, pixel after pixel.
    [[nodiscard]] std::vector<std::uint8_t> bytes() const {
        std::vector<std::uint8_t> all;
        all.reserve(3 * pixels.size());
        for (const Rgb pixel : pixels) {
            for (const int shift : {16, 8, 0}) all.push_back(static_cast<std::uint8_t>(pixel >> shift));
        }
        return all;
    }

    bool operator==(const Image&) const = default;
};

/// Takes each whole frame that a panel has shown.
using FrameSink = std::function<void(Image)>;

}  // namespace paneldrive
