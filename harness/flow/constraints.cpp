#include "flow/constraints.h"

#include <fmt/core.h>

#include <cmath>

namespace paneldrive {
namespace {

enum class Pull { None, Up, Down };

std::string pinText(Family family, const std::string& port, const BoardPin& pin, const std::string& standard,
                    Pull pull = Pull::None) {
    if (family == Family::Ice40)
        return fmt::format("set_io -pullup {} {} {}\n", pull == Pull::Up ? "yes" : "no", port, pin.ball);
    const std::string_view mode = pull == Pull::Up ? "UP" : pull == Pull::Down ? "DOWN" : "NONE";
    return fmt::format("LOCATE COMP \"{0}\" SITE \"{1}\";\nIOBUF PORT \"{0}\" IO_TYPE={2} PULLMODE={3};\n",
                       port, pin.ball, standard, mode);
}

}  // namespace

std::string clockConstraints(const CoreTop& core) {
    const auto clock = [&](const char* net, double hertz) {
        if (core.phy == Family::Ice40) return fmt::format("set_frequency {} {:.4f}\n", net, hertz / 1e6);
        return fmt::format("FREQUENCY NET \"{}\" {:.4f} MHZ;\n", net, hertz / 1e6);
    };
    const ClockPlan& clocks = core.clocks;
    return clock("clk_ref", clocks.referenceHz) + clock("clk_link", clocks.linkHz) +
           (core.hasFastClock() ? clock("clk_fast", clocks.fastHz) : "");
}

std::string pinConstraints(const BuildPlan& plan) {
    const bool ttl = plan.panel().link.isParallel();
    const auto standard = [&](const BoardPin& pin) {
        return fmt::format("LVCMOS{}", std::lround(10 * plan.voltsAt(pin)));
    };
    std::string text = pinText(plan.family(), "clk_ref", plan.board.clock, standard(plan.board.clock));
    for (const auto& [key, kind, pin] : plan.board.controls) {
        const Pull released = pin.activeLow ? Pull::Up : Pull::Down;
        text += pinText(plan.family(), key, pin, standard(pin),
                        kind == ControlPin::Kind::Button ? released : Pull::None);
    }
    for (const TieOff& tie : plan.board.tieOffs) {
        const Pull pull = tie.high ? Pull::Up : Pull::Down;
        text +=
            pinText(plan.family(), tie.port(), tie.pin, standard(tie.pin), tie.driven ? Pull::None : pull);
    }
    // Fast edges ring on a cable, so only a fast clock gets them.
    const char* ttlStandard = plan.core.clocks.linkHz > 50e6 ? "LVCMOS33 SLEWRATE=FAST" : "LVCMOS33";
    for (const LinkPin& use : plan.pins) {
        if (use.port.empty()) continue;
        text += pinText(plan.family(), use.port, use.pin, ttl ? ttlStandard : "LVDS");
    }
    return text;
}

}  // namespace paneldrive
