#include "bench/package/logic_verilog.h"

#include <tuple>

#include "base/lists.h"
#include "base/text.h"
#include "generate/verilog_text.h"

namespace paneldrive {
namespace {

/// A short expression for a table whose inputs are these letters. It has no branch to mispredict, and takes
/// fewer operations than a look-up.
std::string expressionOf(unsigned table, const std::string& inputs) {
    const int count = static_cast<int>(inputs.size());
    if (count == 0) return table == 0 ? "0" : "1";
    std::string best;
    for (int n = 0; n < count; ++n) {
        const std::string rest = std::string(inputs).erase(n, 1);
        const unsigned ifLow = cofactor(table, count, n, false);
        const unsigned ifHigh = cofactor(table, count, n, true);
        if (ifLow == ifHigh) return expressionOf(ifLow, rest);
        const std::string zero = expressionOf(ifLow, rest);
        const std::string one = expressionOf(ifHigh, rest);
        const std::string change = expressionOf(ifLow ^ ifHigh, rest);
        const char* form = zero == "0" && one == "1"    ? "{0}"
                           : zero == "1" && one == "0"  ? "~{0}"
                           : zero == "0"                ? "({0} & {2})"
                           : one == "0"                 ? "(~{0} & {1})"
                           : one == "1"                 ? "({0} | {1})"
                           : zero == "1"                ? "(~{0} | {2})"
                           : change == "1"              ? "({0} ^ {1})"
                           : change.size() < one.size() ? "({0} & {3} ^ {1})"
                                                        : "({0} & {2} | ~{0} & {1})";
        const std::string made = fmt::format(fmt::runtime(form), inputs[n], zero, one, change);
        if (best.empty() || made.size() < best.size()) best = made;
    }
    return best;
}

std::string gatesText(const std::vector<Gate>& gates) {
    std::map<std::pair<unsigned, std::size_t>, std::string> known;
    std::string text;
    for (const Gate& gate : gates) {
        std::string& expression = known[{gate.table, gate.inputs.size()}];
        if (expression.empty())
            expression = expressionOf(gate.table, std::string("abcd", gate.inputs.size()));
        text += "    assign " + netName(gate.output) + " = ";
        for (const char letter : expression)
            text += letter >= 'a' && letter <= 'd' ? netName(gate.inputs.at(letter - 'a'))
                                                   : std::string(1, letter);
        text += ";\n";
    }
    return text;
}

/// Those that share a clock, a reset and an enable share a block, which is then skipped as a whole.
std::string flipFlopsText(const std::vector<FlipFlop>& flipFlops) {
    struct Block {
        std::string resets, loads;
    };
    std::map<std::tuple<Net, bool, Net, Net>, Block> blocks;
    for (const FlipFlop& one : flipFlops) {
        Block& block = blocks[{one.clock, one.falling, one.reset, one.enable}];
        block.resets += fmt::format(" {} <= {};", netName(one.output), netName(one.resetValue ? vcc : gnd));
        block.loads += fmt::format("        {} <= {};\n", netName(one.output), netName(one.data));
    }
    std::string text;
    for (const auto& [controls, block] : blocks) {
        const auto& [clock, falling, reset, enable] = controls;
        text += fmt::format("    always @({} {}", falling ? "negedge" : "posedge", netName(clock));
        text += reset == gnd ? ")"
                             : fmt::format(" or posedge {0}) if ({0}) begin{1} end else", netName(reset),
                                           block.resets);
        text += fmt::format(" if ({}) begin\n{}    end\n", netName(enable), block.loads);
    }
    return text;
}

std::string parameterText(const std::variant<int, std::string, Instance::Bits>& value) {
    if (const auto* number = std::get_if<int>(&value)) return std::to_string(*number);
    if (const auto* bits = std::get_if<Instance::Bits>(&value))
        return fmt::format("{}'b{}", bits->digits.size(), bits->digits);
    return inQuotes(std::get<std::string>(value));
}

std::string cellText(const Instance& instance, const std::string& name) {
    Bindings parameters;
    Bindings ports;
    for (const auto& [key, value] : instance.parameters) parameters.emplace_back(key, parameterText(value));
    for (const auto& [port, nets] : instance.ports)
        ports.emplace_back(port, "{" + joined(mapped(Nets(nets.rbegin(), nets.rend()), netName)) + "}");
    return instanceText(instance.type, name, parameters, ports);
}

}  // namespace

std::string netName(Net net) { return "n" + std::to_string(net); }

std::string logicVerilog(const Logic& logic) {
    std::map<Net, bool> initial;
    for (const FlipFlop& one : logic.flipFlops)
        initial[one.output] = one.reset == vcc ? one.resetValue : one.initial;
    std::string text = fmt::format("    wire {} = 1'b0, {} = 1'b1;\n", netName(gnd), netName(vcc));
    for (Net net = vcc + 1; net < logic.netCount(); ++net) {
        text += initial.contains(net) ? fmt::format("    reg {} = 1'b{:d};\n", netName(net), initial.at(net))
                                      : wireText(netName(net), 0);
    }
    text += gatesText(logic.gates) + flipFlopsText(logic.flipFlops);
    for (std::size_t n = 0; n < logic.instances.size(); ++n)
        text += cellText(logic.instances[n], fmt::format("u{}", n));
    return text;
}

}  // namespace paneldrive
