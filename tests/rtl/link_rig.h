#pragma once

#include <cstdint>
#include <map>
#include <memory>
#include <string>

#include "spec/panel.h"

class VerilatedContext;
class WholeLink;

namespace paneldrive::test {

using PortValues = std::map<std::string, std::uint32_t>;

/// The core's settings for a panel on a 1 MHz reference, and the pattern generator's for noise.
[[nodiscard]] PortValues portValues(const Panel& panel, bool dither = false);

/// whole_link.v under Verilator, from a random state, with a PLL that locks at once.
class LinkRig {
public:
    struct Inputs {
        bool reset = false, powerOn = true, lockLost = false;
    };
    /// Which pins were high at some time after a reference clock's rising edge, before the next.
    struct Levels {
        bool supply = false, signals = false, backlight = false, pwm = false;
        bool operator==(const Levels&) const = default;
    };
    /// The files of replay.v, and what it should print.
    struct Recording {
        std::string settings, inputs, pins;
    };

    LinkRig(const PortValues& values, int seed, Recording* recording = nullptr);
    ~LinkRig();

    [[nodiscard]] Levels levels() const;
    /// One reference clock, and `linkClocks` link clocks if the PLL runs.
    Levels clock(Inputs inputs, int linkClocks = 1);

private:
    void settle();

    std::unique_ptr<VerilatedContext> context_;
    std::unique_ptr<WholeLink> model_;
    Recording* recording_;
};

}  // namespace paneldrive::test
