#pragma once

#include <optional>
#include <string>

namespace paneldrive {

/// A datasheet's limit. Either end may be absent; both are inclusive unless `aboveMin` says "over".
struct Range {
    std::optional<double> min = {};
    std::optional<double> max = {};
    bool aboveMin = false;
    std::optional<double> typ = {};  ///< The typical value, which limits nothing.

    [[nodiscard]] static constexpr Range exactly(double value) { return {.min = value, .max = value}; }
    [[nodiscard]] constexpr bool given() const { return min || max; }

    /// Whether `value`, which may be off by `doubt` either way, can lie within.
    [[nodiscard]] constexpr bool admits(double value, double doubt = 0) const {
        if (min && (aboveMin ? value + doubt <= *min : value + doubt < *min)) return false;
        return !max || value - doubt <= *max;
    }

    /// "50 to 68", "at least 8", "over 0, up to 50" or "exactly 1024".
    [[nodiscard]] std::string text() const;

    bool operator==(const Range&) const = default;
};

/// A number with no more than three decimals, and no trailing zeros.
[[nodiscard]] std::string decimal(double value);

}  // namespace paneldrive
