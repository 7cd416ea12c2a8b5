#include "board/build_plan.h"

#include <cmath>

#include "base/lists.h"
#include "base/text.h"
#include "board/wires.h"
#include "family/clock_plan.h"
#include "formats/connector_pins.h"
#include "spec/keys.h"

namespace paneldrive {
namespace {

/// A socket's pins reach the panel whether or not it uses them.
std::vector<TieOff> spareSocketPins(const ParallelPins& bus, const std::vector<LinkPin>& used) {
    std::vector<BoardPin> all = bus.data;
    for (const std::optional<BoardPin>& pin : {bus.de, bus.hs, bus.vs}) {
        if (pin) all.push_back(*pin);
    }
    std::vector<TieOff> tieOffs;
    for (const BoardPin& pin : all) {
        if (std::ranges::none_of(used, [&](const LinkPin& use) { return use.pin.ball == pin.ball; }))
            tieOffs.push_back({.pin = pin, .driven = true});
    }
    return tieOffs;
}

/// Whether a socket's pin, which has a ball or a signal, is where the wire must lead.
bool meets(const BuildPlan& plan, const Wire& wire, const std::string& socketPin) {
    const auto heldLow = [&](const TieOff& tie) {
        return tie.driven && !tie.high && lowerCase(tie.pin.ball) == socketPin;
    };
    switch (wire.end) {
        case Wire::End::Fpga:
            return socketPin == lowerCase(wire.boardPin.ball) ||
                   (!wire.isLink() && socketPin == wire.pin.signal);
        case Wire::End::Ground:  // an FPGA's pin can hold an input low, but cannot be the panel's ground
            return socketPin == "ground" ||
                   (wire.pin.signal == "low" && std::ranges::any_of(plan.preparation.tieOffs, heldLow));
        case Wire::End::BacklightGround: return socketPin == "ground";
        case Wire::End::Supply: return socketPin == "supply";
        default: return wire.pin.signal == "open" || socketPin == wire.pin.signal;
    }
}

/// A socket may put the backlight's supply where another cable has a signal.
void requireMatchingSocket(const BuildPlan& plan, const ParallelPins& bus) {
    const auto misfit = [&](const std::string& why) {
        return Error("{} does not fit {} of {}: {}", oneLine(plan.panel.id), oneLine(bus.socket),
                     oneLine(plan.board.id), why);
    };
    if (const double volts = supplyVoltsOf(plan.panel).value_or(3.3); volts > 3.6)
        throw misfit(fmt::format("it runs on {} V, and the socket gives 3.3 V", decimal(volts)));
    const std::vector<ConnectorPin>& pins = plan.panel.connector.pins;
    if (bus.socketPins.empty() || pins.empty()) return;
    if (const int last = std::ranges::max(mapped(pins, &ConnectorPin::number));
        last > std::ssize(bus.socketPins))
        throw misfit(fmt::format("it has a pin {}, and the socket has {}", last, bus.socketPins.size()));
    for (const Wire& wire : wiresOf(plan)) {
        const ConnectorPin& pin = wire.pin;
        if (!meets(plan, wire, bus.socketPins[pin.number - 1]))
            throw misfit(fmt::format("its pin {} is {}, and the socket's is not", pin.number, pin.signal));
    }
}

Preparation preparationFor(const BuildPlan& plan) {
    const Board& board = plan.board;
    Preparation all;
    if (plan.panel.link.isParallel() && board.parallel) {
        all = board.parallel->preparation;
        if (plan.socket() != nullptr) append(all.tieOffs, spareSocketPins(*board.parallel, plan.pins));
    } else if (board.lvds) {
        all = board.lvds->preparation;
    }
    all.notes.insert(all.notes.begin(), board.notes.begin(), board.notes.end());
    all.controls.insert(all.controls.begin(), board.controls.begin(), board.controls.end());
    all.tieOffs.insert(all.tieOffs.begin(), board.tieOffs.begin(), board.tieOffs.end());
    if (plan.panel.power.enablePin == EnablePin::None)
        std::erase_if(all.controls, [](const ControlPin& control) { return control.key == "panel_enable"; });
    return all;
}

}  // namespace

void BuildPlan::show(const UserSource& picture) {
    source = picture;
    if (!picture.takesKeys) return;
    append(preparation.controls, board.keys);
    family().checkPins(design());
}

const ControlPin* BuildPlan::buttonFor(std::string_view key) const {
    if (!source || !source->takesKeys) return nullptr;
    const std::string port = key == "a" && !has(keyPort(key)) ? "pattern_button" : keyPort(key);
    const auto found = std::ranges::find(preparation.controls, port, &ControlPin::key);
    return found == preparation.controls.end() ? nullptr : &*found;
}

bool BuildPlan::has(std::string_view control) const {
    return isAmong(control, mapped(preparation.controls, &ControlPin::key));
}

const ParallelPins* BuildPlan::socket() const {
    return panel.link.isParallel() && board.parallel && !board.parallel->socket.empty() ? &*board.parallel
                                                                                        : nullptr;
}

std::string BuildPlan::topBitOf(const std::string& signal) const {
    return fmt::format("{}{}", signal.front(), panel.link.bitsOf(signal.front() == 'g' ? 1 : 0) - 1);
}

Panel BuildPlan::driven() const {
    Panel seen = panel;
    if (panel.link.isParallel() && board.parallel) seen.link = sentLink(panel.link, *board.parallel);
    Power& power = seen.power;
    if (!has("panel_enable")) power.enablePin = EnablePin::None;
    if (!switchesSupply()) {  // t2's minimum stays, since the supply may have risen just before configuration
        power.t2.max.reset();
        power.t3 = power.t4 = {};
        power.fallMs = 0;
    }
    if (!switchesBacklight()) {
        power.t5 = {};
        if (power.enablePin != EnablePin::Disp) power.t6 = {};
    }
    return seen;
}

int BuildPlan::settleWidth() const { return static_cast<int>(std::ceil(std::log2(board.clockHz * 4e-3))); }

std::string BuildPlan::stem() const {
    constexpr std::size_t longest = 80;
    std::string name = panel.id.substr(0, longest) + "-" + board.id.substr(0, longest);
    for (char& letter : name) {
        const bool joins = (letter == '-' || letter == '.') && &letter != name.data();
        if (std::isalnum(static_cast<unsigned char>(letter)) == 0 && !joins) letter = '_';
    }
    return name;
}

Design BuildPlan::design() const {
    using enum PackagePin::Pull;
    Design design{oneLine(board.id), device.fpga, !panel.link.isParallel(), clocks};
    const double linkVolts = design.lvds && board.lvds ? board.lvds->volts : 3.3;
    for (const LinkPin& use : pins) {
        if (!use.port.empty()) design.pins.push_back({use.port, use.pin.ball, linkVolts, true, true});
    }
    const auto add = [&](const std::string& port, const BoardPin& pin, bool output, bool pulled, bool high) {
        design.pins.push_back({port, pin.ball, voltsAt(pin), false, output,
                               !pulled ? None
                               : high  ? Up
                                       : Down});
    };
    add(referencePort(), board.clock, false, false, false);
    for (const auto& [key, kind, pin, onWhileBlank] : preparation.controls)
        add(key, pin, kind != ControlPin::Kind::Button, kind == ControlPin::Kind::Button, pin.activeLow);
    for (const TieOff& tie : preparation.tieOffs) add(tie.port(), tie.pin, tie.driven, !tie.driven, tie.high);
    return design;
}

BuildPlan planControls(const Panel& panel, Board board, const std::string& device) {
    board.lvds.reset();
    board.parallel.reset();
    BuildPlan plan{.panel = panel, .board = board, .device = board.device(device)};
    plan.preparation = preparationFor(plan);
    return plan;
}

BuildPlan planWiring(const Panel& panel, const Board& board, const std::string& device) {
    constexpr double leastParallelVolts = 3;
    if (const double volts = supplyVoltsOf(panel).value_or(leastParallelVolts);
        panel.link.isParallel() && volts < leastParallelVolts) {
        throw Error(
            "{} runs on {} V, and the boards' 3.3 V parallel RGB signals could damage it. "
            "Use export, and a bank at its voltage",
            panel.id, decimal(volts));
    }
    BuildPlan plan{.panel = panel, .board = board, .device = board.device(device)};
    plan.pins = planPins(panel, board, plan.family());
    plan.preparation = preparationFor(plan);
    if (const ParallelPins* socket = plan.socket()) requireMatchingSocket(plan, *socket);
    return plan;
}

BuildPlan planBuild(const Panel& panel, const Board& board, const std::string& device) {
    BuildPlan plan = planWiring(panel, board, device);
    plan.clocks = planClocks(panel, plan.device.fpga, board.clockHz);
    return plan;
}

std::vector<std::string> panelCaveats(const Panel& panel) {
    std::vector<std::string> caveats = panel.warnings;
    if (panel.link.displayPort) {
        caveats.emplace_back(
            "This panel's file says DisplayPort. An eDP panel cannot take this link, and "
            "wiring it as one may damage it.");
    }
    const bool usualPins = !panel.connector.name.empty();
    if (usualPins) {
        caveats.push_back(
            fmt::format("The panel's pins (connector.pins) are assumed to be those of {}. "
                        "Make its meter checks before you connect the panel.",
                        panel.connector.name));
    }
    std::vector<std::string> limits;
    std::vector<std::string> others;
    for (const std::string& key : panel.assumed) {
        if (key.starts_with("edid.") || key.starts_with("backlight."))
            continue;  // these cannot stop a picture
        if (usualPins && key == "connector.pins") continue;
        (key.starts_with("limits.") ? limits : others).push_back(key);
    }
    if (!limits.empty())
        caveats.push_back("The panel's limits are assumed, not from a datasheet: " + joined(limits) + ".");
    if (!others.empty())
        caveats.push_back("The panel's file marks these as assumed: " + joined(others) + ".");
    return caveats;
}

std::vector<std::string> boardCaveats(const BuildPlan& plan) {
    std::vector<std::string> caveats;
    if (!plan.board.experimental.empty())
        caveats.push_back("This board is experimental: " + oneLine(plan.board.experimental));
    if (const Link sent = plan.driven().link; sent.mapping != plan.panel.link.mapping) {
        caveats.push_back(
            fmt::format("The board wires only the top {}, {} and {} bits of red, green and blue. The panel's "
                        "other bits {}.",
                        sent.bitsOf(2), sent.bitsOf(1), sent.bitsOf(0),
                        plan.lowBitsFollowTop() ? "follow their colour's top bit" : "are grounded"));
    }
    if (const ParallelPins* socket = plan.socket();
        socket != nullptr && (socket->socketPins.empty() || plan.panel.connector.pins.empty())) {
        caveats.emplace_back(
            "The panel's pins could not be compared with the socket's. "
            "Check them against its datasheet: cables that look alike differ.");
    }
    for (const Wire& wire : wiresOf(plan)) {
        if (!wire.wrongVolts) continue;
        caveats.push_back(fmt::format("The panel's pin {} takes {}, but {} gives {} V: fit a level shifter.",
                                      wire.pin.number, voltsText(wire.pin.volts),
                                      wire.control.empty() ? "its supply" : wire.control,
                                      decimal(*wire.wrongVolts)));
    }
    for (const ControlPin& control : plan.preparation.controls) {
        if (!control.onWhileBlank) continue;
        caveats.push_back(fmt::format(
            "The board holds {} on while the FPGA is blank, so it cannot keep {} as it starts.", control.key,
            control.key == "panel_vcc_en"   ? "power.t2"
            : control.key == "panel_enable" ? "power.enable_on"
                                            : "power.t5"));
    }
    if (!plan.switchesSupply()) {
        caveats.emplace_back(
            "The board cannot switch the panel's supply, so it cannot keep power.t2, power.t3 or power.t4: "
            "the panel is on, with no signals, while the FPGA is blank.");
    }
    if (!plan.switchesBacklight()) {
        caveats.emplace_back(
            "The board cannot switch the backlight, so it cannot keep power.t5 or power.t6: "
            "the panel may flash white as it starts and stops.");
    }
    const Power& power = plan.panel.power;
    if (power.enablePin != EnablePin::None && !plan.has("panel_enable")) {
        caveats.push_back(
            fmt::format("The board cannot drive the panel's {} pin, which stays high, so it cannot keep "
                        "power.enable_on or power.enable_off.",
                        power.enablePin == EnablePin::Disp ? "DISP" : "reset"));
    }
    if (plan.source && plan.source->takesKeys) {
        std::vector<std::string> missing(keyNames.begin(), keyNames.end());
        std::erase_if(missing, [&](const std::string& key) { return plan.buttonFor(key) != nullptr; });
        if (!missing.empty())
            caveats.push_back("The board has no button for these keys, which stay 0: " + joined(missing) +
                              ".");
    }
    if (!plan.hasButton() && (plan.switchesSupply() || plan.switchesBacklight())) {
        caveats.emplace_back(
            "The board has no button to power the panel down, "
            "so switching it off keeps neither power.t6 nor power.t3.");
    }
    return caveats;
}

}  // namespace paneldrive
