#include "generate/synthesis.h"

#include <fmt/core.h>

#include "base/lists.h"
#include "base/paths.h"
#include "family/place_route.h"
#include "generate/board_top.h"
#include "generate/rtl_files.h"

namespace paneldrive {

constexpr const char* scriptFile = "pd_synthesis.ys";

void stageSources(const BuildPlan& plan, const fs::path& folder) {
    const CoreTop core = coreOf(plan);
    const std::vector<TextFile> tops{{boardTopName + ".v", boardTopVerilog(plan)},
                                     {core.name + ".v", coreTopVerilog(core)}};
    // A user's source may bring its own copy of pd_pattern.
    std::vector<TextFile> files = rtlFilesFor(tops[0].text + tops[1].text, plan.source ? "pd_pattern" : "");
    append(files, tops);

    std::string script;
    if (plan.source) {
        // As SystemVerilog, which is how Verilator reads them for `sim`.
        for (const std::string& name : stageUserSource(*plan.source, plan.panel.link.channels, folder))
            script += fmt::format("read_verilog -sv -defer {}\n", name);
    }
    for (const TextFile& file : files) {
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
