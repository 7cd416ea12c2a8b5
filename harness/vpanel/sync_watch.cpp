#include "vpanel/sync_watch.h"

#include <fmt/core.h>

#include <algorithm>

namespace paneldrive {
namespace {
constexpr std::size_t mostEdges = 8;  // more than any sound blanking has
}

SyncWatch::SyncWatch(const Panel& panel, const Expectations& expectations, Ledger& ledger)
    : ledger_(&ledger), ourCore_(expectations.ourCore()), steady_(panel.limits.steadySync) {
    const Mode mode = expectations.driven.value_or(panel.mode);
    const auto sent = [&](std::uint64_t ttlPin) {
        return !panel.link.deOnly && (!panel.link.isTtl() || expectations.has(ttlPin));
    };
    horizontal_ = {"HS", Figure::HFront, Figure::HSync, Figure::HBack, sent(pin::hs), mode.hsyncPositive};
    vertical_ = {"VS", Figure::VFront, Figure::VSync, Figure::VBack, sent(pin::vs), mode.vsyncPositive};
}

void SyncWatch::hsMoved(std::int64_t clock, bool high) {
    if (high) {
        hsRise_ = clock;
        ++hsPulses_;
    }
    if (hsEdges_.size() == mostEdges) hsEdges_.erase(hsEdges_.begin());
    hsEdges_.push_back({clock, high});
}

void SyncWatch::vsMoved(std::int64_t clock, bool high) {
    if (vsEdges_.size() < mostEdges) vsEdges_.push_back({clock, high, clock - hsRise_});
}

bool SyncWatch::judgeShape(const Axis& axis, const std::vector<Edge>& edges, std::size_t count, Ps time) {
    if (!axis.judged) return false;
    const Gauge& gauge = ledger_->gauge(axis.sync);
    const bool matters = ourCore_ || gauge.limit.given();
    if (count == 0 && matters) ledger_->measure(axis.sync, 0, time);
    if (count > 2 && (matters || gauge.driven)) {
        ledger_->breach(gauge.rule, time, [&] {
            return fmt::format("{} moves {} times or more, but must make one pulse", axis.name, count);
        });
    }
    if (count == 0 || count > 2) return false;
    if (ourCore_ && edges[0].high != axis.positive) {
        ledger_->breach(gauge.rule, time,
                        [&] { return fmt::format("{} has the polarity that the mode does not", axis.name); });
    }
    return true;
}

void SyncWatch::judgeLine(const ActiveLine& before, const ActiveLine& line) {
    std::erase_if(hsEdges_, [&](const Edge& edge) { return edge.clock <= before.middle(); });
    const std::size_t count = std::count_if(hsEdges_.begin(), hsEdges_.end(),
                                            [&](auto& edge) { return edge.clock <= line.middle(); });
    if (!judgeShape(horizontal_, hsEdges_, count, before.time)) return;
    const std::int64_t from = hsEdges_[0].clock;
    const std::int64_t to = count == 2 ? hsEdges_[1].clock : line.end;
    const auto measure = [&](Figure figure, std::int64_t clocks) {
        ledger_->measure(figure, static_cast<double>(clocks), before.time);
    };
    measure(Figure::HFront, from - before.end);
    measure(Figure::HSync, to - from);
    measure(Figure::HBack, line.start - to);
    if (ledger_->gauge(Figure::HSyncPlusBack).limit.given())
        measure(Figure::HSyncPlusBack, line.start - from);
}

void SyncWatch::judgeFrame(const ActiveLine& last, std::int64_t next, std::int64_t lineClocks, Ps time) {
    const Gauge& hs = ledger_->gauge(Figure::HSync);
    const std::int64_t blankLines = (next - last.end) / lineClocks;
    if (horizontal_.judged && (hs.limit.min > 0 || (ourCore_ && hs.driven > 0)) && hsPulses_ < blankLines) {
        ledger_->breach(Rule::HSync, time, [&] {
            return fmt::format("HS makes {} pulses over {} blank lines, but must make one in each", hsPulses_,
                               blankLines);
        });
    }
    if (!judgeShape(vertical_, vsEdges_, vsEdges_.size(), time)) return;
    // Lines part in the middle of DE, so VS may move with HS, with DE, or a few clocks from either.
    const auto lineOf = [&](std::int64_t clock) {
        const std::int64_t clocks = clock - last.middle() - 1;
        return clocks >= 0 ? clocks / lineClocks : (clocks + 1) / lineClocks - 1;
    };
    const std::int64_t from = lineOf(vsEdges_[0].clock);
    const std::int64_t to = lineOf(vsEdges_.size() == 2 ? vsEdges_[1].clock : next);
    ledger_->measure(Figure::VFront, static_cast<double>(from), time);
    ledger_->measure(Figure::VSync, static_cast<double>(to - from), time);
    ledger_->measure(Figure::VBack, static_cast<double>(lineOf(next) - to), time);
    if (!steady_) return;
    ledger_->holdSteady(backPorch_, lineOf(next) - to, "the lines of V back porch", time);
    ledger_->holdSteady(vsToHs_, vsEdges_.back().sinceHs, "the clocks from HS to VS", time);
}

void SyncWatch::startFrame(const ActiveLine& first) {
    std::erase_if(vsEdges_, [&](const Edge& edge) { return edge.clock <= first.middle(); });
}

void SyncWatch::restart() {
    hsEdges_.clear();
    vsEdges_.clear();
    vsToHs_.reset();
    backPorch_.reset();
}

}  // namespace paneldrive
