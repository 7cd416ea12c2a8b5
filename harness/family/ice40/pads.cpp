#include "family/ice40/fabric.h"

namespace paneldrive::icestorm {
namespace {

/// Two bits of an SB_IO's PIN_TYPE, from `first`.
int pinType(const Chip& chip, const Site& site, int first) {
    const auto bit = [&](int n) {
        return chip.isSet(site.place, fmt::format("IOB_{}.PINTYPE_{}", site.number, n)) ? 1 : 0;
    };
    return bit(first) + 2 * bit(first + 1);
}

enum InputType { Registered, Plain };
enum DataType { DoubleRate, DataRegistered, DataPlain, DataInverted };
enum EnableType { Never, Always, EnablePlain, EnableRegistered };
constexpr int inputBits = 0, dataBits = 2, enableBits = 4;

bool controlBit(const Chip& chip, const Site& site, const char* name) {
    const Site control = chip.controls.contains(site) ? chip.controls.at(site) : site;
    return chip.isSet(control.place, fmt::format("IoCtrl.{}_{}", name, control.number));
}

bool readsPad(const Chip& chip, const Site& site) {
    const bool differential = site.number == 0 && chip.isSet(site.place, "IoCtrl.LVDS");
    return differential || controlBit(chip, site, "IE") != (chip.die == "1k");
}

}  // namespace

std::map<std::string, Pad> padsOf(const Chip& chip) {
    std::map<std::string, Pad> pads;
    for (const auto& [ball, site] : chip.sites) {
        pads[ball] = {.output = pinType(chip, site, enableBits) != Never,
                      .input = readsPad(chip, site) ||
                               (pinType(chip, site, inputBits) != Registered && !pllPortAt(chip, site)),
                      .pull = controlBit(chip, site, "REN") ? PackagePin::Pull::None : PackagePin::Pull::Up};
    }
    return pads;
}

Net Fabric::levelOn(const std::string& ball) { return levelAt(chip_->sites.at(ball)); }

Net Fabric::ioRegister(const Site& site, const char* clock, bool second, std::function<Net()> data) {
    return logic_->flipFlop([this, place = site.place, clock, second, data = std::move(data)] {
        return FlipFlop{.clock = input(place, clock),
                        .falling = chip_->isSet(place, "NegClk") != second,
                        .data = data(),
                        .enable = input(place, "io_global/cen", vcc)};
    });
}

Net Fabric::levelAt(const Site& site) {
    return logic_->once(fmt::format("pad {} {} {}", site.place.x, site.place.y, site.number), [&] {
        std::string ball;
        for (const auto& entry : chip_->sites) ball = entry.second == site ? entry.first : ball;
        const int enableType = pinType(*chip_, site, enableBits);
        if (enableType == Never) return logic_->outside(ball);

        const char* clock = "io_global/outclk";
        const auto port = [this, site](const char* name, Net ifOpen = gnd) {
            return [this, site, name, ifOpen] {
                return input(site.place, fmt::format("io_{}/{}", site.number, name), ifOpen);
            };
        };
        const int dataType = pinType(*chip_, site, dataBits);
        Net data =
            dataType == DataPlain ? port("D_OUT_0")() : ioRegister(site, clock, false, port("D_OUT_0"));
        if (dataType == DataInverted) data = logic_->inverse(data);
        if (dataType == DoubleRate) {
            const Net firstHalf =
                logic_->inverse(input(site.place, clock), chip_->isSet(site.place, "NegClk"));
            data = logic_->choose(firstHalf, ioRegister(site, clock, true, port("D_OUT_1")), data);
        }
        if (enableType == Always) return data;
        const auto enable = port("OUT_ENB", vcc);
        return logic_->choose(enableType == EnablePlain ? enable() : ioRegister(site, clock, false, enable),
                              logic_->outside(ball), data);
    });
}

Net Fabric::padInput(const Site& site) { return readsPad(*chip_, site) ? levelAt(site) : gnd; }

Net Fabric::ioInput(const Site& site, bool second) {
    if (const auto port = pllPortAt(*chip_, site); port && !second) return pllOutput(*port);
    const int type = pinType(*chip_, site, inputBits);
    if (type > Plain) throw notModelled("an input latch (SB_IO with LATCH_INPUT_VALUE)");
    if (type == Plain && !second) return padInput(site);
    return ioRegister(site, "io_global/inclk", second, [this, site] { return padInput(site); });
}

}  // namespace paneldrive::icestorm
