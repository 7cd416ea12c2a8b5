#pragma once

#include <algorithm>
#include <map>
#include <string>
#include <vector>

namespace paneldrive {

class Family;

struct Part {
    std::string name, nextpnrFlag;
    int plls = 2;
    int slowestGrade = 0, fastestGrade = 0;  ///< 0 if it has no speed grades.
};

struct Fpga {
    const Family* family = nullptr;
    Part part;
    int grade = 0;
    std::string package;
    std::string clockBall;  ///< Where the reference clock comes in, if that is known.
};

struct MhzRange {
    double least = 0, most = 0;
};

/// A PLL's dividers. Its VCO runs at inputHz / in * feedback * loop.
struct Pll {
    double inputHz = 0;
    int in = 1, feedback = 1, loop = 1, out = 1;

    [[nodiscard]] double detectorHz() const { return inputHz / in; }
    [[nodiscard]] double vcoHz() const { return inputHz * feedback * loop / in; }
    [[nodiscard]] double outputHz() const { return vcoHz() / out; }
};

/// An LVDS lane sends a bit on each edge of the fast clock.
inline constexpr double fastPerLink = 3.5;
/// Where the fast clock runs logic, a word may take this many of its cycles to reach it. Such a PHY says why.
inline constexpr double crossingFastClocks = 2;

struct ClockPlan {
    double referenceHz = 0;
    double linkHz = 0;
    double fastHz = 0;          ///< The last PLL's output, where that is not the link clock; else 0.
    std::vector<Pll> plls;      ///< Each feeds the next.
    bool fastInFabric = false;  ///< The fast clock runs logic, and so needs a constraint of its own.
    bool padPll = false;        ///< The PLL takes the reference clock's pin, and passes that clock on.
    int halvings = 0;           ///< From the fast clock down to a parallel link's clock.
    Part part = {};             ///< What it was planned for.

    /// The clocks that run logic, by their nets' names.
    [[nodiscard]] std::map<std::string, double> timed() const {
        std::map<std::string, double> clocks{{"clk_ref", referenceHz}, {"clk_link", linkHz}};
        if (fastInFabric) clocks["clk_fast"] = fastHz;
        return clocks;
    }
};

/// A bit of a top's port, on its ball.
struct PackagePin {
    enum class Pull { None, Up, Down };
    std::string port, ball;
    double volts = 0;  ///< The supply that its bank needs.
    bool link = false;
    bool output = false;
    Pull pull = Pull::None;
};

/// "lvds_data_n[2]" for "lvds_data[2]".
[[nodiscard]] inline std::string negativePort(std::string port) {
    return port.insert(std::min(port.find('['), port.size()), "_n");
}

/// A board's top as a family sees it.
struct Design {
    std::string board;  ///< Its name, for messages.
    Fpga fpga;
    bool lvds = false;
    ClockPlan clocks;
    std::vector<PackagePin> pins;
};

}  // namespace paneldrive
