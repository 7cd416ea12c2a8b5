#include "spec/link.h"

#include <fmt/core.h>
#include "spec/pins.h"

namespace paneldrive {
namespace {
constexpr std::array<std::string_view, 6> names{"jeida-18", "jeida-24", "vesa-24",
                                                "rgb666",   "rgb888",   "rgb565"};
}

std::string_view nameOf(Mapping mapping) { return names.at(static_cast<std::size_t>(mapping)); }

std::vector<std::string> mappingNames() { return {names.begin(), names.end()}; }

std::optional<Mapping> findMapping(std::string_view name) {
    for (std::size_t n = 0; n < names.size(); ++n) {
        if (names[n] == name) return static_cast<Mapping>(n);
    }
    return std::nullopt;
}

std::uint32_t Link::carriedBits() const {
    std::uint32_t mask = 0;
    for (int colour = 0; colour < 3; ++colour) mask |= (0xFF00U >> bitsOf(colour) & 0xFF) << 8 * colour;
    return mask;
}

int Link::placeOfColourBit(int channel, int colour, int bit) const {
    int place = channel * pixelBits() + bit;
    for (int lower = 0; lower < colour; ++lower) place += bitsOf(lower);
    return place;
}

std::uint64_t placesOfLanes(const Link& link, std::uint64_t lanes) {
    const int count = link.lanesPerChannel();
    const std::uint64_t channel = (1U << count) - 1;
    return (lanes & channel) |
           (link.channels == 2 ? (lanes >> count & channel) << link.placeOfLane(count) : 0);
}

std::uint64_t clockPins(const Link& link) {
    return pin::clock | (link.channels == 2 && !link.isParallel() ? pin::clock2 : 0);
}

std::vector<std::pair<std::string, std::uint64_t>> pinsOfPorts(const Link& link) {
    if (!link.isParallel()) return {{"lvds_clk", clockPins(link)}, {"lvds_data", placesOfLanes(link, ~0ULL)}};
    const std::uint64_t data = (1ULL << link.dataPins()) - 1;
    std::vector<std::pair<std::string, std::uint64_t>> ports{{"ttl_clk", pin::clock}};
    if (!link.syncOnly) ports.emplace_back("ttl_de", pin::de);
    if (!link.deOnly) ports.insert(ports.end(), {{"ttl_hs", pin::hs}, {"ttl_vs", pin::vs}});
    ports.emplace_back("ttl_data", data);
    return ports;
}

std::vector<std::string> signalNames(const Link& link) {
    std::vector<std::string> signals;
    if (link.isParallel()) signals = {"clock"};
    if (link.isParallel() && !link.syncOnly) signals.emplace_back("de");
    if (link.isParallel() && !link.deOnly) signals.insert(signals.end(), {"hs", "vs"});
    for (int channel = 0; channel < link.channels; ++channel) {
        const std::string_view prefix = channel == 0 ? "" : "ch2_";
        if (link.isParallel()) {
            for (const int colour : {2, 1, 0}) {
                for (int bit = 0; bit < link.bitsOf(colour); ++bit) {
                    signals.push_back(fmt::format("{}{}{}", prefix, "bgr"[colour], bit));
                }
            }
            continue;
        }
        for (int lane = 0; lane <= link.lanesPerChannel(); ++lane) {
            const std::string pair = lane < link.lanesPerChannel() ? fmt::format("lane{}", lane) : "clock";
            for (const char wire : {'+', '-'}) signals.push_back(fmt::format("{}{}{}", prefix, pair, wire));
        }
    }
    return signals;
}

}  // namespace paneldrive
