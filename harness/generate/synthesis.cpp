#include "generate/synthesis.h"

#include <fmt/core.h>

#include "base/lists.h"
#include "base/paths.h"
#include "base/text.h"
#include "family/place_route.h"
#include "generate/board_top.h"
#include "generate/rtl_files.h"

namespace paneldrive {

namespace {

constexpr const char* scriptFile = "pd_synthesis.ys";

/// The board's top comes last. The module `unused` is left out.
std::vector<TextFile> ownVerilog(const BuildPlan& plan, const std::string& unused = "") {
    const CoreTop core = coreOf(plan);
    const std::vector<TextFile> tops{{core.name + ".v", coreTopVerilog(core)},
                                     {boardTopName + ".v", boardTopVerilog(plan)}};
    std::vector<TextFile> files = rtlFilesFor(tops[0].text + tops[1].text, unused);
    append(files, tops);
    return files;
}

}  // namespace

std::vector<TextFile> designFiles(const BuildPlan& plan) {
    std::vector<TextFile> verilog = ownVerilog(plan);
    std::vector<TextFile> files{{plan.stem() + "-top.v", verilog.back().text}};
    verilog.pop_back();
    if (plan.source) verilog.push_back({"", userSourceWrapper(*plan.source, plan.panel.link.channels)});
    files.push_back({plan.stem() + "-core.v", joined(mapped(verilog, &TextFile::text), "\n")});
    for (const TextFile& file : plan.family().constraints(plan.design()))
        files.push_back({plan.stem() + fs::path(file.name).extension().string(), file.text});
    return files;
}

void stageSources(const BuildPlan& plan, const fs::path& folder) {
    std::string script;
    if (plan.source) {
        // As SystemVerilog, which is how Verilator reads them for `sim`.
        for (const std::string& name : stageUserSource(*plan.source, plan.panel.link.channels, folder))
            script += fmt::format("read_verilog -sv -defer {}\n", name);
    }
    // A user's source may bring its own copy of pd_pattern.
    for (const TextFile& file : ownVerilog(plan, plan.source ? "pd_pattern" : "")) {
        writeFile(folder / stagedRtlFolder / file.name, file.text);
        script += fmt::format("read_verilog -defer {}/{}\n", stagedRtlFolder, file.name);
    }
    for (const fs::path& model : fs::directory_iterator(dataFolder() / "sim/cells" / plan.family().name))
        writeFile(folder / stagedCellFolder / model.filename(), readFile(model));
    script += fmt::format("{} -top {}\n", plan.family().synthesis, boardTopName);
    // A newer yosys leaves a cell for each flattened module, which an older nextpnr tries to place.
    writeFile(folder / scriptFile, script + fmt::format("delete t:$scopeinfo\nwrite_json {}\n", netlistFile));
}

Netlist synthesise(const fs::path& folder) {
    const std::string log = runTool({{"yosys", "-q", "-s", scriptFile}, folder});
    Netlist netlist = readNetlist(folder / netlistFile, boardTopName);
    netlist.log = log;
    return netlist;
}

}  // namespace paneldrive
