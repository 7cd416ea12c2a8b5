#include "board/cable_drawing.h"

#include <fmt/core.h>

#include "base/lists.h"
#include "base/text.h"
#include "board/wires.h"
#include "formats/connector_pins.h"

namespace paneldrive {
namespace {

using Terminal = CableDrawing::Terminal;

/// The item with this designator, which is added if it is new.
template <typename Item>
Item& designated(std::vector<Item>& items, const Item& wanted) {
    const auto found = std::ranges::find(items, wanted.designator, &Item::designator);
    return found != items.end() ? *found : items.emplace_back(wanted);
}

/// As in a network cable: a colour for each pair, and white with that stripe for its negative wire.
std::string pairColour(const std::string& signal) {
    const std::size_t lane = std::string_view("0123").find(signal[signal.size() - 2]);
    constexpr std::array laneColours{"BU", "OG", "GN", "GY"};
    return fmt::format("{}{}", signal.back() == '-' ? "WH" : "",
                       lane < laneColours.size() ? laneColours.at(lane) : "BN");
}

/// 'r', 'g' or 'b' for a colour bit.
char colourLetter(const std::string& signal) {
    return std::isdigit(static_cast<unsigned char>(signal.back())) != 0 ? signal[signal.size() - 2] : '\0';
}

std::string wireColour(const Wire& wire, bool parallel) {
    using enum Wire::End;
    if (wire.isLink() && !parallel) return pairColour(wire.pin.signal);
    if (wire.isLink()) {
        const char letter = colourLetter(wire.pin.signal);
        return letter == 'r' ? "WHRD" : letter == 'g' ? "WHGN" : letter == 'b' ? "WHBU" : "GY";
    }
    switch (wire.end) {
        case Supply: return "RD";
        case BacklightSupply: return "YE";
        case LedDriver: return wire.pin.signal == "backlight_anode" ? "YE" : "WH";
        case Bias: return "PK";
        case Fpga: return "VT";
        default: return "BK";
    }
}

class CableDrawer {
public:
    explicit CableDrawer(const BuildPlan& plan) : plan_(&plan), wires_(wiresOf(plan)) {}

    CableDrawing draw() {
        drawing_.boxes = {boardBox(), panelBox()};
        const bool onCable = plan_->socket() == nullptr;
        if (onCable) drawSupplyInputs();
        for (const Wire& wire : wires_) {
            if (wire.end != Wire::End::Open) drawPanelWire(wire);
        }
        if (onCable) drawSupplyReturn();
        return drawing_;
    }

private:
    [[nodiscard]] CableDrawing::Box boardBox() const {
        CableDrawing::Box box{"BOARD", plan_->board.name};
        if (const ParallelPins* bus = plan_->socket()) {
            box.notes = {bus->socket};
            return box;
        }
        if (!plan_->preparation.rework.empty()) box.notes.emplace_back("It needs rework first.");
        for (const ControlPin& control : powerControls(*plan_))
            box.notes.push_back("4.7 kohm from " + control.key + " to ground");
        return box;
    }

    [[nodiscard]] CableDrawing::Box panelBox() const {
        const Panel& panel = plan_->panel;
        CableDrawing::Box box{"PANEL", panel.name};
        if (!trimmed(panel.connector.part).empty()) box.notes.push_back(panel.connector.part);
        if (panel.connector.pins.empty()) box.notes.emplace_back("Take its pin numbers from its datasheet.");
        if (reaches(wires_, Wire::End::Open)) box.notes.emplace_back("Leave the other pins open.");
        if (panel.assumed.contains("connector.pins")) box.notes.emplace_back("These pins are assumed.");
        if (panel.assumed.contains("link.type"))
            box.notes.emplace_back("Its interface is assumed: it may be another.");
        if (!panel.warnings.empty()) box.notes.emplace_back("Read the wiring table's warnings about it.");
        box.notes.emplace_back("First make the wiring table's checks.");
        return box;
    }

    Terminal terminal(const CableDrawing::Box& wanted, const CableDrawing::Pin& pin) {
        CableDrawing::Box& box = designated(drawing_.boxes, wanted);
        if (!isAmong(pin.id, mapped(box.pins, &CableDrawing::Pin::id))) box.pins.push_back(pin);
        return {box.designator, pin.id};
    }

    Terminal onBoard(const BoardPin& pin, const std::string& use) {
        return terminal({"BOARD"}, {"ball " + pin.ball, fmt::format("{} ({})", pin.label, use)});
    }

    Terminal boardGround() { return terminal({"BOARD"}, {"ground"}); }

    Terminal onSupply(const std::string& pin) {
        return terminal({"SUPPLY", plan_->switchesSupply() ? "supply and load switch" : "supply"}, {pin});
    }

    Terminal onBacklight(const std::string& pin) {
        const char* type = reaches(wires_, Wire::End::BacklightSupply) ? "supply"
                           : reaches(wires_, Wire::End::LedDriver)
                               ? "LED driver, with its supply"
                               : "inverter or LED driver, with its supply";
        return terminal({"BACKLIGHT", type}, {pin});
    }

    Terminal onBias(const std::string& pin) { return terminal({"BIAS", "bias supplies"}, {pin}); }

    Terminal sourceOf(const Wire& wire) {
        using enum Wire::End;
        const ConnectorPin& pin = wire.pin;
        const auto orOutput = [](const std::string& volts) { return volts.empty() ? "output" : volts; };
        const std::string use = !wire.control.empty()      ? wire.control
                                : !wire.sharesWith.empty() ? wire.sharesWith
                                                           : pin.signal;
        if (plan_->socket() != nullptr && pin.number != 0) {
            std::string label = wire.end == Ground ? "ground" : wire.end == Supply ? "supply" : use;
            if (wire.end == Fpga) label = fmt::format("ball {} ({})", wire.boardPin.ball, use);
            return terminal({"BOARD"}, {std::to_string(pin.number), label});
        }
        switch (wire.end) {
            case Fpga: return onBoard(wire.boardPin, use);
            case Supply:
                if (plan_->socket() != nullptr) return terminal({"BOARD"}, {"supply"});
                return onSupply(orOutput(voltsText({.typ = supplyVoltsOf(plan_->panel)})));
            case BacklightSupply: return onBacklight(orOutput(voltsText(pin.volts)));
            case BacklightGround: return onBacklight("ground");
            case LedDriver: return onBacklight(pin.signal == "backlight_anode" ? "anode" : "cathode");
            case Bias: return onBias(voltsText(pin.volts));
            default: return boardGround();
        }
    }

    [[nodiscard]] CableDrawing::Bundle bundleOf(const Wire& wire, const Terminal& from) const {
        const std::string& signal = wire.pin.signal;
        if (plan_->socket() != nullptr) return {"FLEX", "the panel's own"};
        if (from.box != "BOARD") return {from.box + "_OUT"};
        if (!wire.isLink()) return {wire.control.empty() ? "GROUNDS" : "CONTROLS"};
        if (!plan_->panel.link.isParallel())
            return {upperCase(signal.substr(0, signal.size() - 1)), "100 ohm twisted pair"};
        const char letter = colourLetter(signal);
        return {fmt::format("{}{}", signal.starts_with("ch2_") ? "CH2_" : "",
                            letter == 'r'   ? "RED"
                            : letter == 'g' ? "GREEN"
                            : letter == 'b' ? "BLUE"
                                            : "TIMING")};
    }

    Terminal onPanel(const ConnectorPin& pin) {
        if (pin.number == 0) return terminal({"PANEL"}, {pin.signal});
        return terminal({"PANEL"},
                        {std::to_string(pin.number), trimmed(pin.name).empty() ? pin.signal : pin.name});
    }

    void drawPanelWire(const Wire& wire) {
        const Terminal from = sourceOf(wire);
        const Terminal to = onPanel(wire.pin);
        CableDrawing::Bundle& bundle = designated(drawing_.bundles, bundleOf(wire, from));
        bundle.strands.push_back({from, to, wireColour(wire, plan_->panel.link.isParallel())});
        const std::string note =
            wire.isLink() ? wire.advice : fmt::format("PANEL:{}: {}", to.pin, wire.advice);
        if (!wire.advice.empty() && !isAmong(note, bundle.notes)) bundle.notes.push_back(note);
    }

    void drawStrand(const std::string& bundle, const CableDrawing::Strand& strand) {
        designated(drawing_.bundles, {bundle}).strands.push_back(strand);
    }

    /// The controls that do not go to the panel itself, and each supply's ground.
    void drawSupplyInputs() {
        const std::vector<std::string> atPanel = mapped(wires_, &Wire::control);
        const bool driverInPanel = reaches(wires_, Wire::End::BacklightSupply);
        for (const ControlPin& control : powerControls(*plan_)) {
            const std::string& key = control.key;
            if (isAmong(key, atPanel) || (driverInPanel && key != "panel_vcc_en")) continue;
            const Terminal to = key == "panel_vcc_en"   ? onSupply("enable")
                                : key == "backlight_en" ? onBacklight("enable")
                                                        : onBacklight("dimming");
            drawStrand(to.box + "_IN", {onBoard(control.pin, key), to, "VT"});
        }
        std::vector<Terminal> grounds{onSupply("ground"), onBacklight("ground")};
        if (reaches(wires_, Wire::End::Bias)) grounds.push_back(onBias("ground"));
        for (const Terminal& ground : grounds) drawStrand(ground.box + "_IN", {boardGround(), ground, "BK"});
    }

    /// The panel's current returns beside its supply, and not through the board.
    void drawSupplyReturn() {
        const auto first =
            std::ranges::find(wires_, "ground", [](const Wire& wire) { return wire.pin.signal; });
        if (first != wires_.end()) drawStrand("SUPPLY_OUT", {onSupply("ground"), onPanel(first->pin), "BK"});
    }

    const BuildPlan* plan_;
    std::vector<Wire> wires_;
    CableDrawing drawing_;
};

}  // namespace

CableDrawing drawCable(const BuildPlan& plan) { return CableDrawer(plan).draw(); }

}  // namespace paneldrive
