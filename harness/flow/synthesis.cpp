#include "flow/synthesis.h"

#include <nlohmann/json.hpp>

#include "base/error.h"
#include "base/files.h"
#include "flow/board_top.h"
#include "flow/rtl_files.h"
#include "flow/tools.h"

namespace paneldrive {
namespace {

constexpr std::string_view scriptFile = "pd_synthesis.ys";
constexpr std::size_t maxNetlistBytes = std::size_t{1} << 30;

Cell readCell(const std::string& name, const nlohmann::json& json) {
    Cell cell{.name = name, .type = json.at("type")};
    for (const auto& [key, value] : json.at("parameters").items()) {
        const std::string bits = value.is_string() ? value.get<std::string>() : "";
        const bool small = !bits.empty() && bits.size() - std::min(bits.find('1'), bits.size()) < 31;
        if (small && bits.find_first_not_of("01") == std::string::npos)
            cell.parameters[key] = std::stoi(bits, nullptr, 2);
    }
    for (const auto& [port, bits] : json.at("connections").items()) {
        if (bits.size() == 1 && bits[0].is_number()) cell.nets[port] = bits[0];
    }
    return cell;
}

}  // namespace

void stageSources(const BuildPlan& plan, const fs::path& folder) {
    const std::string top = boardTopVerilog(plan);
    const std::string core = coreTopVerilog(plan.core);
    std::vector<TextFile> files = rtlFilesFor(top + core);
    files.push_back({fmt::format("{}.v", boardTopName), top});
    files.push_back({plan.core.name + ".v", core});

    std::string script;
    if (plan.source) {
        // As SystemVerilog, which is how Verilator reads them for `sim`.
        for (const std::string& name : stageUserSource(*plan.source, plan.panel().link.channels, folder))
            script += fmt::format("read_verilog -sv -defer {}\n", name);
    }
    for (const TextFile& file : files) {
        writeFile(folder / stagedRtlFolder / file.name, file.text);
        script += fmt::format("read_verilog -defer {}/{}\n", stagedRtlFolder, file.name);
    }
    // Wide multiplexers double an ECP5's LUTs here, and gain no speed.
    script += fmt::format("synth_{} -top {}\n", plan.family() == Family::Ecp5 ? "ecp5 -nowidelut" : "ice40",
                          boardTopName);
    // A newer yosys leaves a cell for each flattened module, which an older nextpnr tries to place.
    writeFile(folder / scriptFile, script + fmt::format("delete t:$scopeinfo\nwrite_json {}\n", netlistFile));
}

Netlist synthesise(const fs::path& folder) {
    Netlist netlist{.log = runTool({{"yosys", "-q", "-s", std::string(scriptFile)}, folder})};
    const auto json = nlohmann::json::parse(readFile(folder / netlistFile, maxNetlistBytes));
    const nlohmann::json& top = json.at("modules").at(std::string(boardTopName));
    netlist.referenceNet = top.at("ports").at("clk_ref").at("bits").at(0);
    for (const auto& [name, cell] : top.at("cells").items()) {
        const std::string& type = netlist.cells.emplace_back(readCell(name, cell)).type;
        netlist.luts += type == "CCU2C" ? 2 : type == "LUT4" || type == "SB_LUT4" ? 1 : 0;
        netlist.ffs += type == "TRELLIS_FF" || type.starts_with("SB_DFF") ? 1 : 0;
    }
    return netlist;
}

}  // namespace paneldrive
