#include "spec/mode.h"

#include <fmt/core.h>

namespace paneldrive {

std::optional<Flaw> findFlaw(const Mode& mode, int channels) {
    for (const auto& [key, member] : modeFields) {
        const int value = mode.*member;
        const bool clock = member == &Mode::pixelClockKhz;
        const bool active = key.ends_with("active");
        const int least = clock ? minPixelClockKhz : active ? 2 : 0;
        const int most = clock ? maxPixelClockKhz : active ? maxActive : maxTotal;
        if (value < least || value > most) {
            return Flaw{std::string(key),
                        fmt::format("{} is {}, but the core takes {} to {}", key, value, least, most)};
        }
        if (key.starts_with('h') && value % channels != 0) {
            return Flaw{std::string(key),
                        fmt::format("{} is {}, but two pixels a clock need it even", key, value)};
        }
    }
    if (mode.htotal() > maxTotal) {
        return Flaw{"hback",
                    fmt::format("a line is {} pixels, but the core takes up to {}", mode.htotal(), maxTotal)};
    }
    if (mode.vtotal() > maxTotal) {
        return Flaw{"vback",
                    fmt::format("a frame is {} lines, but the core takes up to {}", mode.vtotal(), maxTotal)};
    }
    if (mode.htotal() == mode.hactive) return Flaw{"hsync", "a line has no blanking, so DE would never fall"};
    if (mode.vtotal() == mode.vactive) return Flaw{"vsync", "a frame has no blanking, so it would never end"};
    return std::nullopt;
}

}  // namespace paneldrive
