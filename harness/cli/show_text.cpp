#include <fmt/core.h>

#include <utility>

#include "base/text.h"
#include "cli/show_forms.h"
#include "formats/connector_file.h"
#include "formats/connector_pins.h"

namespace paneldrive {
namespace {

std::string indented(const std::string& text) {
    return "  " + text.substr(0, text.find_last_not_of(' ') + 1) + '\n';
}

std::string entryRow(std::string_view key, const std::string& value, bool assumed, std::string_view meaning) {
    return indented(fmt::format("{:<21}{:<28}  {}", key, assumed ? value + " (assumed)" : value, meaning));
}

std::string tableSection(const Panel& panel, std::string_view table, std::string_view title) {
    std::string text = fmt::format("\n{}\n", title);
    for (const PanelEntry& entry : entriesOf(panel)) {
        if (entry.table == table) text += entryRow(entry.key, entry.text(), entry.assumed, entry.meaning);
    }
    return text;
}

/// Broken into lines, of which the first starts with `lead`.
std::string paragraph(std::string lead, const std::string& text) {
    constexpr std::size_t width = 98;
    const std::string hanging(lead.size(), ' ');
    std::string lines;
    for (const std::string& word : splitAtBlanks(text)) {
        if (lead.size() + word.size() > width) lines += indented(std::exchange(lead, hanging));
        lead += word + ' ';
    }
    return lines + indented(lead);
}

std::string pinRow(const ConnectorPin& pin) {
    std::vector<std::string> remarks{voltsText(pin.volts), oneLine(pin.note)};
    std::erase(remarks, "");
    return indented(fmt::format("{:>3}  {:<11} {:<17} {}", pin.number, oneLine(pin.name), pin.signal,
                                joined(remarks, "; ")));
}

std::string connectorSection(const Panel& panel) {
    const auto& [part, pins, name, checks] = panel.connector;
    std::string text = part.empty() ? "\nConnector\n" : fmt::format("\nConnector: {}\n", oneLine(part));
    if (pins.empty()) {
        return text + paragraph("", "Its pins are not known: take them from the panel's datasheet. " +
                                        connectorHint(panel));
    }
    if (!name.empty()) {
        if (panel.link.displayPort)
            text += indented("The panel's file says eDP, and these are not an eDP panel's pins.");
        text += paragraph("", checksPreface(panel.connector));
        for (std::size_t n = 0; n < checks.size(); ++n)
            text += paragraph(fmt::format("{}. ", n + 1), checks[n]);
        text += '\n';
    } else if (panel.assumed.contains("connector.pins")) {
        text += indented("These pins are assumed.");
    }
    for (const ConnectorPin& pin : pins) text += pinRow(pin);
    return text;
}

}  // namespace

std::string panelAsText(const Panel& panel) {
    const Mode& mode = panel.mode;
    std::string text = fmt::format("{}: {}x{} at {:.2f} Hz\n", oneLine(panel.name), mode.hactive,
                                   mode.vactive, mode.frameHz());
    text += tableSection(panel, "link", "Link: clocked at " + decimal(panel.linkClockHz() / 1e6) + " MHz");
    text += tableSection(
        panel, "mode", fmt::format("Mode: {} pixels a line, {} lines a frame", mode.htotal(), mode.vtotal()));
    text += tableSection(panel, "limits", "Limits");
    text += tableSection(panel, "power", "Power");
    text += indented(fmt::format("At the FPGA's pins, t2 must be {} ms, and t4 {} ms.",
                                 panel.power.t2AtPins().text(), panel.power.t4AtPins().text()));
    text += tableSection(panel, "backlight", "Backlight");
    text += "\nEDID\n";
    text += panel.edid.empty() ? indented("None: the edid command generates one.")
                               : entryRow("bytes", std::to_string(panel.edid.size()),
                                          panel.assumed.contains("edid.bytes"), "");
    return text + connectorSection(panel);
}

}  // namespace paneldrive
