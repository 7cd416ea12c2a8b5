#include "board/wireviz_file.h"

#include <fmt/core.h>

#include "base/lists.h"
#include "base/text.h"
#include "board/cable_drawing.h"

namespace paneldrive {
namespace {

/// Anyone's text, for WireViz to paste into HTML as it does. It is cut short, since Graphviz limits a word.
std::string hypertext(std::string_view text) {
    constexpr std::size_t longest = 200;
    std::string line = oneLine(text);
    // YAML refuses these, or ends a line at them.
    for (int code = 0x80; code < 0xA0; ++code)
        line = replacedAll(line, std::string{'\xC2', static_cast<char>(code)}, " ");
    for (const char* letter : {"\u2028", "\u2029"}) line = replacedAll(line, letter, " ");
    line = std::string(trimmed(line));
    if (line.size() > longest) {
        std::size_t end = longest;
        while ((line[end] & 0xC0) == 0x80) --end;  // not within a letter
        line = line.substr(0, end) + "...";
    }
    for (const auto& [mark, entity] :
         {std::pair{"&", "&amp;"}, {"<", "&lt;"}, {">", "&gt;"}, {"\"", "&quot;"}, {"]", "&#93;"}})
        line = replacedAll(line, mark, entity);
    return line;
}

/// In a label, Graphviz also replaces \N and the like.
std::string graphLabel(std::string_view text) { return replacedAll(hypertext(text), "\\", "\\\\"); }

/// WireViz reads a pin in a connection as a number if it can, so its connector must list it as one.
std::string yamlPin(const std::string& id) { return wholeNumber(id, 10) ? id : inQuotes(id); }

std::string typeAndNotes(const std::string& type, const std::vector<std::string>& notes) {
    std::string text;
    if (!graphLabel(type).empty()) text += fmt::format("    type: {}\n", inQuotes(graphLabel(type)));
    if (!notes.empty()) text += "    notes: |-\n";
    for (const std::string& note : notes) text += fmt::format("      {}\n", graphLabel(note));
    return text;
}

std::string connectorYaml(const CableDrawing::Box& box) {
    std::string text =
        fmt::format("  {}:\n{}    show_pincount: false\n", box.designator, typeAndNotes(box.type, box.notes));
    text +=
        fmt::format("    pins: [{}]\n", joined(mapped(mapped(box.pins, &CableDrawing::Pin::id), yamlPin)));
    if (std::ranges::all_of(box.pins, [](const auto& pin) { return pin.label.empty(); })) return text;
    // A blank keeps the row's cell.
    const auto label = [](const auto& pin) {
        return inQuotes(pin.label.empty() ? " " : graphLabel(pin.label));
    };
    return text + fmt::format("    pinlabels: [{}]\n", joined(mapped(box.pins, label)));
}

std::string cableYaml(const CableDrawing::Bundle& bundle) {
    // WireViz calls loose wires a bundle.
    return fmt::format("  {}:\n{}{}    show_wirecount: false\n    colors: [{}]\n", bundle.designator,
                       bundle.type.empty() ? "    category: bundle\n" : "",
                       typeAndNotes(bundle.type, bundle.notes),
                       joined(mapped(bundle.strands, &CableDrawing::Strand::colour)));
}

std::string connectionsYaml(const CableDrawing::Bundle& bundle) {
    std::string text;
    int number = 0;
    for (const auto& [from, to, colour] : bundle.strands) {
        text += fmt::format("  - [{{{}: {}}}, {{{}: {}}}, {{{}: {}}}]\n", from.box, yamlPin(from.pin),
                            bundle.designator, ++number, to.box, yamlPin(to.pin));
    }
    return text;
}

}  // namespace

std::string wireVizFile(const BuildPlan& plan) {
    const CableDrawing drawing = drawCable(plan);
    return fmt::format(
        "# Made by paneldrive. To draw it, run wireviz on this file.\n"
        "metadata:\n"
        "  title: {}\n"
        "  description: \"Nothing here has been tried on hardware. Read the wiring table first.\"\n"
        "\nconnectors:\n{}\ncables:\n{}\nconnections:\n{}",
        inQuotes(hypertext(plan.board.name) + " to " + hypertext(plan.panel.name)),
        joined(mapped(drawing.boxes, connectorYaml), ""), joined(mapped(drawing.bundles, cableYaml), ""),
        joined(mapped(drawing.bundles, connectionsYaml), ""));
}

}  // namespace paneldrive
