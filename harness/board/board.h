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

/// A pin beside the link. Its key is the board top's port: its name in [control], or keyPort() of one in
/// [keys].
struct ControlPin {
    enum class Kind { ToPanel, Button, Led };
    std::string key;
    Kind kind = Kind::ToPanel;
    BoardPin pin;
    bool onWhileBlank = false;  ///< The board pulls it to its on level.
};

/// The board top's port for one of `keyNames`.
[[nodiscard]] inline std::string keyPort(std::string_view name) { return "key_" + std::string(name); }

/// A pin that the design does not use, but must not leave floating.
struct TieOff {
    BoardPin pin;
    bool high = false;
    bool driven = false;  ///< Otherwise it is an input, with the FPGA's own pull resistor.

    [[nodiscard]] std::string port() const { return "tie_off_" + pin.ball; }
};

/// What one type of link needs of a board, beyond the link's own pins and what every build has.
struct Preparation {
    std::vector<std::string> rework;  ///< Steps that change parts on the board,
    std::vector<std::string> setup;   ///< and those that do not, such as fitting a header.
    std::vector<std::string> checks, notes;
    std::vector<ControlPin> controls;
    std::vector<TieOff> tieOffs;
};

struct LvdsPins {
    Preparation preparation;
    double volts = 2.5;  ///< The supply of the pairs' banks.
    std::vector<BoardPair> pairs;
    std::string shortage;  ///< Why there are no more.
};

struct ParallelPins {
    Preparation preparation;
    BoardPin clock;
    std::optional<BoardPin> de, hs, vs;
    std::vector<BoardPin> data;
    std::optional<Mapping>
        mapping;  ///< If `data` is one pixel of this, and so the top bits of a deeper panel.
    bool lowBitsFollowTop = false;  ///< The rest are joined to their colour's top bit, and not to ground.
    std::string socket;             ///< What the panel plugs straight into, if anything.
    std::vector<std::string>
        socketPins;  ///< From pin 1: a ball, or a signal as a panel's connector names it.
};

/// How openFPGALoader reaches a board.
struct Loader {
    enum class Target { Default, Sram, Flash };
    std::string name;      ///< For its -b; may be empty.
    std::string fallback;  ///< The name of a board with the same cable, for a version that lacks this one.
    Target target = Target::Default;  ///< Where a plain load goes.

    [[nodiscard]] bool alwaysFlashes() const { return target == Target::Flash; }
};

/// One of the FPGAs that a board is sold with.
struct Device {
    std::string name;
    Fpga fpga;
};

struct Board {
    std::string id;  ///< Its file's name, without the extension.
    std::string name;
    std::string experimental;  ///< Why it may not work; empty for most.
    Loader loader;
    std::vector<std::string> notes;
    std::vector<std::string> loading;  ///< What loading or flashing it needs, such as jumpers.
    std::vector<Device> devices;       ///< The default first.
    BoardPin clock;
    double clockHz = 0;
    std::vector<ControlPin> controls;
    std::vector<ControlPin> keys;  ///< Buttons that only a source with i_keys uses, each named by keyPort().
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
