#pragma once

#include <cstdint>
#include <functional>
#include <map>
#include <set>
#include <string>
#include <unordered_map>
#include <variant>
#include <vector>

#include "base/error.h"
#include "family/design.h"

namespace paneldrive {

/// A design may be sound, but it cannot be simulated.
class NotModelled : public Error {
public:
    using Error::Error;
};

[[nodiscard]] inline NotModelled notModelled(std::string_view cell) {
    return NotModelled("the design uses {}, which is not modelled", cell);
}

using Net = int;
using Nets = std::vector<Net>;  ///< The lowest bit first.
inline constexpr Net gnd = 0, vcc = 1;
[[nodiscard]] constexpr bool isConstant(Net net) { return net == gnd || net == vcc; }

/// Of switches. Only a damaged route is longer, by going round in a ring.
inline constexpr int longestRoute = 1000;

struct Gate {
    Net output = gnd;
    std::uint16_t table = 0;  ///< The first input is the lowest bit of the index.
    Nets inputs;
};

struct FlipFlop {
    Net clock = gnd;
    bool falling = false;
    Net data = gnd, enable = vcc;
    Net reset = gnd;  ///< It overrides `enable`.
    bool asynchronous = false, resetValue = false, initial = false;
    Net output = gnd;  ///< Logic fills this in.
};

/// A cell with a model in sim/cells/FAMILY or sim/unpack.
struct Instance {
    struct Bits {
        std::string digits;  ///< The top bit first.
    };
    std::string type;
    std::map<std::string, std::variant<int, std::string, Bits>> parameters;
    std::map<std::string, Nets> ports;
    Net gearboxClock = gnd;  ///< A gearbox's fast clock. Its model must be shown that clock before any gate.
};

struct PllSetting {
    struct Rating {
        std::string part;
        double timesInput = 0;
        MhzRange range;
        bool onlyJitter = false;  ///< Beyond it the PLL works, but its jitter is not guaranteed.
    };
    Net input = gnd, running = vcc, bypass = gnd;
    double vcoTimesInput = 1;
    MhzRange output;
    std::vector<Rating> ratings;
};

/// An output of a PLL, which a bench must drive while `running` is high.
struct PllClock {
    Net oscillator = gnd, running = gnd;
    int pll = 0;
    double vcoHz = 0;
    int divide = 1;
    int delayEighths = 0;  ///< Of a cycle of the VCO.
};

/// The logic of a configured FPGA, in no family's terms. A family builds it backwards from the pins, so it
/// holds only what can reach them. Constants are folded and equal gates shared as it grows.
class Logic {
public:
    /// The board's oscillator, and a bench's way to keep every PLL from locking.
    static constexpr Net reference = 2, unlock = 3;
    /// No net: once() may keep it for a wire that nothing drives.
    static constexpr Net open = -1;

    /// `outside` gives the level on a ball that the FPGA leaves undriven.
    Logic(double referenceHz, std::function<Net(const std::string& ball)> outside);

    [[nodiscard]] Net outside(const std::string& ball) const { return outside_(ball); }
    [[nodiscard]] Net newNet() { return nets_++; }

    /// Calls `make` the first time that `key` is asked for. A combinational loop may ask again meanwhile.
    Net once(const std::string& key, const std::function<Net()>& make);

    /// Of up to four inputs. It asks only for those that matter.
    Net lut(unsigned table, int count, const std::function<Net(int)>& input);
    Net gate(unsigned table, const Nets& inputs);
    Net inverse(Net net, bool inverted = true) { return inverted ? gate(0b01, {net}) : net; }
    Net both(Net one, Net other) { return gate(0b1000, {one, other}); }
    Net either(Net one, Net other) { return gate(0b1110, {one, other}); }
    Net differ(Net one, Net other) { return gate(0b0110, {one, other}); }
    Net choose(Net select, Net ifLow, Net ifHigh) { return gate(0xE4, {select, ifLow, ifHigh}); }

    // What holds state gives its outputs at once, and is described in finish(). That breaks each feedback.

    Net flipFlop(std::function<FlipFlop()> describe);
    /// One of the `count` outputs of the cell `key`, which `describe` must connect.
    Net cellOutput(const std::string& key, int count, int output,
                   std::function<Instance(const Nets& outputs)> describe);
    void noteGate(Net gated, Net free) { ungated_[gated] = free; }

    /// `name` is for messages, and tells one PLL from another.
    Net pllClock(const std::string& name, const PllSetting& setting, int divide, int delayEighths = 0);
    Net pllLock(const std::string& name, const PllSetting& setting);

    /// Describes all that is still to be, and whatever that leads to.
    void finish();

    [[nodiscard]] int netCount() const { return nets_; }
    [[nodiscard]] Net ungated(Net clock) const {
        return ungated_.contains(clock) ? ungated_.at(clock) : clock;
    }

    std::vector<Gate> gates;
    std::vector<FlipFlop> flipFlops;  ///< With no synchronous reset: that becomes gates.
    std::vector<Instance> instances;
    std::vector<PllClock> clocks;
    std::set<std::string> pllFaults, pllWarnings;  ///< Where a PLL runs outside its data sheet.

private:
    struct RunningPll {
        int number = 0;
        double vcoHz = 0;
        Net running = gnd;
    };
    struct Rate {
        double hertz = 0;
        Net running = vcc;
    };

    const RunningPll& start(const std::string& name, const PllSetting& setting);
    void checkRate(const std::string& name, const PllSetting::Rating& rating, double inputHz);

    std::function<Net(const std::string&)> outside_;
    int nets_ = unlock + 1, depth_ = 0;
    std::unordered_map<std::string, Net> known_;
    std::map<std::pair<unsigned, Nets>, Net> shared_;
    std::map<std::string, Nets> cells_;
    std::vector<std::function<void()>> undescribed_;
    std::map<std::string, RunningPll> plls_;
    std::map<Net, Rate> rates_;
    std::map<Net, Net> ungated_;
};

/// A LUT's table with one input held: it then has one input fewer.
[[nodiscard]] unsigned cofactor(unsigned table, int count, int input, bool level);

}  // namespace paneldrive
