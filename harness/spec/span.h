#pragma once

#include <algorithm>
#include <cmath>

#include "spec/range.h"

namespace paneldrive {

/// The whole numbers from `least` to `most`, of which there may be none.
struct Span {
    int least = 0, most = 0;

    /// Those that a limit admits, once its ends are multiplied by `scale`.
    [[nodiscard]] Span within(const Range& range, int scale = 1) const {
        Span span = *this;
        if (range.min) {
            const double low = *range.min * scale;
            span.least = std::max(least, int(range.aboveMin ? std::floor(low) + 1 : std::ceil(low)));
        }
        if (range.max) span.most = std::min(most, int(*range.max * scale));
        return span;
    }
    [[nodiscard]] bool empty() const { return least > most; }
    [[nodiscard]] bool single() const { return least == most; }
    [[nodiscard]] int clamp(double value) const {
        return int(std::max<double>(least, std::min<double>(value, most)));
    }

    /// Every sum, or difference, of one number from each.
    Span operator+(Span other) const { return {least + other.least, most + other.most}; }
    Span operator-(Span other) const { return {least - other.most, most - other.least}; }
    /// The numbers that are in both.
    Span operator&(Span other) const { return {std::max(least, other.least), std::min(most, other.most)}; }
    Span& operator&=(Span other) { return *this = *this & other; }
};

}  // namespace paneldrive
