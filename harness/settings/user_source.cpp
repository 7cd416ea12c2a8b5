#include "settings/user_source.h"

#include <algorithm>
#include <cctype>
#include <charconv>
#include <map>
#include <set>

#include "base/files.h"
#include "base/text.h"

namespace paneldrive {
namespace {

constexpr std::size_t maxSourceBytes = 64 << 20;
constexpr int maxLatency = 64;
constexpr std::string_view wrapperFile = "pd_user_picture.v";

bool inWord(unsigned char letter) { return std::isalnum(letter) != 0 || letter == '_' || letter == '$'; }

/// Words, strings (with their opening quote) and single marks; no comments.
std::vector<std::string> tokensOf(std::string_view text) {
    std::vector<std::string> tokens;
    for (std::size_t at = 0, end = 0; at < text.size(); at = end) {
        const auto past = [&](std::string_view mark, std::size_t from) {
            return std::min(text.find(mark, from), text.size()) + mark.size();
        };
        end = at + 1;
        if (text.substr(at, 2) == "//") {
            end = past("\n", at);
        } else if (text.substr(at, 2) == "/*") {
            end = past("*/", at + 2);
        } else if (text[at] == '"') {
            while (end < text.size() && text[end] != '"') end += text[end] == '\\' ? 2 : 1;
            tokens.emplace_back(text.substr(at, end++ - at));
        } else if (std::isspace(static_cast<unsigned char>(text[at])) == 0) {
            while (inWord(text[at]) && end < text.size() && inWord(text[end])) ++end;
            tokens.emplace_back(text.substr(at, end - at));
        }
    }
    return tokens;
}

std::string sourceText(const fs::path& file) { return plainText(readFile(file, maxSourceBytes)); }

using Modules = std::map<std::string, std::vector<std::string>>;

Modules modulesIn(const std::vector<fs::path>& files) {
    Modules modules;
    for (const fs::path& file : files) {
        const std::vector<std::string> tokens = tokensOf(sourceText(file));
        for (auto at = tokens.begin(); (at = std::find(at, tokens.end(), "module")) != tokens.end();) {
            if (++at == tokens.end()) break;
            modules[*at] = {at + 1, std::find(at + 1, tokens.end(), "endmodule")};
        }
    }
    return modules;
}

std::string findTop(const Modules& modules, const std::string& asked) {
    std::vector<std::string> all;
    std::vector<std::string> unused;
    for (const auto& [name, body] : modules) {
        all.push_back(name);
        const auto uses = [&name = name](const auto& other) {
            return other.first != name && std::count(other.second.begin(), other.second.end(), name) != 0;
        };
        if (std::none_of(modules.begin(), modules.end(), uses)) unused.push_back(name);
    }
    if (all.empty()) throw Error("the source files hold no module");
    if (!asked.empty() && !modules.contains(asked)) throw unknownName("top module", asked, all);
    if (!asked.empty()) return asked;
    if (unused.size() == 1) return unused[0];
    throw Error("cannot tell the top module among {}: name it with --top",
                joined(unused.empty() ? all : unused));
}

int declaredLatency(const std::vector<std::string>& body, const std::string& top) {
    const auto name = std::find(body.begin(), body.end(), "LATENCY");
    if (body.end() - name < 4 || name[1] != "=") return 1;
    int latency = 0;
    const char* end = name[2].data() + name[2].size();
    const auto [stop, error] = std::from_chars(name[2].data(), end, latency);
    if (stop != end || error != std::errc{} || name[3].find_first_of(";,)") != 0) {
        throw Error("{}: LATENCY is not a plain number: give it with --latency", top);
    }
    return latency;
}

/// A file that a source names, such as `$readmemh("rom/font.hex", ...)`, keeps its relative path.
void stageNamedFiles(const std::string& text, const fs::path& beside, const fs::path& folder) {
    for (const std::string& token : tokensOf(text)) {
        if (token[0] != '"') continue;
        const fs::path name = fs::path(token.substr(1)).lexically_normal();
        std::error_code ignored;
        if (name.empty() || name.is_absolute()) continue;
        const fs::path found = fs::is_regular_file(beside / name, ignored) ? beside / name : name;
        if (!fs::is_regular_file(found, ignored)) continue;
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
                "{}: the sources name two different files {}, and the tools can see only one: rename this "
                "one",
                found.string(), name.string());
        }
        writeFile(folder / name, content + "\n");  // Verilator drops a last word with no line end
        stageNamedFiles(content, beside, folder);
    }
}

std::string wrapper(const UserSource& source, int pixels) {
    const auto instance = [&](int pixel) {
        return fmt::format(
            "    {0} u_pixel{1} (.clk(clk), .rst(rst), .i_x(i_x | 12'd{1}), .i_y(i_y), "
            ".i_frame(i_frame), .o_rgb(o_rgb{1}));\n",
            source.top, pixel);
    };
    return "module pd_user_picture (\n"
           "    input  wire        clk, rst,\n"
           "    input  wire [11:0] i_x, i_y,\n"
           "    input  wire [7:0]  i_frame,\n"
           "    output wire [23:0] o_rgb0, o_rgb1\n"
           ");\n" +
           instance(0) + (pixels == 2 ? instance(1) : "    assign o_rgb1 = 24'd0;\n") + "endmodule\n";
}

}  // namespace

UserSource findUserSource(const std::vector<std::string>& files, const std::string& top, int latency) {
    UserSource source;
    for (const std::string& file : files) source.files.push_back(fs::absolute(file));
    const Modules modules = modulesIn(source.files);
    source.top = findTop(modules, top);
    const std::vector<std::string>& body = modules.at(source.top);
    for (const char* port : {"clk", "rst", "i_x", "i_y", "i_frame", "o_rgb"}) {
        if (std::count(body.begin(), body.end(), port) != 0) continue;
        throw Error(
            "module {} has no port {}: a picture has the inputs clk, rst, i_x[11:0], i_y[11:0] and "
            "i_frame[7:0], and the output o_rgb[23:0]",
            source.top, port);
    }
    source.latency = latency >= 0 ? latency : declaredLatency(body, source.top);
    if (source.latency > maxLatency)
        throw Error("a latency of {} is over the limit, {}", source.latency, maxLatency);
    return source;
}

std::vector<std::string> stageUserSource(const UserSource& source, int pixels, const fs::path& folder) {
    std::vector<std::string> names;
    for (const fs::path& file : source.files) {
        std::string name = file.filename().string();
        std::replace_if(
            name.begin(), name.end(),
            [](char letter) { return letter == '$' || (!inWord(letter) && letter != '.'); }, '_');
        while (name == wrapperFile || std::count(names.begin(), names.end(), name) != 0) name.insert(0, "_");
        const std::string text = sourceText(file);
        writeFile(folder / name, text + "\n");
        stageNamedFiles(text, file.parent_path(), folder);
        names.push_back(name);
    }
    names.emplace_back(wrapperFile);
    writeFile(folder / names.back(), wrapper(source, pixels));
    return names;
}

}  // namespace paneldrive
