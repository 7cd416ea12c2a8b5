#pragma once

#include <optional>
#include <string>
#include <vector>

#include "board/pin_plan.h"
#include "toolchain/user_source.h"

namespace paneldrive {

/// A panel on a board: all that is decided about a bitstream before any tool runs.
struct BuildPlan {
    Panel panel;
    Board board;
    Device device;
    ClockPlan clocks;
    std::vector<LinkPin> pins;
    Preparation preparation;           ///< For this link, with the pins that the board has for every link.
    std::optional<UserSource> source;  ///< In place of the test patterns.
    bool dither = false;

    /// Shows `picture`, with the board's keys if it takes them.
    void show(const UserSource& picture);
    /// The button that is one of `keyNames`, or null. With no button of its own, a is the pattern button.
    [[nodiscard]] const ControlPin* buttonFor(std::string_view key) const;

    [[nodiscard]] const Family& family() const { return *device.fpga.family; }
    /// The port of the board's top that takes the reference clock.
    [[nodiscard]] std::string referencePort() const { return clocks.padPll ? "clk_pad" : "clk_ref"; }
    /// Whether the design has this pin of [control].
    [[nodiscard]] bool has(std::string_view control) const;
    [[nodiscard]] bool switchesSupply() const { return has("panel_vcc_en"); }
    [[nodiscard]] bool switchesBacklight() const { return has("backlight_en") || has("backlight_pwm"); }
    [[nodiscard]] bool hasButton() const { return has("power_button") || has("pattern_button"); }
    /// The panel as the core is set up for it: no deeper than its wires, and with no wait for what the board
    /// cannot switch.
    [[nodiscard]] Panel driven() const;
    /// Whether the bits that the board does not wire follow their colour's top bit, and not ground.
    [[nodiscard]] bool lowBitsFollowTop() const { return board.parallel && board.parallel->lowBitsFollowTop; }
    /// "r7" for "r0".
    [[nodiscard]] std::string topBitOf(const std::string& signal) const;
    /// The pins of the socket that the panel plugs into, or null if it is on a cable.
    [[nodiscard]] const ParallelPins* socket() const;
    /// The supply of a pin's bank, once the board is set up for this link.
    [[nodiscard]] double voltsAt(const BoardPin& pin) const {
        return panel.link.isParallel() ? pin.volts : pin.lvdsVolts;
    }
    /// A button must be still for 2 to this power of reference clocks: 4 to 8 ms.
    [[nodiscard]] int settleWidth() const;
    /// A lone button switches the power if it is held for 2 to this power times as long: half a second to a
    /// second.
    static constexpr int holdWidth = 7;
    /// A name for its files, safe in any path or command.
    [[nodiscard]] std::string stem() const;
    /// What the family is to place and route.
    [[nodiscard]] Design design() const;
};

/// Throws an Error with the reason if the panel does not fit the board.
[[nodiscard]] BuildPlan planBuild(const Panel& panel, const Board& board, const std::string& device = "");

/// The same with no clocks, for a design that is not ours.
[[nodiscard]] BuildPlan planWiring(const Panel& panel, const Board& board, const std::string& device);

/// The same with no pins for the link either, as if the board had none. Any panel fits.
[[nodiscard]] BuildPlan planControls(const Panel& panel, Board board, const std::string& device);

/// What a reader must know before trusting a design for this panel: assumed values, and eDP.
[[nodiscard]] std::vector<std::string> panelCaveats(const Panel& panel);

/// The same for its board: an experiment, colour bits that it does not wire, and power rules that it cannot
/// keep.
[[nodiscard]] std::vector<std::string> boardCaveats(const BuildPlan& plan);

}  // namespace paneldrive
