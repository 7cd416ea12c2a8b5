#include "spec/range.h"

#include <fmt/core.h>

namespace paneldrive {

std::string decimal(double value) {
    std::string text = fmt::format("{:.3f}", value);
    text.erase(text.find_last_not_of('0') + 1);
    if (text.back() == '.') text.pop_back();
    return text;
}

std::string Range::text(double scale) const {
    if (!min) return max ? "up to " + decimal(*max * scale) : "any";
    const std::string low = decimal(*min * scale);
    if (!max) return (aboveMin ? "over " : "at least ") + low;
    if (aboveMin) return fmt::format("over {}, up to {}", low, decimal(*max * scale));
    return *min == *max ? "exactly " + low : fmt::format("{} to {}", low, decimal(*max * scale));
}

}  // namespace paneldrive
