#include "board/wiring_table.h"

#include <fmt/core.h>

#include <algorithm>

#include "base/lists.h"
#include "base/text.h"
#include "board/markdown.h"
#include "board/wires.h"
#include "board/wiring_steps.h"
#include "formats/connector_file.h"
#include "formats/connector_pins.h"
#include "spec/keys.h"

namespace paneldrive {
namespace {

using Lines = std::vector<std::string>;

/// What a usual pin-out asks for before anything else.
std::string pinOutChecks(const Connector& connector) {
    if (connector.checks.empty()) return "";
    return fmt::format("## First, confirm the pin-out\n\n{}\n\n{}\n",
                       markdownLiteral(checksPreface(connector)),
                       markdownList(mapped(connector.checks, markdownLiteral), true));
}

std::string farEnd(const BuildPlan& plan, const Wire& wire) {
    using enum Wire::End;
    switch (wire.end) {
        case Fpga:
            return wire.sharesWith.empty() ? markdownLiteral(wire.boardPin.label)
                                           : "the same wire as " + wire.sharesWith;
        case Ground: return "ground";
        case Supply: return plan.switchesSupply() ? "load switch's output" : "the panel's supply";
        case BacklightSupply: return "the backlight's supply";
        case BacklightGround: return "the backlight's ground";
        case LedDriver: return "the LED driver";
        case Bias: return "a bias supply";
        case Open: break;
    }
    return "leave open";
}

Lines wireRow(const BuildPlan& plan, const Wire& wire) {
    const ConnectorPin& pin = wire.pin;
    const BoardPin board = wire.sharesWith.empty() ? wire.boardPin : BoardPin{};
    Lines notes{wire.control, voltsText(pin.volts), wire.advice, markdownLiteral(board.note),
                markdownLiteral(pin.note)};
    std::erase(notes, "");
    Lines row{markdownLiteral(pin.signal), farEnd(plan, wire), board.ball, joined(notes, "; ")};
    if (pin.number != 0) row.insert(row.begin(), {std::to_string(pin.number), markdownLiteral(pin.name)});
    return row;
}

std::string withoutPins(const Panel& panel) {
    Lines sentences{
        "The panel's file gives no pins for these signals. "
        "Find them in its datasheet, and never guess: connectors that look alike differ.",
        markdownLiteral(connectorHint(panel))};
    if (panel.link.channels == 2) {
        sentences.emplace_back(
            "The ch2_ signals carry the second pixel of each pair. "
            "Datasheets call the first odd or even, as they count from 1 or 0.");
    }
    if (panel.link.isParallel()) sentences.emplace_back("Bit 0 of a colour is its least significant.");
    std::erase(sentences, "");
    return joined(sentences, " ") + "\n\n";
}

std::string panelWires(const BuildPlan& plan) {
    const Connector& connector = plan.panel.connector;
    std::vector<Lines> rows{{"Signal", "Connect to", "Ball", "Note"}};
    for (const Wire& wire : wiresOf(plan)) rows.push_back(wireRow(plan, wire));
    if (connector.pins.empty()) return withoutPins(plan.panel) + markdownTable(rows) + "\n";
    rows.front().insert(rows.front().begin(), {"Panel pin", "Its name"});
    const std::string part = markdownLiteral(connector.part);
    return (part.empty() ? "" : "The panel's connector is " + part + ".\n\n") + markdownTable(rows) + "\n";
}

std::string purposeOf(const BuildPlan& plan, const std::string& key) {
    constexpr const char* powerDown = "powers the panel down in order, or up again";
    if (key == "panel_vcc_en") return "to the load switch's enable; high is on";
    if (key == "panel_enable") return "to the panel's DISP or reset pin; high is on";
    if (key == "backlight_en") return "to the backlight's enable; high is on";
    if (key == "backlight_pwm") return "to the backlight's dimming input; high while the backlight is on";
    Lines uses;
    for (const std::string_view name : keyNames) {
        const ControlPin* button = plan.buttonFor(name);
        if (button != nullptr && button->key == key)
            uses.push_back(fmt::format("is the picture's key {}", name));
    }
    if (key.starts_with(keyPort(""))) return joined(uses);
    if (key == "pattern_button") {
        if (!plan.source) uses.emplace_back("shows the next test pattern");
        if (!plan.has("power_button")) uses.push_back(fmt::format("held for a second, {}", powerDown));
        return uses.empty() ? "not used" : joined(uses, "; ");
    }
    if (key == "power_button") return powerDown;
    if (key == "safe_led")
        return plan.switchesSupply() ? "it is safe to reflash or unplug"
                                     : "the link is off, but not the supply";
    if (key == "supply_led") return "the panel's supply is on";
    return key == "link_led" ? "the link is running" : "the backlight is on";
}

std::string controlWires(const BuildPlan& plan) {
    if (plan.preparation.controls.empty()) return "The board has none.\n";
    std::vector<Lines> rows{{"Signal", "On the board", "Ball", "Use"}};
    for (const auto& [key, kind, pin, onWhileBlank] : plan.preparation.controls) {
        std::string use = purposeOf(plan, key);
        if (kind == ControlPin::Kind::ToPanel) use += fmt::format(" ({} V)", decimal(plan.voltsAt(pin)));
        if (kind == ControlPin::Kind::Button && !pin.activeLow && !plan.family().hasPullDowns)
            use += fmt::format("; needs a pull-down, which {} lacks", plan.family().title);
        rows.push_back({key, markdownLiteral(pin.label), pin.ball,
                        pin.note.empty() ? use : use + "; " + markdownLiteral(pin.note)});
    }
    return markdownTable(rows);
}

std::string tieOffTable(const std::vector<TieOff>& tieOffs) {
    if (tieOffs.empty()) return "";
    std::vector<Lines> rows{{"On the board", "Ball", "It is", "Note"}};
    for (const auto& [pin, high, driven] : tieOffs) {
        const char* state =
            driven ? (high ? "driven high" : "driven low") : (high ? "pulled up" : "pulled down");
        rows.push_back({markdownLiteral(pin.label), pin.ball, state, markdownLiteral(pin.note)});
    }
    return "\nThe bitstream also ties off these pins. Wire nothing of your own to them.\n\n" +
           markdownTable(rows);
}

Lines loadingSteps(const Board& board) {
    Lines items{
        board.loader.target == Loader::Target::Flash
            ? "This board can be loaded only through its flash, so `build --load` writes that, as "
              "`--flash` does."
            : "`build --load`, like the report's openFPGALoader command, loads the FPGA's SRAM, so the "
              "design is lost at power-off. To keep it, use `build --flash`, which writes the board's "
              "flash."};
    items.front() += " The panel then powers up whenever the board does.";
    append(items, mapped(board.loading, markdownLiteral));
    return items;
}

std::string duringConfiguration(const BuildPlan& plan) {
    if (!plan.switchesSupply()) {
        return "While the FPGA is blank or being configured, the panel has its supply but no signals. "
               "It may be white, or fade. Do not leave it so for long.\n";
    }
    return "While the FPGA is blank or being configured, " + plan.family().whileBlank +
           " Reflashing cuts the supply, the link and the backlight together, out of order" +
           (plan.hasButton() ? ": power the panel down with its button first" : "") +
           (plan.hasButton() && plan.has("safe_led") ? ", and wait for the safe LED.\n" : ".\n");
}

Lines panelNotes(const BuildPlan& plan) {
    Lines notes = mapped(panelCaveats(plan.panel), markdownLiteral);
    append(notes, mapped(plan.preparation.notes, markdownLiteral));
    if (plan.socket() != nullptr) {
        notes.emplace_back("The board makes all these connections. The table is for checking them.");
        return notes;
    }
    notes.emplace_back("Join the grounds of the board, the panel and every supply.");
    notes.emplace_back(
        "Leave any EDID pins open. The panel has its own ROM there, and this design has none.");
    const Link& link = plan.panel.link;
    if (!link.laneOrder.empty() || !link.invertedLanes.empty() ||
        link.invertedClocks != std::array<bool, 2>{})
        notes.emplace_back("The table follows the lane order and the crossed pairs in the panel's file.");
    return notes;
}

}  // namespace

std::string wiringTable(const BuildPlan& plan) {
    std::string text = fmt::format("# Wiring: {} to {}\n\n", markdownLiteral(plan.board.name),
                                   markdownLiteral(plan.panel.name));
    text +=
        "Nothing here has been tried on hardware. "
        "Check it against the board's and the panel's documents.\n\n";
    text += pinOutChecks(plan.panel.connector);
    if (const Lines caveats = boardCaveats(plan); !caveats.empty())
        text += "## The board's limits\n\n" + markdownList(mapped(caveats, markdownLiteral)) + "\n";

    Lines steps = plan.preparation.rework;
    append(steps, plan.preparation.setup);
    text += "## 1. Prepare the board, with the power off\n\n";
    if (plan.preparation.rework.empty())
        text += steps.empty() ? "It needs no rework.\n" : "It needs no rework.\n\n";
    text += markdownList(mapped(steps, markdownLiteral), true);
    text += "\n## 2. What you must supply\n\n" + markdownList(partsToSupply(plan));
    text +=
        "\n## 3. Check, before the panel is plugged in\n\n" + markdownList(checksBeforePlugging(plan), true);
    text += "\n## 4. The panel\n\n" + markdownList(panelNotes(plan)) + "\n" + panelWires(plan);
    text += "## 5. Power control, buttons and LEDs\n\n" + controlWires(plan) +
            tieOffTable(plan.preparation.tieOffs);
    text += "\n## 6. During configuration\n\n" + duringConfiguration(plan);
    return text + "\n## 7. Loading and flashing\n\n" + markdownList(loadingSteps(plan.board));
}

}  // namespace paneldrive
