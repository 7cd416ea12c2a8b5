#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "spec/panel.h"

namespace paneldrive {

enum class Role { Clock, Data, De, Hs, Vs, Red, Green, Blue, Supply, Backlight, Pwm, Enable, Scl, Sda };

/// A role's name in a waveform that `sim` writes, and in --signal.
[[nodiscard]] std::string nameOf(Role role, bool parallel);

/// What a signal's name says of it: "lvds_ch2_d1_n" is the negative wire of a data lane.
struct PinName {
    enum class Leg { Plain, Positive, Negative };
    enum class Sureness { Bare, Likely, Certain };  ///< As in "clk", "txclk_p" and "lvds_clk".

    Role role = Role::Data;
    std::optional<int> channel, index;
    Leg leg = Leg::Plain;
    Sureness sureness = Sureness::Bare;
    std::string family;  ///< The name without its numbers and leg: the same for all wires of one bus.
};

/// Nothing, unless every part of `name` is usual in the name of a pin of this kind of link.
[[nodiscard]] std::optional<PinName> parsePinName(std::string_view name, bool parallel);

/// The same of the names, other than the standard one, that a board gives to a panel's pin of this kind.
[[nodiscard]] std::optional<PinName> parseEnableName(std::string_view name, EnablePin kind);

/// Of a bus: "[7:0]", or "[3]" for both.
struct Indices {
    std::int16_t left = 0, right = 0;
};

/// Takes those that `name` ends with off it. Nothing if it has none, or they are no numbers of 16 bits.
[[nodiscard]] std::optional<Indices> takeIndices(std::string& name);

}  // namespace paneldrive
