#include "spec/range.h"

#include <fmt/core.h>

namespace paneldrive {

std::string decimal(double value) {
    std::string text = fmt::format("{:.3f}", value);
    text.erase(text.find_last_not_of('0') + 1);
    if (text.back() == '.') text.pop_back();
    return text;
}

std::string Range::text() const {
    if (!min) return max ? "up to " + decimal(*max) : "any";
    const std::string low = decimal(*min);
    if (!max) return (aboveMin ? "over " : "at least ") + low;
    if (aboveMin) return fmt::format("over {}, up to {}", low, decimal(*max));
    return *min == *max ? "exactly " + low : fmt::format("{} to {}", low, decimal(*max));
}

}  // namespace paneldrive
