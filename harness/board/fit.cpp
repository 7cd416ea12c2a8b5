#include "board/fit.h"

#include "base/lists.h"
#include "base/paths.h"
#include "base/text.h"

namespace paneldrive {
namespace {

BuildPlan checkedPlan(const Panel& panel, const Board& board, const std::string& device) {
    BuildPlan plan = planBuild(panel, board, device);
    plan.family().checkPins(plan.design());
    return plan;
}

std::string boardsThatWouldDo(const Panel& panel) {
    std::vector<std::string> names;
    for (const Fit& fit : fitsOf(panel, true)) {
        if (fit.fits) names.push_back(fit.board + (fit.rework ? " (with rework)" : ""));
    }
    return names.empty() ? "No built-in board would do." : "These boards would do: " + joined(names) + ".";
}

}  // namespace

void refuseDisplayPort(const Panel& panel) {
    if (!panel.link.displayPort) return;
    throw Error(
        "{}: its file says DisplayPort, and an eDP panel cannot take this link. "
        "If its datasheet says LVDS or parallel RGB, give build --not-edp",
        oneLine(panel.id));
}

std::vector<Fit> fitsOf(const Panel& panel, bool notEdp) {
    return mapped(builtInNames("constraints"), [&](const std::string& name) -> Fit {
        try {
            if (!notEdp) refuseDisplayPort(panel);
            const BuildPlan plan = checkedPlan(panel, loadBoard(name), "");
            const std::vector<std::string>& rework = plan.preparation.rework;
            if (!plan.board.experimental.empty())
                return {name, false, !rework.empty(), "experimental: " + oneLine(plan.board.experimental)};
            if (rework.empty() && plan.socket() != nullptr && panel.connector.pins.empty())
                return {name, true, false, "if the panel has the socket's pin-out"};
            return {name, true, !rework.empty(), oneLine(joined(rework, " "))};
        } catch (const Error& error) {
            return {.board = name, .reason = error.what()};
        }
    });
}

BuildPlan planCheckedBuild(const Panel& panel, const Board& board, const std::string& device) {
    (void)board.device(device);  // a misspelt one is no reason to change boards
    try {
        return checkedPlan(panel, board, device);
    } catch (const Error& error) {
        throw Error("{}\n{}", error.what(), boardsThatWouldDo(panel));
    }
}

}  // namespace paneldrive
