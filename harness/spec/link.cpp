#include "spec/link.h"

#include <fmt/core.h>
#include "spec/pins.h"

namespace paneldrive {
namespace {
constexpr std::array<std::string_view, 5> names{"jeida-18", "jeida-24", "vesa-24", "rgb666", "rgb888"};
}

std::string_view nameOf(Mapping mapping) { return names.at(static_cast<std::size_t>(mapping)); }

std::vector<std::string> mappingNames() { return {names.begin(), names.end()}; }

std::optional<Mapping> findMapping(std::string_view name) {
    for (std::size_t n = 0; n < names.size(); ++n) {
        if (names[n] == name) return static_cast<Mapping>(n);
    }
    return std::nullopt;
}

std::vector<std::pair<std::string, std::uint64_t>> pinsOfPorts(const Link& link) {
    std::uint64_t data = 0;
    for (int n = 0; n < link.dataPins(); ++n) data |= 1ULL << (link.isParallel() ? n : link.placeOfLane(n));
    if (!link.isParallel())
        return {{"lvds_clk", pin::clock | (link.channels == 2 ? pin::clock2 : 0)}, {"lvds_data", data}};
    if (link.deOnly) return {{"ttl_clk", pin::clock}, {"ttl_de", pin::de}, {"ttl_data", data}};
    return {{"ttl_clk", pin::clock},
            {"ttl_de", pin::de},
            {"ttl_hs", pin::hs},
            {"ttl_vs", pin::vs},
            {"ttl_data", data}};
}

std::vector<std::string> signalNames(const Link& link) {
    std::vector<std::string> signals;
    if (link.isParallel()) signals = {"clock", "de"};
    if (link.isParallel() && !link.deOnly) signals.insert(signals.end(), {"hs", "vs"});
    for (int channel = 0; channel < link.channels; ++channel) {
        const std::string_view prefix = channel == 0 ? "" : "ch2_";
        if (link.isParallel()) {
            for (const char colour : {'r', 'g', 'b'}) {
                for (int bit = 0; bit < link.colourBits(); ++bit) {
                    signals.push_back(fmt::format("{}{}{}", prefix, colour, bit));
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
