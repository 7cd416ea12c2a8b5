#include "board/wiring_steps.h"

#include <fmt/core.h>

#include "base/lists.h"
#include "base/text.h"
#include "board/markdown.h"
#include "board/wires.h"
#include "formats/connector_pins.h"

namespace paneldrive {
namespace {

using Lines = std::vector<std::string>;

/// Those of `keys` that the design has, in a sentence.
std::string presentPins(const BuildPlan& plan, Lines keys) {
    std::erase_if(keys, [&](const std::string& key) { return !plan.has(key); });
    return joined(mapped(keys, [](const std::string& key) { return "`" + key + "`"; }));
}

/// "16 V on pin 41; 3.7 V on pins 6, 46", of the wires that lead to `end`.
std::string voltsOnPins(const std::vector<Wire>& wires, Wire::End end) {
    using Group = std::pair<std::string, Lines>;
    std::vector<Group> groups;
    for (const Wire& wire : wires) {
        if (wire.end != end) continue;
        const std::string volts = voltsText(wire.pin.volts);
        auto group = std::ranges::find(groups, volts, &Group::first);
        if (group == groups.end()) group = groups.insert(group, {volts, {}});
        group->second.push_back(std::to_string(wire.pin.number));
    }
    const auto inWords = [](const Group& group) {
        return fmt::format("{} on pin{} {}", group.first.empty() ? "the datasheet's voltage" : group.first,
                           group.second.size() > 1 ? "s" : "", joined(group.second));
    };
    return joined(mapped(groups, inWords), "; ");
}

std::string panelSupply(const Panel& panel) {
    const auto volts = supplyVoltsOf(panel);
    if (!volts) {
        return "A supply for the panel. Its file gives no voltage: read it from the datasheet, "
               "and do not guess.";
    }
    const bool assumed =
        panel.assumed.contains(panel.power.supplyVolts ? "power.supply_volts" : "connector.pins");
    return fmt::format("A {} V supply for the panel. {}Do not take it from the board.", decimal(*volts),
                       assumed ? "That voltage is assumed. " : "");
}

std::string loadSwitch(const Power& power) {
    return fmt::format(
        "A load switch in that supply, on when `panel_vcc_en` is high, rated for {}{}. "
        "It should discharge its output: the sequence assumes a fall within {} ms.",
        power.inrushAmps ? fmt::format("an inrush current of {} A", decimal(*power.inrushAmps))
                         : "the panel's inrush current",
        power.t1.given() ? fmt::format(", and with a rise time (t1) of {} ms", power.t1.text()) : "",
        decimal(power.fallMs));
}

std::string backlightSupply(const Panel& panel, const std::vector<Wire>& wires) {
    if (reaches(wires, Wire::End::BacklightSupply)) {
        return fmt::format(
            "The backlight's own supply: {}. Its LED driver is in the panel. "
            "Switch this supply off whenever you plug or unplug the panel.",
            voltsOnPins(wires, Wire::End::BacklightSupply));
    }
    if (reaches(wires, Wire::End::LedDriver)) {
        const std::string volts = voltsText(voltsOfSignal(panel.connector.pins, "backlight_anode"));
        return fmt::format(
            "The backlight's own supply, and an LED driver that holds the datasheet's current{}. "
            "A plain voltage can burn the LEDs out. The FPGA gives the driver only logic signals.",
            volts.empty() ? "" : " at " + volts);
    }
    return "The backlight's own supply, and its inverter or LED driver. "
           "The FPGA gives it only logic signals. A CCFL inverter makes a dangerous voltage.";
}

std::string supplyCheck(const BuildPlan& plan, const std::vector<Wire>& wires) {
    const auto volts = supplyVoltsOf(plan.panel);
    const bool othersHigh = std::ranges::any_of(wires, [](const Wire& wire) {
        return wire.pin.signal != "supply" && (wire.end == Wire::End::Supply || !wire.control.empty());
    });
    return fmt::format("Bitstream loaded: at the cable's end, {}the supply pins carry {}{}.",
                       plan.panel.link.isParallel() || othersHigh ? "" : "only ",
                       volts ? decimal(*volts) + " V" : "the panel's supply",
                       plan.switchesSupply() && plan.hasButton()
                           ? ", and they fall to 0 V when a button powers the panel down"
                           : "");
}

}  // namespace

std::vector<std::string> partsToSupply(const BuildPlan& plan) {
    if (const ParallelPins* bus = plan.socket()) {
        return {fmt::format("Only the panel. It plugs into {}, which also feeds it and its backlight.",
                            markdownLiteral(bus->socket))};
    }
    const std::vector<Wire> wires = wiresOf(plan);
    const bool parallel = plan.panel.link.isParallel();
    Lines items{panelSupply(plan.panel)};
    if (plan.switchesSupply()) items.push_back(loadSwitch(plan.panel.power));
    if (reaches(wires, Wire::End::Bias)) {
        items.push_back(fmt::format(
            "Bias supplies: {}. The design does not switch them. "
            "Make them rise and fall with the panel's supply, in the order that its datasheet gives.",
            voltsOnPins(wires, Wire::End::Bias)));
    }
    items.push_back(backlightSupply(plan.panel, wires));
    const std::string enables = presentPins(plan, mapped(powerControls(plan), &ControlPin::key));
    if (!enables.empty()) items.push_back("A 4.7 kohm pull-down on each of these: " + enables + ".");
    if (!parallel && !plan.family().pairResistors.empty())
        items.push_back("For each LVDS pair, at the board: " + plan.family().pairResistors);
    items.emplace_back(parallel ? "A short cable with many grounds. "
                                  "The signals are 3.3 V: check that the panel's inputs take that."
                                : "A cable with 100 ohm twisted pairs of equal length. "
                                  "The panel terminates them.");
    return items;
}

std::vector<std::string> checksBeforePlugging(const BuildPlan& plan) {
    Lines items = mapped(plan.preparation.checks, markdownLiteral);
    if (plan.socket() != nullptr) {
        items.emplace_back(
            "Compare the panel's datasheet with the socket, pin by pin: cables that look alike differ. "
            "Plug the panel in only while the board is off, with pin 1 to pin 1.");
        return items;
    }
    items.emplace_back(
        "All off: a meter shows that every wire reaches the pin that the table names and no neighbour, "
        "and that the supply is not shorted to ground. "
        "Find pin 1 from the panel's datasheet: cables can be mirrored.");
    if (const std::string enables = presentPins(plan, {"panel_vcc_en", "backlight_en"}); !enables.empty())
        items.push_back("Board on, no bitstream loaded: each of these is at 0.7 V or less: " + enables + ".");
    const std::vector<Wire> wires = wiresOf(plan);
    items.push_back(supplyCheck(plan, wires));
    for (const auto& [end, name] :
         {std::pair{Wire::End::Bias, "Bias supplies"}, {Wire::End::BacklightSupply, "Backlight's supply"}}) {
        if (!reaches(wires, end)) continue;
        items.push_back(fmt::format("{} on: the cable's end has {}, and on no other pin.", name,
                                    voltsOnPins(wires, end)));
    }
    if (!plan.panel.link.isParallel())
        items.emplace_back(
            "Bitstream loaded, 100 ohm across a pair: each of its wires averages 1.0 to 1.5 V.");
    return items;
}

}  // namespace paneldrive
