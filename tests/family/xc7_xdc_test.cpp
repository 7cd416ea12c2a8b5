// The 7 series' XDC and the plain SDC, checked against the crossings that yosys finds in an export.
// No vendor's tool is run.
#include <nlohmann/json.hpp>
#include <set>

#include "base/lists.h"
#include "base/text.h"
#include "support/catch.h"
#include "support/program.h"

namespace paneldrive::test {
namespace {

/// The registers of a flattened export, as design.tcl for xc7_xdc.tcl. A register is named as Vivado does.
class RegisterPaths {
public:
    explicit RegisterPaths(const nlohmann::json& module) : module_(&module) {
        for (const auto& [name, cell] : module.at("cells").items()) {
            for (const auto& [port, bits] : cell.at("connections").items()) {
                if (cell.at("port_directions").at(port) != "output") continue;
                for (const nlohmann::json& bit : bits) drivers_[bit.dump()] = name;
            }
        }
    }

    /// Adds each pair of clocks that a path joins to `crossed`, as SDC names them.
    [[nodiscard]] std::string tcl(const std::string& place, std::set<std::string>& crossed) const {
        std::string text = "array set period {clk_ref 10.0 clk_link 15.0 clk_stream 8.0 clk_bus 9.0}\n";
        for (const auto& [name, cell] : module_->at("cells").items()) {
            const std::string clock = clockOf(cell);
            if (clock.empty()) continue;
            const auto pin = [&](const std::string& of, const char* leaf) {
                return place + replacedAll(of, ".", "/") + "/" + leaf;
            };
            text += fmt::format("set clock_of({}) {}\n", pin(name, "C"), clock);
            for (const auto& [port, leaf] : {std::pair{"D", "D"}, {"ARST", "CLR"}, {"WR_DATA", "DI"}}) {
                if (!cell.at("connections").contains(port)) continue;
                text += fmt::format("set clock_of({}) {}\n", pin(name, leaf), clock);
                std::set<std::string> cone;
                gather(cell.at("connections").at(port), cone);
                for (const std::string& from : cone) {
                    const std::string other = clockOf(module_->at("cells").at(from));
                    if (other.empty()) continue;
                    text += fmt::format("lappend paths {{{} {} {}}}\n", pin(from, "C"), pin(name, leaf),
                                        other != clock);
                    if (other != clock)
                        crossed.insert(
                            fmt::format("-from [get_clocks {{{}}}] -to [get_clocks {{{}}}]", other, clock));
                }
            }
        }
        return replacedAll(replacedAll(text, "[", "_"), "]", "_");
    }

private:
    /// Empty for a cell that holds nothing.
    [[nodiscard]] std::string clockOf(const nlohmann::json& cell) const {
        const nlohmann::json& ports = cell.at("connections");
        const char* port = ports.contains("WR_CLK") ? "WR_CLK" : "CLK";
        if (!ports.contains(port) || ports.contains("CLKDIV")) return "";
        for (const auto& [name, clock] : module_->at("ports").items()) {
            if (clock.at("bits") == ports.at(port)) return name;
        }
        throw std::runtime_error("a register's clock is not one of the top's");
    }

    /// The cells that feed `bits`, back to the nearest registers. No path leads through an MMCM.
    void gather(const nlohmann::json& bits, std::set<std::string>& cone) const {
        for (const nlohmann::json& bit : bits) {
            const auto driver = drivers_.find(bit.dump());
            if (driver == drivers_.end() || !cone.insert(driver->second).second) continue;
            const nlohmann::json& cell = module_->at("cells").at(driver->second);
            if (!clockOf(cell).empty() || cell.at("type") == "MMCME2_BASE") continue;
            for (const auto& [port, inputs] : cell.at("connections").items()) {
                if (cell.at("port_directions").at(port) == "input") gather(inputs, cone);
            }
        }
    }

    const nlohmann::json* module_;
    std::map<std::string, std::string> drivers_;
};

class XdcBench {
public:
    /// `place` is the export's instance in the user's design.
    XdcBench(std::vector<std::string> options, const std::string& place) {
        options.insert(options.begin(), "export");
        options.insert(options.end(),
                       {"--phy", "xc7", "--ref-clock", "100", "--name", "lcd", "-o", folder_.path()});
        REQUIRE(paneldrive(options).status == 0);
        xdc = readFile(folder_ / "lcd.xdc");
        const std::string script = fmt::format(
            "read_verilog -lib {}/*.v; read_verilog -defer *.v; hierarchy -top lcd; proc; opt_clean; "
            "rename -wire -suffix _reg t:*dff; flatten; opt_clean; memory_collect; write_json",
            (sourceFolder() / "sim/cells/xc7").string());
        const auto design =
            nlohmann::json::parse(succeed({{"yosys", "-q", "-p", script}, folder_.path()}).output);
        writeFile(folder_ / "design.tcl", RegisterPaths(design.at("modules").at("lcd")).tcl(place, crossed));
    }

    /// yosys has a Tcl interpreter.
    [[nodiscard]] std::string report(const std::string& text) const {
        writeFile(folder_ / "top.xdc", text);
        const Finished finished =
            run({{"yosys", "-q", "-c", sourceFolder() / "tests/family/xc7_xdc.tcl"}, folder_.path()});
        return finished.output + (finished.status == 0 ? "" : "failed: " + finished.errors);
    }

    std::string xdc;
    std::set<std::string> crossed;

private:
    ScratchFolder folder_;
};

}  // namespace

TEST_CASE("The XDC covers every crossing of a stream's export, and bounds the Gray counts") {
    const XdcBench bench({"n150p5-l04", "--input", "axis", "--bus", "wishbone"}, "soc/u_lcd/");
    const std::string report = bench.report(bench.xdc);
    INFO(report);
    CHECK_THAT(report, !ContainsSubstring("uncovered") && !ContainsSubstring("failed"));
    CHECK_THAT(replacedAll(report, "no pin *u_memory/", ""),
               !ContainsSubstring("no pin"));  // it has no reader
    CHECK_THAT(report, ContainsSubstring("clock clk_ref on clk_ref: 10.000\n"));
    for (const std::string line : {"u_core/u_link/u_run/settling_reg/CLR: false path",
                                   "u_core/u_link/u_power/u_ready/o_level_reg/CLR: false path",
                                   "u_phy/u_start/settling_reg/CLR: false path",
                                   "u_stream/u_fifo/u_writes/settling_reg/D: delay 8.0, skew 8.0",
                                   "u_stream/u_fifo/u_reads/settling_reg/D: delay 8.0, skew 8.0",
                                   "u_stream/u_fifo/o_data_reg/D: delay 8.0"})
        CHECK_THAT(report, ContainsSubstring("crossing soc/u_lcd/" + line + "\n"));
    CHECK_THAT(report, !ContainsSubstring("needless"));

    for (const auto& [from, to, complaint] : std::vector<std::array<std::string, 3>>{
             {"u_fifo/o_valid_reg", "u_fifo/valid_reg", "uncovered soc/u_lcd/u_stream/u_fifo/clear_reg/C"},
             {"-from $pd_reads -to $pd_reads_seen", "-from $pd_reads -to $pd_read", "no such variable"},
             {"u_ready/settling_reg", "u_ready/first_reg", "no pin *u_power/u_ready/first_reg"},
             {"*u_run/o_level_reg*/CLR", "*_reg*/CLR", "needless"},
             {"\nset pd_word", "\nif {1} {}\nset pd_word", "invalid command name \"if\""}})
        CHECK_THAT(bench.report(replaced(bench.xdc, from, to)), ContainsSubstring(complaint));
}

TEST_CASE("The XDC covers every crossing of the registers and the memory reader") {
    const XdcBench bench({"n150p5-l04", "--input", "memory", "--bus", "axi-lite"}, "soc/u_lcd/");
    const std::string report = bench.report(bench.xdc);
    CHECK_THAT(report, !ContainsSubstring("uncovered") && !ContainsSubstring("failed") &&
                           !ContainsSubstring("needless"));
    CHECK_THAT(replacedAll(report, "no pin *u_stream/", ""),
               !ContainsSubstring("no pin"));  // it has no stream
    for (const std::string to : {"u_control/u_to_ref/settling_reg", "u_memory/u_ring/u_to_link/settling_reg",
                                 "u_memory/u_ring/gen_bank_1_/word_reg"})
        CHECK_THAT(report, ContainsSubstring("crossing soc/u_lcd/" + to + "/D: delay 9.0\n"));
    CHECK_THAT(bench.report(replaced(bench.xdc, "*u_memory/*u_to_*", "*u_memory/u_to_*")),
               ContainsSubstring("uncovered"));
}

TEST_CASE("The plain SDC bounds just those pairs of clocks that a signal crosses") {
    const auto options =
        GENERATE(std::vector<std::string>{"n150x6-l03", "--input", "axis"},
                 std::vector<std::string>{"n150x6-l03", "--input", "memory", "--bus", "wishbone"});
    const ScratchFolder folder;
    std::vector<std::string> arguments{"export", "-o", folder.path(), "--name", "lcd"};
    append(arguments, options);
    REQUIRE(paneldrive(arguments).status == 0);

    // Only a PHY that is ready on the link's clock, as the 7 series' is, crosses back to the reference.
    const std::set<std::string> crossed = XdcBench(options, "").crossed;
    std::set<std::string> bounded;
    for (const std::string& line : split(readFile(folder / "lcd.crossings.sdc"), '\n')) {
        if (line.starts_with("set_max_delay ")) bounded.insert(line.substr(14, line.rfind(' ') - 14));
    }
    CHECK(bounded == crossed);
}

TEST_CASE("The XDC fits an export with no stream, at the top of a design") {
    const auto [panel, input] =
        GENERATE(table<std::string, std::string>({{"n150x6-l03", "xy"}, {"m150x3-t05", "rgb"}}));
    const XdcBench bench({panel, "--input", input}, "");
    const std::string report = bench.report(bench.xdc);
    CHECK_THAT(report, !ContainsSubstring("uncovered") && !ContainsSubstring("failed") &&
                           ContainsSubstring("u_run/o_level_reg/CLR: false path"));
    CHECK_THAT(report, !ContainsSubstring("delay"));
}

}  // namespace paneldrive::test
