#include "netlist/netlist_model.h"

#include <set>

#include "base/files.h"
#include "base/paths.h"
#include "base/text.h"
#include "flow/board_top.h"
#include "flow/tools.h"
#include "spec/pins.h"

namespace paneldrive {
namespace {

constexpr std::size_t maxPlls = 2;

constexpr std::string_view adapter = R"(
#include <cstring>
struct Instance {
    VerilatedContext context;
    Model model{&context};
};
PD_EXPORT void* create() { return new Instance; }
PD_EXPORT void destroy(void* instance) { delete static_cast<Instance*>(instance); }
PD_EXPORT void evaluate(void* instance, unsigned inputs, void* outputs) {
    Model& model = static_cast<Instance*>(instance)->model;
    model.clk_ref = inputs & 1;
    model.pll0_clock = inputs >> 1 & 1;
    model.pll1_clock = inputs >> 2 & 1;
    model.unlock = inputs >> 3 & 1;
    model.pattern_down = inputs >> 4 & 1;
    model.power_down = inputs >> 5 & 1;
    model.eval();
    const std::uint64_t values[]{model.levels, model.unknown, model.status};
    std::memcpy(outputs, values, sizeof values);
}
)";

/// The cells that sim/ models. All others take yosys's own model.
bool hasOwnModel(const std::string& type) {
    static const std::set<std::string> types{"EHXPLLL", "ECLKSYNCB", "CLKDIVF",    "ODDR71B",       "ODDRX1F",
                                             "OBZ",     "DP16KD",    "MULT18X18D", "SB_PLL40_CORE", "SB_IO"};
    return types.contains(type);
}

/// Turns cells into plain expressions, which Verilator compiles and runs several times faster.
std::string flatteningScript(const BuildPlan& plan, const Netlist& netlist,
                             const std::vector<Oscillator>& plls) {
    std::string script = fmt::format("read_json {}\ncd {}\n", netlistFile, boardTopName);
    for (std::size_t n = 0; n < plls.size(); ++n) script += fmt::format("rename {} pll{}\n", plls[n].cell, n);
    int gearboxes = 0;
    for (const Cell& cell : netlist.cells) {
        if (cell.type == "ODDR71B") script += fmt::format("rename {} gearbox{}\n", cell.name, gearboxes++);
    }
    script += fmt::format("cd\ndelete =* ={} %d\n", boardTopName);
    script += fmt::format("read_verilog -defer -overwrite -DNO_ICE40_DEFAULT_ASSIGNMENTS +/{}/cells_sim.v\n",
                          nameOf(plan.family()));
    std::set<std::string> own;
    for (const Cell& cell : netlist.cells) {
        if (hasOwnModel(cell.type)) own.insert(cell.type);
    }
    for (const std::string& type : own) script += fmt::format("chtype -map {0} own_{0}\n", type);
    script += fmt::format("techmap -map pd_luts.v\nhierarchy -top {}\nproc\nflatten -wb\n", boardTopName);
    for (const std::string& type : own) script += fmt::format("chtype -map own_{0} {0}\n", type);
    return script + fmt::format(
                        "cd {}\ndelete t:$specify* t:$specrule\nopt_expr\nsplitnets\nopt_clean -purge\n"
                        "write_verilog -noattr -selected pd_netlist.v\n",
                        boardTopName);
}

// yosys's own models of a LUT are trees of choices; a shift has no branch to mispredict.
constexpr std::string_view lutModels = R"(
module LUT4 #(parameter [15:0] INIT = 0) (input A, B, C, D, output Z);
    \$lut #(.WIDTH(4), .LUT(INIT)) _TECHMAP_REPLACE_ (.A({D, C, B, A}), .Y(Z));
endmodule
module SB_LUT4 #(parameter [15:0] LUT_INIT = 0) (input I0, I1, I2, I3, output O);
    \$lut #(.WIDTH(4), .LUT(LUT_INIT)) _TECHMAP_REPLACE_ (.A({I3, I2, I1, I0}), .Y(O));
endmodule
)";

/// `wires` laid out as in a PinSample.
std::string lvdsSample(const Link& link, const std::string& suffix) {
    std::string terms = fmt::format("64'(lvds_clk{}) << {}", suffix, pin::clockBit);
    for (int lane = 0; lane < link.dataPins(); ++lane)
        terms += fmt::format(" | 64'(lvds_data{}[{}]) << {}", suffix, lane, link.placeOfLane(lane));
    return terms;
}

std::string pinAssignments(const BuildPlan& plan) {
    const Link& link = plan.panel().link;
    const auto at = [](const char* wire, std::uint64_t mask) {
        return fmt::format(" | {{64{{{}}}}} & 64'h{:x}", wire, mask);
    };
    std::string levels = lvdsSample(link, "");
    std::string unknown = "0";
    if (link.isParallel()) {
        levels = "64'(ttl_data)" + at("ttl_clk", pin::clock) + at("ttl_de", pin::de);
        if (!link.deOnly) levels += at("ttl_hs", pin::hs) + at("ttl_vs", pin::vs);
    } else if (plan.family() == Family::Ice40) {
        // A pair says nothing unless its wires differ, or every wire of the link is off.
        std::uint64_t pairs = pin::clock | (link.channels == 2 ? pin::clock2 : 0);
        for (int lane = 0; lane < link.dataPins(); ++lane) pairs |= 1ULL << link.placeOfLane(lane);
        unknown =
            fmt::format("|{{lvds_clk, lvds_clk_n, lvds_data, lvds_data_n}} ? ~(({}) ^ ({})) & 64'h{:x} : 0",
                        levels, lvdsSample(link, "_n"), pairs);
    }
    levels +=
        at("panel_vcc_en", pin::supply) + at("backlight_en", pin::backlight) + at("backlight_pwm", pin::pwm);
    return fmt::format("    assign unknown = {};\n    assign levels = ({}) & ~unknown;\n", unknown, levels);
}

/// Joins the netlist's pins, and the hooks in the models of its cells, to ports that never change.
std::string benchTop(const BuildPlan& plan, const Netlist& netlist, std::size_t plls) {
    std::string body;
    Bindings ports{{"clk_ref", "clk_ref"}};
    for (const auto& [key, kind, pin] : plan.board.controls) {
        const char* sense = pin.activeLow ? "!" : "";
        body += fmt::format("    wire {};\n", key);
        if (kind == ControlPin::Kind::Button)
            body += fmt::format("    assign {} = {}{}_down;\n", key, sense, key.substr(0, key.find('_')));
        if (kind == ControlPin::Kind::Led) body += fmt::format("    wire {0}_lit = {1}{0};\n", key, sense);
        ports.emplace_back(key, key);
    }
    for (const Port& port : linkPorts(plan.core)) {
        body += fmt::format("    wire [{}:0] {};\n", std::max(port.width, 1) - 1, port.name);
        ports.emplace_back(port.name, port.name);
    }
    body += instanceText(boardTopName, "board", {}, ports) + pinAssignments(plan);

    for (std::size_t n = 0; n < plls; ++n) {
        body += fmt::format(
            "    assign board.pll{0}.bench_clock = pll{0}_clock;\n"
            "    assign board.pll{0}.bench_unlock = unlock;\n",
            n);
    }
    int gearboxes = 0;
    for (const Cell& cell : netlist.cells) {
        if (cell.type == "ODDR71B")
            body += fmt::format("    assign board.gearbox{}.bench_clock = pll0_clock;\n", gearboxes++);
    }
    body += fmt::format(
        "    assign status = {{lamp_led_lit, link_led_lit, supply_led_lit, safe_led_lit, {}, "
        "board.pll0.bench_running, 1'b0}};\n",
        plls == maxPlls ? "board.pll1.bench_running" : "1'b0");

    std::vector<Port> own;
    for (const char* name : {"clk_ref", "pll0_clock", "pll1_clock", "unlock", "pattern_down", "power_down"})
        own.push_back({Port::Direction::In, name});
    for (const auto& [name, width] : {std::pair{"levels", 64}, {"unknown", 64}, {"status", 7}})
        own.push_back({Port::Direction::Out, name, width});
    return moduleText({}, "pd_bench_top", {}, own, body);
}

ModelRecipe recipeFor(const BuildPlan& plan, const Netlist& netlist, const std::vector<Oscillator>& plls,
                      const fs::path& folder) {
    if (plls.empty() || plls.size() > maxPlls)
        throw Error("the netlist has {} PLLs, not 1 or 2", plls.size());
    writeFile(folder / "pd_luts.v", lutModels);
    writeFile(folder / "pd_flatten.ys", flatteningScript(plan, netlist, plls));
    runTool({{"yosys", "-q", "-s", "pd_flatten.ys"}, folder});
    writeFile(folder / "pd_bench_top.v", benchTop(plan, netlist, plls.size()));
    return {.folder = folder,
            .top = "pd_bench_top",
            .arguments = {"pd_bench_top.v", "pd_netlist.v", "-y",
                          dataFolder() / "sim/cells" / nameOf(plan.family()), "-Wno-lint", "-Wno-style",
                          "--x-assign", "0", "--x-initial", "0"},
            .adapter = std::string(adapter)};
}

}  // namespace

NetlistModel::NetlistModel(const BuildPlan& plan, const Netlist& netlist, const fs::path& folder)
    : oscillators_(findOscillators(netlist, plan.board.clockHz)),
      library_(recipeFor(plan, netlist, oscillators_, folder)),
      evaluate_(library_.symbol<void(void*, unsigned, void*)>("evaluate")),
      destroy_(library_.symbol<void(void*)>("destroy")),
      instance_(library_.symbol<void*()>("create")()) {}

NetlistModel::~NetlistModel() { destroy_(instance_); }

}  // namespace paneldrive
