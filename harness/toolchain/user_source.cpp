#include "toolchain/user_source.h"

#include <algorithm>
#include <array>

#include "base/claims.h"
#include "base/files.h"
#include "base/lists.h"
#include "base/text.h"
#include "toolchain/verilog_tokens.h"

namespace paneldrive {
namespace {

constexpr std::size_t maxSourceBytes = 64 << 20;
constexpr int maxLatency = 64;
constexpr std::string_view wrapperFile = "pd_user_picture.v";

std::string sourceText(const fs::path& file) { return plainText(readFile(file, maxSourceBytes)); }

/// Copies a source into a folder.
struct Staging {
    fs::path folder;
    /// Each place where a quoted name might lead, and those of them that the source is sure to read.
    std::vector<fs::path> named = {}, read = {};
    bool writesFiles = false;

    /// A file that a source names, such as `$readmemh("rom/font.hex", ...)`, keeps its relative path.
    void stageNamedFiles(const std::string& text, const fs::path& beside) {
        constexpr std::array writers{"$fopen", "$writememh", "$writememb", "$dumpfile", "$system"};
        const std::vector<std::string> tokens = verilogTokens(text);
        for (std::size_t n = 0; n < tokens.size(); ++n) {
            const std::string& token = tokens[n];
            writesFiles = writesFiles || isAmong(token, writers);
            if (token[0] != '"') continue;
            const fs::path name = fs::path(token.substr(1)).lexically_normal();
            std::error_code ignored;
            const fs::path found = fs::is_regular_file(beside / name, ignored) ? beside / name : name;
            if (!fs::is_directory(beside / name, ignored) && !fs::is_directory(name, ignored)) {
                append(named, {beside / name, name});
                if (n >= 2 && (tokens[n - 1] == "include" || tokens[n - 2].starts_with("$readmem")))
                    append(read, {beside / name, name});
            }
            if (!fs::is_regular_file(found, ignored)) continue;
            if (name.is_absolute()) {
                claimInput(name);  // the tools read it in place, but it is an input too
                continue;
            }
            if (*name.begin() == "..") {
                throw Error(
                    "{}: the source names this file outside its own folder: move it beside the source, "
                    "or give its full path",
                    name.string());
            }
            const std::string content = sourceText(found);
            if (fs::exists(folder / name, ignored)) {
                if (sourceText(folder / name) == content + "\n") continue;
                throw Error(
                    "{}: the sources name two different files {}, and the tools can see only one: rename "
                    "this one",
                    found.string(), name.string());
            }
            writeFile(folder / name, content + "\n");  // Verilator drops a last word with no line end
            stageNamedFiles(content, beside);
        }
    }

    std::vector<std::string> stage(const UserSource& source) {
        return stage(source.files, mapped(source.parameters, &ParameterValues::value_type::second));
    }

    /// Returns the new names of the Verilog files. The parameters' `values` may name other files.
    std::vector<std::string> stage(const std::vector<fs::path>& files,
                                   const std::vector<std::string>& values) {
        std::vector<std::string> names;
        for (const fs::path& file : files) {
            std::string name = file.filename().string();
            std::ranges::replace_if(
                name, [](char letter) { return letter == '$' || (!inVerilogWord(letter) && letter != '.'); },
                '_');
            while (name == wrapperFile || isAmong(name, names)) name.insert(0, "_");
            const std::string text = sourceText(file);
            writeFile(folder / name, text + "\n");
            stageNamedFiles(text, file.parent_path());
            for (const std::string& value : values) stageNamedFiles(value, file.parent_path());
            names.push_back(name);
        }
        return names;
    }
};

void checkPorts(const ElaboratedTop& top) {
    constexpr std::string_view contract =
        "a picture has the inputs clk, rst, i_x[11:0], i_y[11:0] and i_frame[7:0], perhaps i_keys[7:0], and "
        "the output o_rgb[23:0]";
    std::set<std::string> undriven = top.inputs;
    undriven.erase("i_keys");
    for (const char* port : {"clk", "rst", "i_x", "i_y", "i_frame"}) {
        if (undriven.erase(port) == 0) throw Error("module {} has no input {}: {}", top.name, port, contract);
    }
    if (!top.outputs.contains("o_rgb")) throw Error("module {} has no output o_rgb: {}", top.name, contract);
    if (undriven.empty()) return;
    throw Error("module {}: nothing drives its input{} {}. Tie {} in a module around it: {}", top.name,
                undriven.size() > 1 ? "s" : "", joined({undriven.begin(), undriven.end()}),
                undriven.size() > 1 ? "them" : "it", contract);
}

/// A simulation must speak for the bitstream, but each tool defines macros of its own.
void checkVerilatorAgrees(const ElaboratedTop& built, const ElaborationRequest& request) {
    ElaboratedTop simulated;
    try {
        simulated = elaborate(Elaborator::Verilator, request);
    } catch (const Error&) {
        return;  // without Verilator, or with a vendor's cells, there is no simulation to differ from
    }
    if (simulated.name == built.name && simulated.latency == built.latency) return;
    const auto reading = [&](const ElaboratedTop& top) {
        return top.name +
               (request.wantsLatency && top.latency ? fmt::format(" with LATENCY {}", *top.latency) : "");
    };
    throw Error(
        "the source's top is {} for yosys, but {} for Verilator, so sim would not show this build. Look for "
        "`ifdef SYNTHESIS, YOSYS or VERILATOR, or give {}",
        reading(built), reading(simulated), simulated.name == built.name ? "--latency" : "--top");
}

}  // namespace

UserSource findUserSource(const std::vector<std::string>& files, const std::string& top, int latency,
                          Elaborator tool, const SourceParameters& parameters) {
    if (latency > maxLatency) throw Error("a latency of {} is over the limit, {}", latency, maxLatency);
    UserSource source;
    for (const std::string& file : files) source.files.push_back(fs::absolute(file));
    // yosys opens a file that a parameter names as it elaborates, before the values have been checked.
    const auto values = mapped(parameters.assignments, [](const std::string& assignment) {
        const std::string value(trimmed(std::string_view(assignment).substr(assignment.find('=') + 1)));
        return value.starts_with('"') ? value : '"' + value + '"';
    });
    const ScratchFolder folder;
    const ElaborationRequest request{folder.path(), Staging{folder.path()}.stage(source.files, values), top,
                                     latency < 0, parameters};
    const ElaboratedTop found = elaborate(tool, request);
    checkPorts(found);
    source.top = found.name;
    source.takesKeys = found.inputs.contains("i_keys");
    source.parameters = found.parameters;
    source.latency = latency >= 0 ? latency : found.latency.value_or(-1);
    if (source.latency < 0 || source.latency > maxLatency) {
        throw Error(
            "module {}: LATENCY must be an integer from 0 to {}, outside any generate block. Change it, or "
            "give --latency",
            found.name, maxLatency);
    }
    if (tool == Elaborator::Yosys) checkVerilatorAgrees(found, request);
    return source;
}

std::vector<fs::path> filesOf(const UserSource& source) {
    const ScratchFolder folder;
    Staging staging{folder.path()};
    try {
        (void)staging.stage(source);
    } catch (const Error&) {  // NOLINT(bugprone-empty-catch): a compile will say what is wrong
    }
    std::vector<fs::path> files = source.files;
    append(files, staging.writesFiles ? staging.read : staging.named);
    return files;
}

std::string userSourceWrapper(const UserSource& source, int pixels) {
    const auto instance = [&](int pixel) {
        return fmt::format(
            "    {0} u_pixel{1} (.clk(clk), .rst(rst), .i_x(i_x | 12'd{1}), .i_y(i_y), "
            ".i_frame(i_frame), {2}.o_rgb(o_rgb{1}));\n",
            withParameters(source.top, source.parameters), pixel,
            source.takesKeys ? ".i_keys(i_keys), " : "");
    };
    return "module pd_user_picture (\n"
           "    input  wire        clk, rst,\n"
           "    input  wire [11:0] i_x, i_y,\n"
           "    input  wire [7:0]  i_frame, i_keys,\n"
           "    output wire [23:0] o_rgb0, o_rgb1\n"
           ");\n" +
           instance(0) + (pixels == 2 ? instance(1) : "    assign o_rgb1 = 24'd0;\n") + "endmodule\n";
}

std::vector<std::string> stageUserSource(const UserSource& source, int pixels, const fs::path& folder) {
    std::vector<std::string> names = Staging{folder}.stage(source);
    names.emplace_back(wrapperFile);
    writeFile(folder / names.back(), userSourceWrapper(source, pixels));
    return names;
}

}  // namespace paneldrive
