#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "vpanel/expectations.h"
#include "vpanel/ledger.h"

namespace paneldrive {

/// A run of DE, in link clocks since the capture began.
struct ActiveLine {
    std::int64_t start = 0, end = 0;
    Ps time = 0;

    [[nodiscard]] std::int64_t middle() const { return (start + end - 1) / 2; }
};

/// Measures sync pulses of either polarity, and the porches between them and DE.
class SyncWatch {
public:
    SyncWatch(const Panel& panel, const Expectations& expectations, Ledger& ledger);

    void hsMoved(std::int64_t clock, bool high);
    void vsMoved(std::int64_t clock, bool high);

    void startLine() { hsPulses_ = 0; }
    /// Judges the blanking between two lines of one frame, once the second has ended.
    void judgeLine(const ActiveLine& before, const ActiveLine& line);
    /// Judges the blanking between a frame's last line and the clock at which the next frame starts.
    void judgeFrame(const ActiveLine& last, std::int64_t next, std::int64_t lineClocks, Ps time);
    /// A frame's first line has ended: what came before its middle belongs to the frame before.
    void startFrame(const ActiveLine& first);
    void restart();

private:
    struct Edge {
        std::int64_t clock;
        bool high;
        std::int64_t sinceHs = 0;  ///< Of an edge of VS: the clocks since HS rose.
    };
    struct Axis {
        const char* name;
        Figure front, sync, back;
        bool judged, positive;
    };

    /// False if there is no pulse to measure.
    bool judgeShape(const Axis& axis, const std::vector<Edge>& edges, std::size_t count, Ps time);

    Ledger* ledger_;
    Axis horizontal_, vertical_;
    bool ourCore_, steady_;
    std::vector<Edge> hsEdges_, vsEdges_;
    std::int64_t hsRise_ = 0, hsPulses_ = 0;
    std::optional<std::int64_t> vsToHs_, backPorch_;
};

}  // namespace paneldrive
