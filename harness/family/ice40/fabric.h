#pragma once

#include <optional>

#include "family/ice40/chip.h"
#include "family/package.h"

namespace paneldrive::icestorm {

/// How the bitstream sets up each ball.
[[nodiscard]] std::map<std::string, Pad> padsOf(const Chip& chip);

struct PllPort {
    const HardCell* pll = nullptr;
    char letter = 'A';
};

/// The output of a PLL that takes the place of this site's input, if one does.
[[nodiscard]] std::optional<PllPort> pllPortAt(const Chip& chip, const Site& site);

/// Turns an iCE40's cells into logic.
class Fabric {
public:
    Fabric(Logic& logic, const Chip& chip);

    [[nodiscard]] Net levelOn(const std::string& ball);

private:
    // fabric.cpp
    /// An input that is not routed reads low, unless it is an enable.
    [[nodiscard]] Net input(Place place, const std::string& name, Net ifOpen = gnd);
    [[nodiscard]] Net cellOutput(const Local& pin);
    [[nodiscard]] Net logicOutput(Place place, int number, std::string_view port);
    [[nodiscard]] Net globalNetwork(int number);
    [[nodiscard]] Instance blockRam(Place bottom, const Nets& read);

    // pads.cpp
    [[nodiscard]] Net levelAt(const Site& site);
    [[nodiscard]] Net padInput(const Site& site);
    [[nodiscard]] Net ioInput(const Site& site, bool second);
    [[nodiscard]] Net ioRegister(const Site& site, const char* clock, bool second, std::function<Net()> data);

    // pll.cpp
    [[nodiscard]] PllSetting pllSetting(const HardCell& pll);
    [[nodiscard]] Net pllOutput(const PllPort& port);
    [[nodiscard]] Net pllLock(const HardCell& pll);

    Logic* logic_;
    const Chip* chip_;
    std::map<int, std::pair<const HardCell*, std::string>> hardOutputs_;  // by wire, with the port's name
};

}  // namespace paneldrive::icestorm
