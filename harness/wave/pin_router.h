#pragma once

#include <bit>
#include <cstdint>
#include <vector>

#include "spec/pins.h"
#include "wave/wiring.h"

namespace paneldrive {

/// The value of a net, or of every pin.
struct Levels {
    std::uint64_t high = 0, unknown = 0;
    std::uint64_t floating = 0;  ///< Those of `unknown` that are Z.
};

/// Carries each change of a net to the pins that are wired to it. Those are X until their first.
class PinRouter {
public:
    /// Nets count from 1 to `nets`.
    PinRouter(const Wiring& wiring, std::uint32_t nets);

    [[nodiscard]] bool wants(std::uint32_t net) const { return routeOf_[net] != 0; }
    [[nodiscard]] std::size_t widthOf(std::uint32_t net) const { return routes_[routeOf_[net]].width; }

    void change(std::uint32_t net, const Levels& levels) {
        Route& route = routes_[routeOf_[net]];
        for (const auto& [turn, pins] : route.runs)
            now_.high = (now_.high & ~pins) | (std::rotl(levels.high, turn) & pins);
        if (levels.unknown == route.unknown && levels.floating == route.floating) [[likely]]
            return;
        route.unknown = levels.unknown;
        route.floating = levels.floating;
        for (const auto& [turn, pins] : route.runs) {
            now_.unknown = (now_.unknown & ~pins) | (std::rotl(levels.unknown, turn) & pins);
            now_.floating = (now_.floating & ~pins) | (std::rotl(levels.floating, turn) & pins);
        }
    }

    [[nodiscard]] std::uint64_t floating() const { return now_.floating; }
    /// The DDC bus has pull-ups, whether or not the bench models them.
    [[nodiscard]] PinSample sampleAt(Ps time) const {
        const std::uint64_t released = now_.floating & pin::ddc;
        return {time, ((now_.high ^ inverted_) & ~now_.unknown) | released, now_.unknown & ~released};
    }

private:
    /// Bits of a net that reach their pins by one rotation.
    struct Run {
        int turn;
        std::uint64_t pins;
    };
    struct Route {
        std::size_t width = 0;
        std::vector<Run> runs = {};
        std::uint64_t unknown = ~0ULL, floating = 0;  ///< Of the net's last value.
    };

    std::vector<std::uint8_t> routeOf_;
    std::vector<Route> routes_;
    Levels now_;
    std::uint64_t inverted_ = 0;
};

}  // namespace paneldrive
