#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <vector>

#include "board/build_plan.h"
#include "generate/verilog_text.h"

namespace paneldrive {

/// The bits of a circuit's port `inputs`. Each oscillator has one, from `firstOscillator` up.
namespace drive {
inline constexpr unsigned reference = 1, unlock = 2, patternButton = 4, powerButton = 8, everyKey = 16,
                          firstOscillator = 256;
}

/// The bits of its port `status`. Each oscillator's own bit, as in `drive`, asks for it to run.
namespace status {
inline constexpr unsigned safeLed = 1, supplyLed = 2, linkLed = 4, backlightLed = 8, gearboxAstray = 16;
}

/// An output of a PLL, which a bench plays. Those of one PLL count the same steps, so that their edges meet.
struct Oscillator {
    int pll = 0;
    double stepPs = 0;
    int stepsInHalf = 1, stepsLate = 0;
};

/// A board's FPGA as Verilog for a PinModel, at any stage of a build. Its `levels` are those of a PinSample.
struct BoardCircuit {
    std::string verilog;
    std::vector<Oscillator> oscillators;
    std::uint64_t pairs = 0;      ///< The LVDS pins whose N wires it has too.
    std::uint64_t powerPins = 0;  ///< Those of the panel's controls that it drives.
    std::uint64_t lowLeds = 0;    ///< The bits of `status` that are low when their LED is lit.
};

/// The whole of BoardCircuit::verilog: a top with this body, and the models of those `cells` that have one.
[[nodiscard]] std::string circuitVerilog(const std::string& body, const Family& family,
                                         const std::set<std::string>& cells);

/// Some bits of one of a circuit's ports, as Verilog.
[[nodiscard]] std::string bitsText(std::string_view port, std::uint64_t mask);

/// The level on a button's pin, as Verilog.
[[nodiscard]] std::string buttonText(const ControlPin& button);

/// The bits of a colour, in a PinSample, that the panel has but the board does not wire.
[[nodiscard]] std::uint64_t unwiredPins(const BuildPlan& plan, int colour);

/// Joins those bits to their colour's top bit, if the board does.
[[nodiscard]] Bindings unwiredTies(const BuildPlan& plan);

/// The bits in a PinSample of each port that leads to the panel, and of "PORT_n" for an LVDS pair's N wire.
[[nodiscard]] std::map<std::string, std::uint64_t> pinsOfBoardPorts(const BuildPlan& plan);

}  // namespace paneldrive
