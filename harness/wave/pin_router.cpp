#include "wave/pin_router.h"

namespace paneldrive {

PinRouter::PinRouter(const Wiring& wiring, std::uint32_t nets) : routeOf_(nets + 1), routes_(1) {
    for (const auto& [wire, pinBit] : wiring.taps) {
        if (routeOf_[wire.net] == 0) {
            routeOf_[wire.net] = static_cast<std::uint8_t>(routes_.size());
            routes_.push_back({.width = static_cast<std::size_t>(wire.width)});
        }
        std::vector<Run>& runs = routes_[routeOf_[wire.net]].runs;
        const int turn = (pinBit - wire.position) & 63;
        if (runs.empty() || runs.back().turn != turn) runs.push_back({turn, 0});
        runs.back().pins |= 1ULL << pinBit;
        now_.unknown |= 1ULL << pinBit;
        if (wire.inverted) inverted_ |= 1ULL << pinBit;
    }
}

}  // namespace paneldrive
