#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "family/family.h"

namespace paneldrive {

inline constexpr int boardFormat = 1;

struct BoardPin {
    std::string ball;
    std::string label;  ///< Where a person finds it: "GP8", "J2.9".
    std::string note;
    bool activeLow = false;  ///< Buttons and LEDs only.
    double volts = 3.3;      ///< Its bank's supply as shipped,
    double lvdsVolts = 3.3;  ///< and after the rework for LVDS.
};

struct BoardPair {
    BoardPin positive, negative;
};

/// What must be done to a board, and then measured, before it drives one type of link.
struct Preparation {
    std::vector<std::string> rework, checks;
};

struct LvdsPins {
    Preparation preparation;
    std::vector<BoardPair> pairs;
    std::string shortage;  ///< Why there are no more.
};

struct ParallelPins {
    Preparation preparation;
    BoardPin clock, de;
    std::optional<BoardPin> hs, vs;
    std::vector<BoardPin> data;
};

/// A pin that every build uses. Its key in [control] is also the board top's port.
struct ControlPin {
    enum class Kind { ToPanel, Button, Led };
    std::string key;
    Kind kind = Kind::ToPanel;
    BoardPin pin;
};

/// A pin that the design does not use, but must not leave floating.
struct TieOff {
    BoardPin pin;
    bool high = false;
    bool driven = false;  ///< Otherwise it is an input, with the FPGA's own pull resistor.

    [[nodiscard]] std::string port() const { return "tie_off_" + pin.ball; }
};

/// One of the FPGAs that a board is sold with.
struct Device {
    std::string name;
    Fpga fpga;
};

struct Board {
    std::string id;  ///< Its file's name, without the extension.
    std::string name;
    std::string loader;  ///< openFPGALoader's name for it; may be empty.
    std::vector<std::string> notes;
    std::vector<std::string> loading;  ///< What loading or flashing it needs, such as jumpers.
    std::vector<Device> devices;       ///< The default first.
    BoardPin clock;
    double clockHz = 0;
    std::vector<ControlPin> controls;
    std::vector<TieOff> tieOffs;
    std::optional<LvdsPins> lvds;
    std::optional<ParallelPins> parallel;

    /// Takes a name in any letter case; empty gives the default.
    [[nodiscard]] const Device& device(const std::string& wanted) const;
};

/// Reads a built-in board, by its name in any letter case, or a board file, by its path.
[[nodiscard]] Board loadBoard(const std::string& nameOrPath);

/// Reads a board file's text. `origin` is its path, which gives the board's id and the place in errors.
[[nodiscard]] Board parseBoard(std::string_view text, const std::string& origin);

}  // namespace paneldrive
