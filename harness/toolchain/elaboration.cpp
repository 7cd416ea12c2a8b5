#include "toolchain/elaboration.h"

#include <algorithm>
#include <charconv>

#include "base/lists.h"
#include "base/paths.h"
#include "base/process.h"
#include "base/text.h"
#include "toolchain/verilog_tokens.h"

namespace paneldrive {
namespace {

constexpr std::size_t maxDumpBytes = std::size_t{1} << 30;

Finished askTool(const std::vector<std::string>& arguments, const fs::path& folder) {
    requireProgram(arguments.front(), arguments.front());
    Finished finished = run({arguments, folder});
    if (finished.status == 0) return finished;
    throw Error("{} refused the design:\n{}", arguments.front(), trimmed(finished.errors));
}

/// What follows the first `from`, up to the next `to` or the end. Empty if there is no `from`.
std::string_view between(std::string_view text, std::string_view from, std::string_view to) {
    const std::size_t at = text.find(from);
    if (at == std::string_view::npos) return {};
    text.remove_prefix(at + from.size());
    return text.substr(0, text.find(to));
}

/// A decimal number, or bits as yosys writes them: 4'0011 or 4's0011.
std::optional<int> integerOf(std::string_view text) {
    const std::size_t mark = text.find_last_of("'s");
    const bool bits = mark != std::string_view::npos;
    if (bits) text.remove_prefix(mark + 1);
    int value = 0;
    const auto [stop, error] = std::from_chars(text.data(), text.data() + text.size(), value, bits ? 2 : 10);
    return error == std::errc{} && stop == text.data() + text.size() ? std::optional(value) : std::nullopt;
}

/// What stands where a module has no LATENCY of its own. One in an inner scope must not be ignored in
/// silence.
int defaultLatency(const std::vector<std::string>& tokens, const std::string& top) {
    const std::vector<std::string> own = tokensOfModule(tokens, top);
    for (std::size_t n = 1; n + 1 < own.size(); ++n) {
        if (own[n - 1] != "." && own[n] == "LATENCY" && own[n + 1] == "=") return -1;
    }
    return 1;
}

std::string findTop(const std::vector<std::string>& tokens, const std::string& asked) {
    std::vector<std::string> all;
    std::set<std::string> instantiated;
    for (std::size_t n = 1; n + 2 < tokens.size(); ++n) {
        const std::string &before = tokens[n - 1], &word = tokens[n], &next = tokens[n + 1];
        if (before == "module" || before == "macromodule") {
            all.push_back(word == "automatic" || word == "static" ? next : word);
        } else if (!all.empty() && word != all.back()) {
            const bool named = inVerilogWord(next[0]) && (tokens[n + 2] == "(" || tokens[n + 2] == "[");
            if (named || next == "#" || next == "\\") instantiated.insert(word);
        }
    }
    if (all.empty()) throw Error("the source files hold no module");
    if (!asked.empty()) {
        if (std::count(all.begin(), all.end(), asked) == 0) throw unknownName("top module", asked, all);
        return asked;
    }
    std::set<std::string> unused(all.begin(), all.end());
    std::erase_if(unused, [&](const std::string& name) { return instantiated.contains(name); });
    if (unused.size() == 1) return *unused.begin();
    throw Error("cannot tell the top module among {}: name it with --top",
                joined(unused.empty() ? all : std::vector(unused.begin(), unused.end())));
}

// Bound into the top, it sees that module's LATENCY, and the imported one only if there is none.
constexpr std::string_view latencyProbe = R"(
package pd_defaults; localparam LATENCY = {1}; endpackage
import pd_defaults::*;
module pd_probe #(parameter VALUE = 0);
    if (VALUE == int'(VALUE)) $info("pd_latency=%0d;", int'(VALUE));
endmodule
bind {0} pd_probe #(LATENCY) pd_probe ();
)";

/// Verilator 5.006 has no JSON output, and later ones no XML, so the ports come from the model's header.
ElaboratedTop elaborateWithVerilator(const ElaborationRequest& request) {
    const auto verilator = [&](std::vector<std::string> arguments) {
        arguments.insert(arguments.begin(), {"verilator", "--no-timing", "-Wno-fatal", "-Wno-lint",
                                             "--timescale", "1ns/1ps", "-y", dataFolder() / "rtl"});
        arguments.insert(arguments.begin() + 1, request.files.begin(), request.files.end());
        return askTool(arguments, request.folder);
    };
    const std::vector<std::string> tokens = verilogTokens(verilator({"-E", "-P"}).output);
    ElaboratedTop top{.name = findTop(tokens, request.top)};
    top.parameters = parameterValues(request.parameters, tokens, top.name);

    const ScratchFolder work;
    const fs::path probe = fs::absolute(work / "pd_probe.sv");
    writeFile(probe, request.wantsLatency
                         ? fmt::format(latencyProbe, top.name, defaultLatency(tokens, top.name))
                         : "");
    std::vector<std::string> arguments{probe,      "--cc",  "--top-module", top.name,
                                       "--prefix", "Model", "--Mdir",       probe.parent_path()};
    for (const auto& [name, value] : top.parameters) arguments.push_back(fmt::format("-G{}={}", name, value));
    const Finished made = verilator(arguments);
    top.latency = integerOf(between(made.errors + made.output, ": pd_latency=", ";"));

    const std::string header = readFile(work / "Model.h", maxDumpBytes);
    for (const std::string& line : split(between(header, "// PORTS", "// CELLS"), '\n')) {
        // Such as: VL_IN8(&clk,0,0);
        const std::vector<std::string> declared = verilogTokens(between(line, "&", ";"));
        if (declared.empty()) continue;
        constexpr std::string_view keywordPrefix = "__SYM__";
        const std::string name =
            declared[0].substr(declared[0].starts_with(keywordPrefix) ? keywordPrefix.size() : 0);
        (trimmed(line).starts_with("VL_OUT") ? top.outputs : top.inputs).insert(name);
    }
    return top;
}

/// yosys lists no local parameters, and its -pwires refuses real ones, so this makes them all plain ones.
std::string withoutLocalParameters(std::string text) {
    constexpr std::string_view local = "localparam";
    for (std::size_t at = 0; (at = text.find(local, at)) != std::string::npos; ++at) {
        const bool wholeWord =
            (at == 0 || !inVerilogWord(text[at - 1])) && !inVerilogWord(text[at + local.size()]);
        if (wholeWord) text.replace(at, local.size(), "parameter ");
    }
    return text;
}

ElaboratedTop elaborateWithYosys(const ElaborationRequest& request) {
    const auto yosys = [&](const std::string& script) {
        return askTool({"yosys", "-q", "-l", "pd_yosys.log", "-p", script}, request.folder).output;
    };
    yosys("read_verilog -sv -defer -ppdump " + joined(request.files, "; read_verilog -sv -defer -ppdump "));
    const std::string log = readFile(request.folder / "pd_yosys.log", maxDumpBytes);

    constexpr std::string_view dumpStart = "-- Verilog code after preprocessor --\n";
    std::string preprocessed;
    std::string script;
    for (std::size_t at = 0; (at = log.find(dumpStart, at)) != std::string::npos; ++at) {
        const std::string text(between(std::string_view(log).substr(at), dumpStart, "-- END OF DUMP --"));
        const std::string name = fmt::format("pd_dump_{}.v", at);
        writeFile(request.folder / name, request.wantsLatency ? withoutLocalParameters(text) : text);
        script += fmt::format("read_verilog -sv -defer -nopp {}; ", name);
        preprocessed += text;
    }
    const std::vector<std::string> tokens = verilogTokens(preprocessed);
    ElaboratedTop top{.name = findTop(tokens, request.top)};
    top.parameters = parameterValues(request.parameters, tokens, top.name);
    if (request.wantsLatency) top.latency = defaultLatency(tokens, top.name);

    // An instance can set any parameter, which chparam cannot. The top alone is quicker than the whole
    // hierarchy.
    writeFile(request.folder / "pd_probe.v",
              fmt::format("module pd_probe; {} u (); endmodule\n", withParameters(top.name, top.parameters)));
    const std::string design =
        yosys(fmt::format("{}delete * $abstract\\{} %d; read_verilog -sv pd_probe.v; hierarchy -top "
                          "pd_probe; delete pd_probe; write_rtlil",
                          script, top.name));
    for (const std::string& line : split(between(design, "\nmodule ", "\nend\n"), '\n')) {
        const std::vector<std::string> words = split(trimmed(line), ' ');
        const auto has = [&](const char* word) { return isAmong(word, words); };
        const bool declares = line.starts_with("  parameter ") || line.starts_with("  wire ");
        if (declares && has("\\LATENCY") && request.wantsLatency)
            top.latency = integerOf(words.back());  // a real or a variable has no value here
        if (!line.starts_with("  wire ")) continue;
        if (has("input") || has("inout")) top.inputs.insert(words.back().substr(1));
        if (has("output")) top.outputs.insert(words.back().substr(1));
    }
    return top;
}

}  // namespace

ElaboratedTop elaborate(Elaborator tool, const ElaborationRequest& request) {
    return tool == Elaborator::Verilator ? elaborateWithVerilator(request) : elaborateWithYosys(request);
}

}  // namespace paneldrive
