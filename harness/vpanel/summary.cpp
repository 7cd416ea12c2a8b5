#include "vpanel/summary.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "base/lists.h"
#include "vpanel/words.h"

namespace paneldrive {
namespace {

bool applies(Rule rule, const Panel& panel, const Expectations& expectations, bool ddcRan) {
    const Link& link = panel.link;
    switch (rule) {
        case Rule::ClockPattern: return !link.isParallel();
        case Rule::ClockModulation: return panel.limits.modulationPs.given();
        // Our core may be simulated only as far as the output buffers, where each pair is still one wire.
        case Rule::PairMismatch:
            return !link.isParallel() && (!expectations.ourCore() || expectations.pairs != 0);
        case Rule::HFront:
        case Rule::HSync:
        case Rule::HBack:
        case Rule::VFront:
        case Rule::VSync:
        case Rule::VBack: return !link.deOnly;
        case Rule::SyncNotLow: return link.deOnly && !link.isParallel();
        case Rule::ChannelMismatch: return link.channels == 2 && !link.isParallel();
        case Rule::EnableOn:
        case Rule::EnableOff: return panel.power.enablePin != EnablePin::None;
        case Rule::DdcTiming:
        case Rule::DdcData: return !panel.edid.empty() || ddcRan;
        case Rule::FpgaPins:
        case Rule::FpgaPll: return false;  // no pin shows them: whoever reads a bitstream adds them
        default: return true;
    }
}

void fillMeasured(const Scoreboard& scoreboard, Measured& measured) {
    const auto last = [&](Quantity quantity) {
        return std::llround(scoreboard.reading(quantity).value_or(Scoreboard::Reading{}).last);
    };
    measured.hTotal = last(Quantity::HTotal);
    measured.hActive = last(Quantity::HActive);
    measured.vTotal = last(Quantity::VTotal);
    measured.vActive = last(Quantity::VActive);
    if (const auto& setup = scoreboard.reading(Quantity::Setup)) measured.setupPs = setup->least;
    if (const auto& hold = scoreboard.reading(Quantity::Hold)) measured.holdPs = hold->least;
    if (const auto& jitter = scoreboard.reading(Quantity::Jitter)) measured.jitterPs = jitter->most;
    if (const auto& polarity = scoreboard.reading(Quantity::HPolarity))
        measured.hsyncPositive = polarity->last != 0;
    if (const auto& polarity = scoreboard.reading(Quantity::VPolarity))
        measured.vsyncPositive = polarity->last != 0;
    for (const Quantity quantity : {Quantity::T2, Quantity::T3, Quantity::T4, Quantity::T5, Quantity::T6}) {
        if (const auto& time = scoreboard.reading(quantity))
            measured.powerMs[std::string(scoreboard.limitCheck(quantity).label.substr(0, 2))] = time->last;
    }
    if (const auto& time = scoreboard.reading(Quantity::EnableOn)) measured.powerMs["enable"] = time->last;
}

/// Every receiver needs some setup and hold time, though a panel's file may not say how much.
void warnOfNarrowEye(const Scoreboard& scoreboard, const Panel& panel, Ps resolution, Result& result) {
    const double bitPs = psPerSecond / panel.linkClockHz() / (panel.link.isParallel() ? 1 : slots);
    for (const Quantity side : {Quantity::Setup, Quantity::Hold}) {
        const LimitCheck& check = scoreboard.limitCheck(side);
        const auto& reading = scoreboard.reading(side);
        if (!reading || check.limit.given() || scoreboard.broke(Rule::DataSetupHold)) continue;
        if (reading->least + static_cast<double>(resolution) >= bitPs / 10) continue;
        result.warnings.push_back(
            fmt::format("{} is only {} ps, and the panel's file does not say how much it needs", check.label,
                        decimal(reading->least)));
    }
}

}  // namespace

void summarise(const Scoreboard& scoreboard, const Context& context, Result& result) {
    const Ps resolution = context.expectations.resolution;
    result.violations = scoreboard.violations();
    result.table = scoreboard.table();
    fillMeasured(scoreboard, result.measured);
    const bool ddcRan = scoreboard.reading(Quantity::DdcLow).has_value();
    for (std::size_t n = 0; n < ruleNames.size(); ++n) {
        const auto rule = static_cast<Rule>(n);
        if (applies(rule, context.panel, context.expectations, ddcRan) && !scoreboard.broke(rule))
            (scoreboard.checked(rule) ? result.kept : result.notChecked).push_back(rule);
        if (scoreboard.inDoubt(rule)) {
            result.warnings.push_back(
                fmt::format("times in steps of {} ps are too coarse to check {}", resolution, nameOf(rule)));
        }
    }
    warnOfNarrowEye(scoreboard, context.panel, resolution, result);
    if (context.panel.link.syncOnly && !context.picture && !scoreboard.checked(Rule::PixelMismatch)) {
        result.warnings.emplace_back(
            "with no DE, only an expected picture can show that the pixels come when the panel takes them");
    }
    if (std::ranges::any_of(context.panel.assumed, [](auto& key) { return key.starts_with("limits."); }))
        result.warnings.emplace_back("the limits are assumed, not read from a datasheet");
    append(result.warnings, context.panel.warnings);
}

}  // namespace paneldrive
