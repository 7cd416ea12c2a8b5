#include "family/gowin/constraints.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "family/gowin/chips.h"

namespace paneldrive::gw {
namespace {

std::string cstLines(const Design& design, const PackagePin& pin) {
    using enum PackagePin::Pull;
    const char* pull = pin.pull == Up ? "UP" : pin.pull == Down ? "DOWN" : "NONE";
    // On Sipeed's Nanos, an HDMI termination of 50 ohm loads some of the LCD's pins.
    const char* drive = pin.link && !design.lvds ? " DRIVE=24" : "";
    return fmt::format("IO_LOC \"{0}\" {1};\nIO_PORT \"{0}\" IO_TYPE={2} PULL_MODE={3}{4};\n", pin.port,
                       pin.ball, ioType(design, pin), pull, drive);
}

/// Left to itself, nextpnr may put the divider on another edge of the die than the lanes. Each edge has two
/// places for it. In one, it shares the lanes' clock gate, and so restarts on the very same edge of the
/// clock.
std::string dividerLine(const Design& design) {
    const Chip& chip = chipOf(design.fpga.part);
    const auto lane = std::ranges::find_if(design.pins, &PackagePin::link);
    if (!design.lvds || lane == design.pins.end() || !chip.pins.contains(lane->ball)) return "";
    const Pin& pin = chip.pins.at(lane->ball);
    const std::map<char, std::string> sides{{'T', "TOP"}, {'B', "BOTTOM"}, {'L', "LEFT"}, {'R', "RIGHT"}};
    return fmt::format("INS_LOC \"u_display.u_phy.u_divider\" {}SIDE[{}];\n", sides.at(pin.edge()),
                       onSecondTree(chip.die, pin) ? 0 : 1);
}

/// On a GW1N-9, nextpnr's clock router shuns the tile B29, whose clock wires can also feed the global
/// network. Unless a tile just after it takes the clock too, B29 gets it through the fabric, over 1 ns late.
/// With a global buffer it does not. That delays the whole clock instead, which only a parallel link can
/// bear.
std::string bufferLine(const Design& design) {
    const Chip& chip = chipOf(design.fpga.part);
    const auto linkWithin = [&](int first, int last) {
        return std::ranges::any_of(design.pins, [&](const PackagePin& use) {
            const auto pin = chip.pins.find(use.ball);
            return use.link && pin != chip.pins.end() && pin->second.edge() == 'B' &&
                   pin->second.tile() >= first && pin->second.tile() <= last;
        });
    };
    const bool needed =
        !design.lvds && chip.die.database == "GW1N-9C" && linkWithin(29, 29) && !linkWithin(30, 33);
    return needed ? "CLOCK_LOC \"clk_link\" BUFG;\n" : "";
}

std::string sdcLine(const std::string& name, const std::string& net, double hertz) {
    return fmt::format("create_clock -name {} -period {:.4f} [get_nets {{{}}}]\n", name, 1e9 / hertz, net);
}

}  // namespace

std::string ioType(const Design& design, const PackagePin& pin) {
    return pin.link && design.lvds ? "LVDS25" : fmt::format("LVCMOS{}", std::lround(10 * pin.volts));
}

std::string cstText(const Design& design) {
    std::string text;
    for (const PackagePin& pin : design.pins) text += cstLines(design, pin);
    return text + dividerLine(design) + bufferLine(design);
}

// nextpnr carries no clock through an input buffer, so the reference clock is named from behind its own.
std::string buildSdc(const ClockPlan& clocks) {
    return sdcLine("clk_ref", "u_display.clk_ref", clocks.referenceHz) +
           sdcLine("clk_link", "clk_link", clocks.linkHz);
}

std::string exportSdc(const ClockPlan& clocks) {
    std::string text = fmt::format(
        "# Give nextpnr --freq {:.4f} too. It carries no clock through an input buffer or a PLL, only "
        "warns of a\n"
        "# name that it cannot find, and otherwise passes such a clock at 12 MHz.\n",
        std::max(clocks.referenceHz, clocks.linkHz) / 1e6);
    for (const auto& [net, hertz] : clocks.timed()) text += sdcLine(net, net, hertz);
    return text;
}

}  // namespace paneldrive::gw
