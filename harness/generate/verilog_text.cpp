#include "generate/verilog_text.h"

#include <fmt/core.h>

#include "base/text.h"

namespace paneldrive {
namespace {

constexpr std::size_t lineWidth = 108;

std::string rangeText(int width) { return width == 0 ? "" : fmt::format("[{}:0]", width - 1); }

std::string wrapped(const Bindings& bindings) {
    std::string text;
    std::string line;
    for (const auto& [name, value] : bindings) {
        const std::string item = fmt::format(" .{}({}),", name, value);
        if (!line.empty() && 7 + line.size() + item.size() > lineWidth)
            text += "       " + std::exchange(line, "") + "\n";
        line += item;
    }
    line.pop_back();
    return text + "       " + line + "\n";
}

}  // namespace

std::string moduleText(const std::vector<std::string>& heading, std::string_view name,
                       const std::vector<Parameter>& parameters, const std::vector<Port>& ports,
                       std::string_view body) {
    std::string text = "`default_nettype none\n";
    for (const std::string& line : heading) text += "// " + oneLine(line) + "\n";
    text += fmt::format("module {} ", name);
    if (!parameters.empty()) text += "#(\n";
    for (const Parameter& parameter : parameters) {
        text += fmt::format("    parameter {:28} // {}\n",
                            parameter.declaration + (&parameter == &parameters.back() ? "" : ","),
                            parameter.comment);
    }
    text += parameters.empty() ? "(\n" : ") (\n";
    for (const Port& port : ports) {
        const std::string line =
            fmt::format("    {} wire {:6} {}{}", port.direction == Port::Direction::In ? "input " : "output",
                        rangeText(port.width), port.name, &port == &ports.back() ? "" : ",");
        text += port.comment.empty() ? line + "\n" : fmt::format("{:40}// {}\n", line, port.comment);
    }
    return fmt::format("{});\n{}endmodule\n`default_nettype wire\n", text, body);
}

std::string instanceText(std::string_view module, std::string_view name, const Bindings& parameters,
                         const Bindings& ports) {
    const std::string settings = parameters.empty() ? "" : "#(\n" + wrapped(parameters) + "    ) ";
    if (ports.empty()) return fmt::format("    {} {}{} ();\n", module, settings, name);
    return fmt::format("    {} {}{} (\n{}    );\n", module, settings, name, wrapped(ports));
}

std::string wireText(std::string_view name, int width) {
    return fmt::format("    wire {:6} {};\n", rangeText(width), name);
}

std::string assignmentText(const Bindings& wires) {
    std::string text;
    for (const auto& [wire, source] : wires) text += fmt::format("    assign {} = {};\n", wire, source);
    return text;
}

void connectAlike(Bindings& ports, const std::vector<std::string>& names) {
    for (const std::string& name : names) ports.emplace_back(name, name);
}

}  // namespace paneldrive
