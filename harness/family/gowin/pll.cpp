#include "family/gowin/pll.h"

#include <array>
#include <cmath>

#include "base/lists.h"
#include "base/text.h"
#include "family/clock_plan.h"
#include "family/gowin/chips.h"

namespace paneldrive::gw {
namespace {

constexpr int mostDivide = 64, mostOutDivide = 128;
constexpr int unusedOutDivide = 2;  // DYN_SDIV_SEL's default, which says that CLKOUT is the output in use
constexpr std::array loopDivides{2, 4, 8, 16, 32, 48, 64, 80, 96, 112, 128};

/// An rPLL's DEVICE is the part's name and its revision.
std::string deviceOf(const Part& part) { return part.name + "C"; }

}  // namespace

// CLKOUT closes the loop, so it is a multiple of the phase detector's rate. That is too coarse for a slow
// parallel panel, which may take CLKOUTD: CLKOUT over an even number.
void forEachPlan(const Part& part, bool lvds, double referenceHz, const Family::VisitPlan& visit) {
    const Die& die = chipOf(part).die;
    for (Pll pll{referenceHz}; pll.in <= mostDivide && within(pll.detectorHz(), die.detector); ++pll.in) {
        for (pll.feedback = 1; pll.feedback <= mostDivide; ++pll.feedback) {
            for (const int loop : loopDivides) {
                pll.loop = pll.out = loop;
                const double hertz = pll.outputHz();
                if (!within(pll.vcoHz(), die.vco) || !within(hertz, die.output)) continue;
                visit({referenceHz, lvds ? hertz / fastPerLink : hertz, lvds ? hertz : 0, {pll}});
                for (int divide = unusedOutDivide + 2; divide <= mostOutDivide && !lvds; divide += 2) {
                    pll.out = loop * divide;
                    visit({referenceHz, pll.outputHz(), 0, {pll}});
                }
            }
        }
    }
}

Family::Parameters phyParameters(bool lvds, const ClockPlan& clocks) {
    const Pll& pll = clocks.plls.front();
    Family::Parameters parameters{{"DEVICE", deviceOf(clocks.part)},
                                  {"REFERENCE_MHZ", fmt::format("{}", pll.inputHz / 1e6)},
                                  {"IN_DIVIDE", pll.in},
                                  {"FEEDBACK_DIVIDE", pll.feedback},
                                  {"LOOP_DIVIDE", pll.loop}};
    parameters.emplace_back(lvds ? "STEP_W" : "OUT_DIVIDE", lvds ? stepWidth(clocks) : pll.out / pll.loop);
    return parameters;
}

double pllOutputHz(const Cell& pll, double inputHz) {
    const auto device = [](const Chip& chip) { return deviceOf(chip.part); };
    const Die& die = chips()[indexOfName("rPLL device", pll.texts.at("DEVICE"), mapped(chips(), device))].die;
    const double told = decimalNumber(trimmed(pll.texts.at("FCLKIN"))).value_or(0) * 1e6;
    if (std::abs(told - inputHz) > 1)
        throw Error("a PLL's FCLKIN is {}, but its input runs at {}", megahertz(told), megahertz(inputHz));

    const auto& set = pll.parameters;
    const double detector = pllRate("phase detector", inputHz / (set.at("IDIV_SEL") + 1), die.detector);
    const double output = pllRate("output", detector * (set.at("FBDIV_SEL") + 1), die.output);
    pllRate("VCO", output * set.at("ODIV_SEL"), die.vco);
    const int divide = set.at("DYN_SDIV_SEL");
    return divide == unusedOutDivide ? output : output / divide;
}

}  // namespace paneldrive::gw
