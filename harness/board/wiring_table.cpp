#include "board/wiring_table.h"

#include <fmt/core.h>

#include <algorithm>

#include "base/lists.h"
#include "base/text.h"
#include "board/markdown.h"

namespace paneldrive {
namespace {

using Lines = std::vector<std::string>;

bool needsResistors(const BuildPlan& plan) {
    return !plan.family().pairResistors.empty() && !plan.panel.link.isParallel();
}

Preparation preparationOf(const BuildPlan& plan) {
    const Board& board = plan.board;
    if (plan.panel.link.isParallel()) return board.parallel ? board.parallel->preparation : Preparation{};
    return board.lvds ? board.lvds->preparation : Preparation{};
}

Lines supplies(const BuildPlan& plan) {
    const Power& power = plan.panel.power;
    Lines items{
        power.supplyVolts ? fmt::format("A {} V supply for the panel. Do not take it from the board.",
                                        decimal(*power.supplyVolts))
                          : "A supply for the panel. Its file gives no voltage: read it from the datasheet, "
                            "and do not guess.",
        fmt::format(
            "A load switch in that supply, on when `panel_vcc_en` is high, rated for {}{}. It should "
            "discharge its output: the sequence assumes a fall within {} ms.",
            power.inrushAmps ? fmt::format("an inrush current of {} A", decimal(*power.inrushAmps))
                             : "the panel's inrush current",
            power.t1.given() ? fmt::format(", and with a rise time (t1) of {} ms", power.t1.text()) : "",
            decimal(power.fallMs)),
        "The backlight's own supply, and its inverter or LED driver. The FPGA gives it only logic signals. A "
        "CCFL inverter makes a dangerous voltage.",
        "A 4.7 kohm pull-down on each of `panel_vcc_en`, `backlight_en` and `backlight_pwm`."};
    if (needsResistors(plan))
        items.push_back("For each LVDS pair, at the board: " + plan.family().pairResistors);
    items.emplace_back(
        plan.panel.link.isParallel()
            ? "A short cable with many grounds. The signals are 3.3 V: check that the panel's inputs take "
              "that."
            : "A cable with 100 ohm twisted pairs of equal length. The panel terminates them.");
    return items;
}

Lines meterChecks(const BuildPlan& plan) {
    Lines items = mapped(preparationOf(plan).checks, markdownLiteral);
    const auto volts = plan.panel.power.supplyVolts;
    append(items,
           {"All off: every wire reaches the pin that the table names and no neighbour, and the supply is "
            "not shorted to ground. Find pin 1 from the panel's datasheet: cables can be mirrored.",
            "Board on, no bitstream loaded: `panel_vcc_en` and `backlight_en` are under 0.6 V, and the "
            "load switch is off.",
            fmt::format("Bitstream loaded: at the cable's end, only the supply pins carry {}, and they "
                        "fall to 0 V after the power button.",
                        volts ? decimal(*volts) + " V" : "the panel's supply")});
    if (!plan.panel.link.isParallel())
        items.emplace_back(
            "Bitstream loaded, 100 ohm across a pair: each of its wires averages 1.0 to 1.5 V.");
    return items;
}

Lines boardEnd(const BuildPlan& plan, const LinkPin& use, const std::string& panelNote) {
    Lines notes;
    if (needsResistors(plan)) notes.emplace_back(plan.family().pairNote);
    for (const std::string& note : {use.pin.note, panelNote}) {
        if (!note.empty()) notes.push_back(markdownLiteral(note));
    }
    return {use.signal, markdownLiteral(use.pin.label), use.pin.ball, joined(notes, "; ")};
}

std::string otherEnd(const std::string& signal) {
    if (signal == "ground") return "ground";
    return signal == "supply" ? "load switch's output" : "leave open";
}

std::string linkWires(const BuildPlan& plan) {
    const Connector& connector = plan.panel.connector;
    std::vector<LinkPin> unplaced = plan.pins;
    std::string text;
    if (!connector.pins.empty()) {
        std::vector<Lines> rows{{"Panel pin", "Its name", "Signal", "Connect to", "Ball", "Note"}};
        for (const ConnectorPin& pin : connector.pins) {
            const auto carries = [&](const LinkPin& use) { return use.signal == pin.signal; };
            const auto use = std::ranges::find_if(plan.pins, carries);
            Lines row = use != plan.pins.end() ? boardEnd(plan, *use, pin.note)
                                               : Lines{markdownLiteral(pin.signal), otherEnd(pin.signal), "",
                                                       markdownLiteral(pin.note)};
            row.insert(row.begin(), {std::to_string(pin.number), markdownLiteral(pin.name)});
            rows.push_back(row);
            std::erase_if(unplaced, carries);
        }
        if (!connector.part.empty())
            text += fmt::format("The panel's connector is {}.\n\n", markdownLiteral(connector.part));
        text += markdownTable(rows) + "\n";
    }
    if (unplaced.empty()) return text;

    std::vector<Lines> rows{{"Signal", "Connect to", "Ball", "Note"}};
    for (const LinkPin& use : unplaced) rows.push_back(boardEnd(plan, use, ""));
    if (connector.pins.empty()) {
        for (const char* signal : {"supply", "ground"}) rows.push_back({signal, otherEnd(signal), "", ""});
    }
    return text +
           "The panel's file gives no pins for these signals. Find them in its datasheet, and never guess: "
           "connectors that look alike differ." +
           std::string(plan.panel.link.channels == 2
                           ? " The ch2_ signals carry the second pixel of each pair. Datasheets call the "
                             "first odd or even, as they count from 1 or 0."
                           : "") +
           (plan.panel.link.isParallel() ? " Bit 0 of a colour is its least significant." : "") + "\n\n" +
           markdownTable(rows) + "\n";
}

std::string purposeOf(const BuildPlan& plan, const std::string& key) {
    if (key == "panel_vcc_en") return "to the load switch's enable; high is on";
    if (key == "backlight_en") return "to the backlight's enable; high is on";
    if (key == "backlight_pwm") return "to the backlight's dimming input; high while the backlight is on";
    if (key == "pattern_button") return plan.source ? "not used" : "shows the next test pattern";
    if (key == "power_button") return "powers the panel down in order, or up again";
    if (key == "safe_led") return "it is safe to reflash or unplug";
    if (key == "supply_led") return "the panel's supply is on";
    return key == "link_led" ? "the link is running" : "the backlight is on";
}

std::string controlWires(const BuildPlan& plan) {
    std::vector<Lines> rows{{"Signal", "On the board", "Ball", "Use"}};
    for (const auto& [key, kind, pin] : plan.board.controls) {
        std::string use = purposeOf(plan, key);
        if (kind == ControlPin::Kind::ToPanel) use += fmt::format(" ({} V)", decimal(plan.voltsAt(pin)));
        if (kind == ControlPin::Kind::Button && !pin.activeLow && !plan.family().hasPullDowns)
            use += fmt::format("; needs a pull-down, which {} lacks", plan.family().title);
        rows.push_back({key, markdownLiteral(pin.label), pin.ball,
                        pin.note.empty() ? use : use + "; " + markdownLiteral(pin.note)});
    }
    return markdownTable(rows);
}

std::string tieOffTable(const Board& board) {
    if (board.tieOffs.empty()) return "";
    std::vector<Lines> rows{{"On the board", "Ball", "It is", "Note"}};
    for (const auto& [pin, high, driven] : board.tieOffs) {
        const char* state =
            driven ? (high ? "driven high" : "driven low") : (high ? "pulled up" : "pulled down");
        rows.push_back({markdownLiteral(pin.label), pin.ball, state, markdownLiteral(pin.note)});
    }
    return "\nThe bitstream also ties off these pins. Connect nothing to them.\n\n" + markdownTable(rows);
}

Lines loadingSteps(const Board& board) {
    Lines items = mapped(board.loading, markdownLiteral);
    items.insert(
        items.begin(),
        "The report's openFPGALoader command loads the FPGA's SRAM, so the design is lost at power-off. "
        "To keep it, add `-f`, which writes the board's flash. The panel then powers up whenever the "
        "board does.");
    return items;
}

std::string duringConfiguration(const Family& family) {
    return "While the FPGA is blank or being configured, " + family.whileBlank +
           " Reflashing cuts the supply, the link and the backlight together, out of order: press the power "
           "button first, and wait for the safe LED.\n";
}

}  // namespace

std::string wiringTable(const BuildPlan& plan) {
    const Lines rework = mapped(preparationOf(plan).rework, markdownLiteral);
    std::string text = fmt::format("# Wiring: {} to {}\n\n", markdownLiteral(plan.board.name),
                                   markdownLiteral(plan.panel.name));
    text +=
        "Nothing here has been tried on hardware. Check it against the board's and the panel's "
        "documents.\n\n";
    text += "## 1. Rework the board, with the power off\n\n" +
            (rework.empty() ? "The board's file lists none.\n" : markdownList(rework, true));
    text += "\n## 2. What you must supply\n\n" + markdownList(supplies(plan));
    text += "\n## 3. Check with a meter, before the panel is plugged in\n\n" +
            markdownList(meterChecks(plan), true);

    Lines notes = mapped(panelCaveats(plan.panel), markdownLiteral);
    append(notes, mapped(plan.board.notes, markdownLiteral));
    notes.emplace_back("Join the grounds of the board, the panel and both supplies.");
    notes.emplace_back(
        "Leave any EDID pins open. The panel has its own ROM there, and this design has none.");
    const Link& link = plan.panel.link;
    if (!link.laneOrder.empty() || !link.invertedLanes.empty() ||
        link.invertedClocks != std::array<bool, 2>{})
        notes.emplace_back("The table follows the lane order and the crossed pairs in the panel's file.");
    text += "\n## 4. The panel\n\n" + markdownList(notes) + "\n" + linkWires(plan);
    text += "## 5. Power control, buttons and LEDs\n\n" + controlWires(plan) + tieOffTable(plan.board);
    text += "\n## 6. During configuration\n\n" + duringConfiguration(plan.family());
    return text + "\n## 7. Loading and flashing\n\n" + markdownList(loadingSteps(plan.board));
}

}  // namespace paneldrive
