#include "bench/netlist/netlist_circuit.h"

#include "bench/netlist/netlist_plls.h"
#include "family/place_route.h"
#include "generate/board_top.h"
#include "generate/link_binding.h"
#include "generate/synthesis.h"
#include "spec/pins.h"

namespace paneldrive {
namespace {

/// Turns cells into plain expressions, which Verilator compiles and runs several times faster. Those with a
/// model of ours stay cells.
std::string flatteningScript(const BuildPlan& plan, const std::set<std::string>& own,
                             const Bindings& newNames) {
    std::string script = fmt::format("read_json {}\ncd {}\n", netlistFile, boardTopName);
    for (const auto& [cell, name] : newNames) script += fmt::format("rename {} {}\n", cell, name);
    script += fmt::format("cd\ndelete =* ={} %d\n{}\n", boardTopName, plan.family().cellsToLogic);
    for (const std::string& type : own) script += fmt::format("chtype -map {0} own_{0}\n", type);
    script += fmt::format("hierarchy -top {}\nproc\nflatten -wb\n", boardTopName);
    for (const std::string& type : own) script += fmt::format("chtype -map own_{0} {0}\n", type);
    return script + fmt::format(
                        "cd {}\ndelete t:$specify* t:$specrule\nopt_expr\nsplitnets\nopt_clean -purge\n"
                        "write_verilog -noattr -selected pd_netlist.v\n",
                        boardTopName);
}

/// Binds the netlist's pins to the circuit's ports.
std::string boardInstance(const BuildPlan& plan, BoardCircuit& circuit) {
    const std::map<std::string, std::uint64_t> pins = pinsOfBoardPorts(plan);
    const std::map<std::string, unsigned> leds{{"safe_led", status::safeLed},
                                               {"supply_led", status::supplyLed},
                                               {"link_led", status::linkLed},
                                               {"backlight_led", status::backlightLed}};
    Bindings ports{{plan.referencePort(), bitsText("inputs", drive::reference)}};
    for (const ControlPin& control : plan.preparation.controls) {
        const std::string& key = control.key;
        if (control.kind == ControlPin::Kind::Button) {
            ports.emplace_back(key, buttonText(control));
        } else if (control.kind == ControlPin::Kind::ToPanel) {
            ports.emplace_back(key, bitsText("levels", pins.at(key)));
            circuit.powerPins |= pins.at(key);
        } else {
            ports.emplace_back(key, bitsText("status", leds.at(key)));
            if (control.pin.activeLow) circuit.lowLeds |= leds.at(key);
        }
    }
    for (const Port& port : linkPorts(coreOf(plan))) {
        ports.emplace_back(port.name, bitsText("levels", pins.at(port.name)));
        if (port.name.ends_with("_n")) circuit.pairs |= pin::fromNegatives(pins.at(port.name));
    }
    return instanceText(boardTopName, "board", {}, ports);
}

}  // namespace

BoardCircuit netlistCircuit(const BuildPlan& plan, const Netlist& netlist, const fs::path& folder) {
    BoardCircuit circuit;
    Bindings newNames;
    Bindings hooks = unwiredTies(plan);
    const auto hookUp = [&](const std::string& cell) {  // to the last PLL so far
        const std::string name = newNames.emplace_back(cell, fmt::format("hooked{}", newNames.size())).second;
        hooks.emplace_back("board." + name + ".bench_clock",
                           bitsText("inputs", drive::firstOscillator << (circuit.oscillators.size() - 1)));
        return "board." + name;
    };
    for (const PllRate& rate : findPlls(plan, netlist)) {
        const int number = static_cast<int>(circuit.oscillators.size());
        circuit.oscillators.push_back({number, psPerSecond / rate.hertz / 2});
        const std::string pll = hookUp(rate.cell);
        hooks.emplace_back(pll + ".bench_unlock", bitsText("inputs", drive::unlock));
        hooks.emplace_back(bitsText("status", drive::firstOscillator << number), pll + ".bench_running");
    }
    std::set<std::string> own;
    std::string astray = "1'b0";
    for (const Cell& cell : netlist.cells) {
        if (cell.type == plan.family().gearboxCell) astray += " | " + hookUp(cell.name) + ".bench_astray";
        if (fs::exists(folder / stagedCellFolder / (cell.type + ".v"))) own.insert(cell.type);
    }
    hooks.emplace_back(bitsText("status", status::gearboxAstray), astray);

    writeFile(folder / "pd_flatten.ys", flatteningScript(plan, own, newNames));
    runTool({{"yosys", "-q", "-s", "pd_flatten.ys"}, folder});
    const std::string body = boardInstance(plan, circuit) + assignmentText(hooks);
    circuit.verilog =
        circuitVerilog(body, plan.family(), own) + readFile(folder / "pd_netlist.v", std::size_t{1} << 30);
    return circuit;
}

}  // namespace paneldrive
