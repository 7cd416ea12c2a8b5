#include "vpanel/blind_spots.h"

#include <fmt/core.h>

#include <algorithm>
#include <functional>
#include <utility>

#include "base/lists.h"
#include "base/text.h"

namespace paneldrive {
namespace {

/// One case of a fault, and whether it would change the clock whose first pixel is given.
struct Probe {
    std::string fault;
    std::function<bool(const Rgb*)> shows;
};

/// A board may tie some pins of a parallel link, and no picture can be asked to move those.
bool isTied(const Context& context, int lane) {
    const Link& link = context.panel.link;
    return link.isParallel() && lane < link.dataPins() && !context.expectations.has(1ULL << lane);
}

std::vector<Probe> probesFor(const Context& context) {
    const WordLayout& layout = context.layout;
    const Link& link = layout.link();
    const Rgb shown = link.carriedBits();
    std::vector<Probe> probes;
    if (!link.isParallel()) {
        const Word carried = (1ULL << slots * link.lanesPerChannel()) - 1;
        const WordLayout& other =
            context.layoutOf(link.mapping == Mapping::Vesa24 ? Mapping::Jeida24 : Mapping::Vesa24);
        probes.push_back({"a wrong mapping", [&, carried](const Rgb* pixels) {
                              return ((layout.encode(*pixels, 0) ^ other.encode(*pixels, 0)) & carried) != 0;
                          }});
    }
    probes.push_back(
        {"red for blue", [=](const Rgb* pixels) { return ((*pixels ^ *pixels >> 16) & shown & 0xFF) != 0; }});
    if (link.channels == 2) {
        probes.push_back(
            {"swapped channels", [=](const Rgb* pixels) { return ((pixels[0] ^ pixels[1]) & shown) != 0; }});
    }
    const auto bits = [&layout](int lane, const Rgb* pixels) {
        return layout.lanes()[lane].of(layout.activeWord(pixels) | layout.de);
    };
    for (int lane = 0, before = -1; lane < link.dataPins(); ++lane) {
        if (isTied(context, lane)) continue;
        probes.push_back({"a stuck lane", [=](const Rgb* pixels) { return bits(lane, pixels) != 0; }});
        const int other = std::exchange(before, lane);
        if (other < 0) continue;
        probes.push_back(
            {"swapped lanes", [=](const Rgb* pixels) { return bits(lane, pixels) != bits(other, pixels); }});
    }
    return probes;
}

}  // namespace

void warnOfBlindSpots(const Context& context, const Picture& picture, const std::vector<bool>& lines,
                      Result& result) {
    const int width = context.geometry.width;
    std::vector<Probe> hidden = probesFor(context);
    bool flat = true;
    std::vector<Rgb> line(width);
    std::vector<Rgb> before;
    for (int y = 0; y < std::ssize(lines) && (flat || !hidden.empty()); ++y) {
        if (!lines[y]) continue;
        picture.draw(y, 0, line);
        if (line == before) continue;
        before = line;
        flat = flat && std::count(line.begin(), line.end(), line[0]) == width;
        for (int x = 0; x < width; x += context.geometry.channels) {
            std::erase_if(hidden, [&](const Probe& probe) { return probe.shows(&line[x]); });
        }
    }
    std::vector<std::string> faults;
    for (const Probe& probe : hidden) {
        if (!isAmong(probe.fault, faults)) faults.push_back(probe.fault);
    }
    if (flat) faults.emplace_back(context.panel.link.syncOnly ? "a wrong back porch" : "a shift against DE");
    if (faults.empty()) return;
    result.warnings.push_back(
        fmt::format("this picture cannot show {}; the noise pattern can", joined(faults, ", or ")));
}

void warnOfStillLanes(const Context& context, const Activity& seen, Result& result) {
    const std::vector<WordLayout::Lane>& lanes = context.layout.lanes();
    std::vector<std::string> still;
    for (int lane = 0; lane < std::ssize(lanes); ++lane) {
        if (lanes[lane].isStill(seen) && !isTied(context, lane)) still.push_back(lanes[lane].name);
    }
    if (still.empty() || still.size() == lanes.size()) return;
    result.warnings.push_back(
        fmt::format("{} never move{}, though others do: expect a picture, to tell whether that is right",
                    joined(still), still.size() == 1 ? "s" : ""));
}

}  // namespace paneldrive
