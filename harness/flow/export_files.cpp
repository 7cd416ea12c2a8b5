#include "flow/export_files.h"

#include <algorithm>

#include "base/error.h"
#include "base/text.h"
#include "flow/constraints.h"

namespace paneldrive {
namespace {

void requireModuleName(const std::string& name) {
    // The reserved words that someone might try for a name.
    constexpr std::string_view reserved =
        " bind bit byte cell checker class config default design input instance interface library logic "
        "module "
        "output package primitive program reg table wire ";
    const auto inName = [](unsigned char letter) { return std::isalnum(letter) != 0 || letter == '_'; };
    if (name.empty() || name.size() > 100 || std::isalpha(static_cast<unsigned char>(name[0])) == 0 ||
        !std::all_of(name.begin(), name.end(), inName)) {
        throw Error("--name is '{}', but a module's name is a letter, then letters, digits and underscores",
                    oneLine(name));
    }
    if (lowerCase(name).starts_with("pd_") || reserved.find(" " + name + " ") != std::string_view::npos)
        throw Error("--name is '{}', which is reserved, as are Verilog's keywords and all that starts pd_",
                    name);
}

/// The name is plain; the panel's own text stays out of the YAML.
std::string coreFile(const Display& display, const std::vector<TextFile>& verilog) {
    const Mode& mode = display.panel.mode;
    std::string text = fmt::format(
        "CAPI=2:\nname: \"::{}:0\"\ndescription: \"paneldrive, set up for a {}x{} {} panel\"\n\n"
        "filesets:\n  rtl:\n    file_type: verilogSource-2005\n    files:\n",
        display.name, mode.hactive, mode.vactive, nameOf(display.panel.link.mapping));
    for (const TextFile& file : verilog) text += fmt::format("      - {}\n", file.name);
    // The tools take one constraint file, so the clocks' lines are for the user to merge into theirs.
    text += fmt::format("\ntargets:\n  default:\n    filesets: [rtl]\n    toplevel: \"{}\"\n", display.name);
    if (display.phy) return text;
    return text +
           fmt::format(
               "  lint:\n    filesets: [rtl]\n    toplevel: \"{}\"\n    default_tool: verilator\n"
               "    tools:\n      verilator:\n        mode: lint-only\n        verilator_options: [-Wall]\n",
               display.name);
}

}  // namespace

std::vector<TextFile> exportFiles(const Display& display) {
    requireModuleName(display.name);
    const std::string top = displayVerilog(display);
    std::vector<TextFile> files = rtlFilesFor(top);
    files.push_back({display.name + ".v", top});

    std::string list;
    for (const TextFile& file : files) list += file.name + "\n";
    files.push_back({display.name + ".core", coreFile(display, files)});
    files.push_back({display.name + ".f", list});
    if (display.phy) {
        files.push_back({fmt::format("{}.{}", display.name, constraintExtension(*display.phy)),
                         "# Add these to your own constraints. They name the nets of your top "
                         "module that join these ports.\n" +
                             clockConstraints(display)});
    }
    return files;
}

}  // namespace paneldrive
