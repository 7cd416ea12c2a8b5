#include "flow/ice40_banks.h"

#include <map>
#include <sstream>

#include "base/error.h"
#include "base/text.h"

namespace paneldrive {
namespace {

/// Each edge of the die is a bank. The SPI pins, in two tiles that end the bottom edge, have their own
/// supply.
std::string bankOf(const Part& part, const std::string& port, std::string_view log) {
    const std::string placed = fmt::format("constrained '{}' to bel 'X", port);
    const std::size_t at = log.find(placed);
    std::istringstream bel(at == std::string_view::npos ? ""
                                                        : std::string(log.substr(at + placed.size(), 8)));
    int x = 0;
    int y = 0;
    if (!((bel >> x).ignore(2) >> y))  // 33/Y5/io0
        throw Error("nextpnr's log does not say where {} is, so its bank cannot be checked", port);

    const bool small = part.name == "iCE40HX1K";
    if (y == 0) return x >= (small ? 11 : 30) ? "the SPI bank" : "bank 2";
    if (x == 0) return "bank 3";
    return x == (small ? 13 : 33) ? "bank 1" : "bank 0";
}

}  // namespace

void checkIce40Banks(const BuildPlan& plan, std::string_view log) {
    struct Use {
        std::string port, ball;
        double volts = 0;
    };
    const bool parallel = plan.panel().link.isParallel();
    std::map<std::string, Use> firstInBank;
    const auto add = [&](const Use& use) {
        const std::string bank = bankOf(plan.device.fpga.part, use.port, log);
        const Use& first = firstInBank.try_emplace(bank, use).first->second;
        if (first.volts == use.volts) return;
        throw Error(
            "{}: {} has one supply, but ball {} ({}) needs {} V and ball {} ({}) {} V. Move a pin, or "
            "correct "
            "its {}",
            oneLine(plan.board.id), bank, first.ball, first.port, first.volts, use.ball, use.port, use.volts,
            parallel ? "volts" : "lvds_volts");
    };
    for (const LinkPin& use : plan.pins) add({use.port, use.pin.ball, parallel ? 3.3 : 2.5});
    add({"clk_ref", plan.board.clock.ball, plan.voltsAt(plan.board.clock)});
    for (const ControlPin& control : plan.board.controls)
        add({control.key, control.pin.ball, plan.voltsAt(control.pin)});
    for (const TieOff& tie : plan.board.tieOffs) add({tie.port(), tie.pin.ball, plan.voltsAt(tie.pin)});
}

}  // namespace paneldrive
