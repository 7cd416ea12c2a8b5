#include "generate/export_files.h"

#include <algorithm>

#include "base/lists.h"
#include "base/text.h"
#include "generate/crossings.h"
#include "generate/frame_buffer.h"
#include "generate/register_map.h"

namespace paneldrive {
namespace {

void requireModuleName(const std::string& name) {
    // SystemVerilog's, since most tools read any file as that.
    constexpr std::string_view reserved =
        " accept_on alias always always_comb always_ff always_latch and assert assign assume automatic"
        " before begin bind bins binsof bit break buf bufif0 bufif1 byte case casex casez cell chandle"
        " checker class clocking cmos config const constraint context continue cover covergroup coverpoint"
        " cross deassign default defparam design disable dist do edge else end endcase endchecker endclass"
        " endclocking endconfig endfunction endgenerate endgroup endinterface endmodule endpackage"
        " endprimitive endprogram endproperty endsequence endspecify endtable endtask enum event eventually"
        " expect export extends extern final first_match for force foreach forever fork forkjoin function"
        " generate genvar global highz0 highz1 if iff ifnone ignore_bins illegal_bins implements implies"
        " import incdir include initial inout input inside instance int integer interconnect interface"
        " intersect join join_any join_none large let liblist library local localparam logic longint"
        " macromodule matches medium modport module nand negedge nettype new nexttime nmos nor"
        " noshowcancelled not notif0 notif1 null or output package packed parameter pmos posedge primitive"
        " priority program property protected pull0 pull1 pulldown pullup pulsestyle_ondetect"
        " pulsestyle_onevent pure rand randc randcase randsequence rcmos real realtime ref reg reject_on"
        " release repeat restrict return rnmos rpmos rtran rtranif0 rtranif1 s_always s_eventually"
        " s_nexttime s_until s_until_with scalared sequence shortint shortreal showcancelled signed small"
        " soft solve specify specparam static string strong strong0 strong1 struct super supply0 supply1"
        " sync_accept_on sync_reject_on table tagged task this throughout time timeprecision timeunit tran"
        " tranif0 tranif1 tri tri0 tri1 triand trior trireg type typedef union unique unique0 unsigned until"
        " until_with untyped use uwire var vectored virtual void wait wait_order wand weak weak0 weak1 while"
        " wildcard wire with within wor xnor xor ";
    const auto inName = [](unsigned char letter) { return std::isalnum(letter) != 0 || letter == '_'; };
    if (name.empty() || name.size() > 100 || std::isalpha(static_cast<unsigned char>(name[0])) == 0 ||
        !std::ranges::all_of(name, inName)) {
        throw Error("--name is '{}', but a module's name is a letter, then letters, digits and underscores",
                    oneLine(name));
    }
    if (lowerCase(name).starts_with("pd_") || contains(reserved, " " + name + " "))
        throw Error("--name is '{}', which is reserved, as are Verilog's keywords and all that starts pd_",
                    name);
}

std::string listOf(const std::vector<TextFile>& files, std::string_view before = "") {
    std::string list;
    for (const TextFile& file : files) list += fmt::format("{}{}\n", before, file.name);
    return list;
}

/// In a folder of their own, so that a synthesis of `*.v` does not take them for the cells themselves.
std::vector<TextFile> runningModels(const Family& phy, const std::vector<TextFile>& verilog) {
    std::vector<TextFile> models = cellModelsFor(joined(mapped(verilog, &TextFile::text), "\n"), phy.name);
    for (TextFile& model : models) {
        model.name = "cells/" + model.name;
        model.text = "// Written by paneldrive, for simulation only.\n`define PD_OSCILLATORS\n" + model.text +
                     "`undef PD_OSCILLATORS\n";
    }
    return models;
}

/// The name is plain; the panel's own text stays out of the YAML. The tools take one constraint file, so the
/// clocks' lines are for the user to merge into theirs.
std::string coreFile(const CoreTop& core, const std::vector<TextFile>& verilog,
                     const std::vector<TextFile>& models) {
    const auto fileset = [](const char* name, const std::vector<TextFile>& files) {
        return fmt::format("  {}:\n    file_type: verilogSource-2005\n    files:\n{}", name,
                           listOf(files, "      - "));
    };
    const Mode& mode = core.panel.mode;
    const bool hasCells = !models.empty();
    return fmt::format(R"(CAPI=2:
name: "::{0}:0"
description: "paneldrive, set up for a {1}x{2} {3} panel"

filesets:
{4}
targets:
  default:
    filesets: [rtl{5}]
    toplevel: "{0}"
  lint:
    filesets: [rtl{6}]
    toplevel: "{0}"
    flow: lint
    flow_options: {{tool: verilator, verilator_options: [-Wall]}}
)",
                       core.name, mode.hactive, mode.vactive, nameOf(core.panel.link.mapping),
                       fileset("rtl", verilog) + (hasCells ? fileset("cells", models) : ""),
                       hasCells ? ", \"paneldrive_cells ? (cells)\"" : "", hasCells ? ", cells" : "");
}

std::vector<TextFile> constraintFiles(const CoreTop& core) {
    const bool whole = core.phy != nullptr && core.phy->constrainsCrossings;
    std::vector<TextFile> files;
    if (!whole) files.push_back({core.name + ".crossings.sdc", crossingsSdc(core)});
    if (core.phy == nullptr || core.phy->constraintExtension.empty()) return files;

    std::string text =
        "# Written by paneldrive. Add these to your own constraints. Call the clocks in your top module as "
        "they are named here.\n";
    if (core.bus != SocBus::None) text += "# Constrain clk_bus yourself.\n";
    if (core.input == PixelInput::Stream) text += "# Constrain clk_stream yourself.\n";
    if (!whole)
        text += fmt::format("# nextpnr only reports the delays between clocks. Their limits are in {}.\n",
                            files[0].name);
    files.push_back({fmt::format("{}.{}", core.name, core.phy->constraintExtension),
                     text + core.phy->clockConstraints(core.clocks)});
    return files;
}

}  // namespace

std::vector<TextFile> exportFiles(const CoreTop& core) {
    requireModuleName(core.name);
    const std::string top = coreTopVerilog(core);
    std::vector<TextFile> verilog = rtlFilesFor(top);
    verilog.push_back({core.name + ".v", top});
    const std::vector<TextFile> models =
        core.phy ? runningModels(*core.phy, verilog) : std::vector<TextFile>{};

    std::vector<TextFile> files = verilog;
    append(files,
           {{core.name + ".core", coreFile(core, verilog, models)}, {core.name + ".f", listOf(verilog)}});
    append(files, constraintFiles(core));
    append(files, models);
    if (core.phy) files.push_back({core.name + ".cells.f", listOf(models)});
    if (core.bus != SocBus::None) files.push_back({core.name + ".h", registerHeader(core)});
    if (core.input == PixelInput::Memory) files.push_back({core.name + ".dtsi", frameBufferNodes(core)});
    return files;
}

}  // namespace paneldrive
