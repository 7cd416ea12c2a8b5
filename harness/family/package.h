#pragma once

#include <functional>
#include <map>
#include <string>
#include <vector>

#include "family/design.h"
#include "family/logic.h"

namespace paneldrive {

/// How a bitstream sets up one ball.
struct Pad {
    enum class Standard { SingleEnded, OpenDrain, EmulatedPair, Lvds };
    bool output = false, input = false;
    Standard standard = Standard::SingleEnded;
    std::string positive;  ///< On the N ball of a differential output: its P ball.
    PackagePin::Pull pull = PackagePin::Pull::None;
    int bank = 0;
    /// The supply that it is set up for: several if their bits are the same, and none if no bits say.
    std::vector<double> volts;
    std::string voltsExcuse;  ///< Why `volts` may differ from the board's through no fault of the design.
};

/// Builds the logic behind `balls`, and gives the level on each. Throws NotModelled.
using Tracer = std::function<Nets(Logic& logic, const std::vector<std::string>& balls)>;

/// A configured FPGA, as its bitstream tells.
struct Package {
    Fpga fpga;
    std::map<std::string, Pad> pads;  ///< Of every I/O ball, by its name in capitals.
    Tracer trace;                     ///< Empty if the family's logic cannot be read back.
};

/// For a family's tracer, which is made from the logic and `source`, and has `levelOn(ball)`.
template <typename Fabric, typename Source>
[[nodiscard]] Tracer tracerOf(Source source) {
    return [source](Logic& logic, const std::vector<std::string>& balls) {
        Fabric fabric(logic, *source);
        Nets levels;
        for (const std::string& ball : balls) levels.push_back(fabric.levelOn(ball));
        logic.finish();
        return levels;
    };
}

/// The error for a bitstream that is for `part`, when the board has one of `fpgas`.
[[nodiscard]] inline Error otherDevice(const std::string& part, const std::vector<Fpga>& fpgas) {
    std::string parts;
    for (const Fpga& fpga : fpgas) parts += (parts.empty() ? "" : " or ") + fpga.part.name;
    return Error("it is for an {}, but the board has an {} in {}", part, parts, fpgas.front().package);
}

}  // namespace paneldrive
