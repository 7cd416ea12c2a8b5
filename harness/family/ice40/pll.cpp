#include <algorithm>
#include <array>

#include "family/ice40/fabric.h"
#include "family/ice40/pll_ranges.h"

namespace paneldrive::icestorm {
namespace {

enum PllType { Unused = 0, OnPad = 2, InCore = 3, PassesPad = 4, TwoOnPad = 6, TwoInCore = 7 };

/// A setting of one bit has no number after its name.
int settingOf(const Chip& chip, const HardCell& pll, const std::string& name) {
    const auto bit = [&](const std::string& part) {
        const auto found = pll.parts.find(part);
        return found != pll.parts.end() && chip.isSet(found->second.place, "PLL." + found->second.name) ? 1
                                                                                                        : 0;
    };
    int value = bit(name);
    for (int n = 0; n < 8; ++n) value |= bit(fmt::format("{}_{}", name, n)) << n;
    return value;
}

Site siteOf(const HardCell& pll, char port) {
    const Local& site = pll.parts.at(fmt::format("PLLOUT_{}", port));
    return {site.place, std::stoi(site.name)};
}

int shiftStages(const Chip& chip, const HardCell& pll) {
    const int mode = settingOf(chip, pll, "SHIFTREG_DIV_MODE");
    return mode == 0 ? 4 : mode == 1 ? 7 : 5;
}

std::string nameOf(const HardCell& pll) { return pll.place.y == 0 ? "the lower PLL" : "the upper PLL"; }

}  // namespace

std::optional<PllPort> pllPortAt(const Chip& chip, const Site& site) {
    for (const HardCell& cell : chip.hardCells) {
        const int type = settingOf(chip, cell, "PLLTYPE");
        if (type != Unused && siteOf(cell, 'A') == site) return PllPort{&cell, 'A'};
        if (type >= PassesPad && siteOf(cell, 'B') == site) return PllPort{&cell, 'B'};
    }
    return std::nullopt;
}

PllSetting Fabric::pllSetting(const HardCell& pll) {
    enum Path { Delay, Simple, PhaseAndDelay };
    const auto setting = [&](const char* name) { return settingOf(*chip_, pll, name); };
    const auto port = [&](const char* name) {
        return input(pll.parts.at(name).place, pll.parts.at(name).name);
    };
    const int path = setting("FEEDBACK_PATH");
    if (path > PhaseAndDelay) throw notModelled("a PLL with external feedback");
    for (const char* mode : {"TEST_MODE", "ENABLE_ICEGATE_PORTA", "ENABLE_ICEGATE_PORTB", "DELAY_ADJMODE_FB",
                             "DELAY_ADJMODE_REL"}) {
        if (setting(mode) != 0) throw notModelled(fmt::format("a PLL with {} set", mode));
    }
    if (setting("FDA_FEEDBACK") != 0 || setting("FDA_RELATIVE") != 0)
        logic_->pllWarnings.insert("the fine delays of " + nameOf(pll) + " were left out");
    const double detector = 1.0 / (setting("DIVR") + 1);
    const int inLoop =
        path == Simple ? 1 : (1 << setting("DIVQ")) * (path == Delay ? 1 : shiftStages(*chip_, pll));
    const double vco = detector * (setting("DIVF") + 1) * inLoop;
    const int filter = std::clamp(setting("FILTER_RANGE"), 1, 6);
    const std::string filtered =
        fmt::format("phase detector, with FILTER_RANGE {},", setting("FILTER_RANGE"));
    const bool inCore = setting("PLLTYPE") == InCore || setting("PLLTYPE") == TwoInCore;
    return {.input = inCore ? port("REFERENCECLK") : padInput(siteOf(pll, 'A')),
            .running = port("RESETB"),
            .bypass = port("BYPASS"),
            .vcoTimesInput = vco,
            .output = {0, outputMhz.most},  // the least is for DIVQ's output, which may be divided again
            .ratings = {
                {"phase detector", detector, detectorMhz},
                {"VCO", vco, vcoMhz},
                {"output", vco / (1 << setting("DIVQ")), outputMhz},
                {filtered, detector, {filterRangesMhz.at(filter - 1), filterRangesMhz.at(filter)}, true}}};
}

Net Fabric::pllOutput(const PllPort& port) {
    enum Select { Whole, Half, ShiftedQuarter, Shifted };
    const HardCell& pll = *port.pll;
    if (settingOf(*chip_, pll, "PLLTYPE") == PassesPad && port.letter == 'A')
        return padInput(siteOf(pll, 'A'));
    const int select = settingOf(*chip_, pll, fmt::format("PLLOUT_SELECT_{}", port.letter));
    const int after = select == Whole ? 1 : select == Half ? 2 : shiftStages(*chip_, pll);
    const int divide = (1 << settingOf(*chip_, pll, "DIVQ")) * after;
    return logic_->pllClock(nameOf(pll), pllSetting(pll), divide, select == ShiftedQuarter ? 2 * divide : 0);
}

Net Fabric::pllLock(const HardCell& pll) {
    if (settingOf(*chip_, pll, "PLLTYPE") == Unused) return gnd;
    return logic_->once(nameOf(pll), [&] { return logic_->pllLock(nameOf(pll), pllSetting(pll)); });
}

}  // namespace paneldrive::icestorm
