#include "board/pin_plan.h"

#include "base/lists.h"
#include "base/text.h"

namespace paneldrive {
namespace {

constexpr int shallowLanes = 3;

std::string prefixOf(int channel) { return channel == 0 ? "" : "ch2_"; }

/// Pairs go in the order of an 18-bit link, and fourth lanes last, so that depth moves no wire.
std::vector<LinkPin> lvdsPins(const Link& link, const std::vector<BoardPair>& pairs, const Family& family) {
    std::vector<LinkPin> pins;
    const auto add = [&](const char* port, const std::string& bit, const std::string& signal, bool crossed) {
        const BoardPair& pair = pairs.at(pins.size() / 2);
        pins.push_back({port + bit, signal + (crossed ? "-" : "+"), pair.positive});
        pins.push_back({family.drivesBothWires ? fmt::format("{}_n{}", port, bit) : "",
                        signal + (crossed ? "+" : "-"), pair.negative});
    };
    const int lanes = link.lanesPerChannel();
    const auto addLane = [&](int output) {
        const int reached = link.laneOrder.empty() ? output : link.laneOrder.at(output);
        add("lvds_data", fmt::format("[{}]", output),
            fmt::format("{}lane{}", prefixOf(reached / lanes), reached % lanes),
            isAmong(output, link.invertedLanes));
    };
    for (int channel = 0; channel < link.channels; ++channel) {
        for (int lane = 0; lane < shallowLanes; ++lane) addLane(channel * lanes + lane);
        // The tools drop the index of a vector of one bit.
        add("lvds_clk", link.channels == 1 ? "" : fmt::format("[{}]", channel), prefixOf(channel) + "clock",
            link.invertedClocks.at(channel));
    }
    for (int channel = 0; channel < link.channels && lanes > shallowLanes; ++channel)
        addLane(channel * lanes + shallowLanes);
    return pins;
}

std::vector<LinkPin> parallelPins(const Link& link, const ParallelPins& bus) {
    std::vector<LinkPin> pins{{"ttl_clk", "clock", bus.clock}, {"ttl_de", "de", bus.de}};
    if (!link.deOnly && bus.hs && bus.vs)
        append(pins, {{"ttl_hs", "hs", *bus.hs}, {"ttl_vs", "vs", *bus.vs}});
    const int depth = link.colourBits();
    for (int bit = 0; bit < link.dataPins(); ++bit) {
        pins.push_back(
            {fmt::format("ttl_data[{}]", bit),
             fmt::format("{}{}{}", prefixOf(bit / (3 * depth)), "bgr"[bit / depth % 3], bit % depth),
             bus.data.at(bit)});
    }
    return pins;
}

}  // namespace

std::vector<LinkPin> planPins(const Panel& panel, const Board& board, const Family& family) {
    const Link& link = panel.link;
    const auto misfit = [&](const std::string& needs, const std::string& has) {
        return Error("{} does not fit {}: it needs {}, and the board has {}", oneLine(panel.id),
                     oneLine(board.id), needs, oneLine(has));
    };
    if (link.isParallel()) {
        const std::string needs = fmt::format("{} parallel RGB data pins", link.dataPins());
        if (!board.parallel) throw misfit(needs, "none");
        if (std::ssize(board.parallel->data) < link.dataPins())
            throw misfit(needs, std::to_string(board.parallel->data.size()));
        if (!link.deOnly && !(board.parallel->hs && board.parallel->vs))
            throw misfit("HS and VS", "no pins for them");
        return parallelPins(link, *board.parallel);
    }
    const int needed = link.dataPins() + link.channels;
    const std::string needs = fmt::format("{} LVDS pairs", needed);
    if (!board.lvds) throw misfit(needs, "none");
    const LvdsPins& lvds = *board.lvds;
    if (std::ssize(lvds.pairs) < needed) {
        throw misfit(needs, std::to_string(lvds.pairs.size()) +
                                (lvds.shortage.empty() ? "" : " (" + lvds.shortage + ")"));
    }
    return lvdsPins(link, lvds.pairs, family);
}

}  // namespace paneldrive
