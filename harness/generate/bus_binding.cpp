#include "generate/bus_binding.h"

#include <fmt/core.h>

#include "base/lists.h"
#include "generate/pixel_binding.h"

namespace paneldrive {
namespace {

using enum Port::Direction;

std::vector<Port> targetPorts(SocBus bus) {
    if (bus == SocBus::Wishbone) {
        return {{In, "s_wb_cyc", 0, "the registers: Wishbone B4, classic or pipelined"},
                {In, "s_wb_stb"},
                {In, "s_wb_we"},
                {In, "s_wb_adr", 12, "in bytes"},
                {In, "s_wb_sel", 4},
                {In, "s_wb_dat_w", 32},
                {Out, "s_wb_dat_r", 32},
                {Out, "s_wb_ack"},
                {Out, "s_wb_err"},
                {Out, "s_wb_stall", 0, "a classic master leaves it open"}};
    }
    return {{In, "s_axil_awaddr", 12, "the registers: AXI4-Lite"},
            {In, "s_axil_awvalid"},
            {Out, "s_axil_awready"},
            {In, "s_axil_wdata", 32},
            {In, "s_axil_wstrb", 4},
            {In, "s_axil_wvalid"},
            {Out, "s_axil_wready"},
            {Out, "s_axil_bresp", 2},
            {Out, "s_axil_bvalid"},
            {In, "s_axil_bready"},
            {In, "s_axil_araddr", 12},
            {In, "s_axil_arvalid"},
            {Out, "s_axil_arready"},
            {Out, "s_axil_rdata", 32},
            {Out, "s_axil_rresp", 2},
            {Out, "s_axil_rvalid"},
            {In, "s_axil_rready"}};
}

std::vector<Port> readerPorts(SocBus bus) {
    if (bus == SocBus::Wishbone) {
        return {{Out, "m_wb_cyc", 0, "the memory: Wishbone B4, pipelined"},
                {Out, "m_wb_stb"},
                {Out, "m_wb_we"},
                {Out, "m_wb_adr", 32, "in bytes"},
                {Out, "m_wb_sel", 4},
                {In, "m_wb_dat_r", 32},
                {In, "m_wb_ack"},
                {In, "m_wb_err"},
                {In, "m_wb_stall", 0, "for a classic slave, give it !m_wb_ack"}};
    }
    return {{Out, "m_axi_arid", 1, "the memory: AXI4's read channels"},
            {Out, "m_axi_araddr", 32},
            {Out, "m_axi_arlen", 8},
            {Out, "m_axi_arsize", 3},
            {Out, "m_axi_arburst", 2},
            {Out, "m_axi_arcache", 4},
            {Out, "m_axi_arprot", 3},
            {Out, "m_axi_arvalid"},
            {In, "m_axi_arready"},
            {In, "m_axi_rid", 1},
            {In, "m_axi_rdata", 32},
            {In, "m_axi_rresp", 2},
            {In, "m_axi_rlast"},
            {In, "m_axi_rvalid"},
            {Out, "m_axi_rready"}};
}

/// A bus's module, with `inner` on its other side.
std::string adapterText(const char* module, const char* name, const std::vector<Port>& bus, Bindings inner) {
    append(inner, {{"clk", "clk_bus"}, {"rst", "rst_bus"}});
    connectAlike(inner, mapped(bus, &Port::name));
    return instanceText(module, name, {}, inner);
}

std::string memoryText(const CoreTop& core) {
    Bindings ports = sizeBindings(core.panel.mode);
    connectAlike(ports, {"clk_bus", "rst_bus", "clk_link", "o_fault"});
    append(ports, {{"i_vblank", "vblank"},
                   {"i_wanted", "wanted"},
                   {"i_base", "base"},
                   {"i_stride", "stride"},
                   {"i_deep", "deep"},
                   {"i_repeats", "repeats"},
                   {"o_bus_error", "bus_error"},
                   {"o_request", "burst"},
                   {"o_address", "burst_address"},
                   {"o_length", "burst_length"},
                   {"i_valid", "beat"},
                   {"i_data", "beat_data"},
                   {"i_error", "beat_error"},
                   {"i_last", "beat_last"},
                   {"i_active", "o_active"},
                   {"i_blank", "blank"},
                   {"o_pixels", "{i_rgb1, i_rgb0}"}});
    return "    wire        burst, beat, beat_error, beat_last;\n"
           "    wire [29:0] burst_address;\n"
           "    wire [7:0]  burst_length;\n"
           "    wire [31:0] beat_data;\n" +
           adapterText(core.bus == SocBus::Wishbone ? "pd_wishbone_reader" : "pd_axi_reader", "u_reader",
                       readerPorts(core.bus),
                       {{"i_request", "burst"},
                        {"i_address", "burst_address"},
                        {"i_length", "burst_length"},
                        {"o_valid", "beat"},
                        {"o_data", "beat_data"},
                        {"o_error", "beat_error"},
                        {"o_last", "beat_last"}}) +
           instanceText("pd_memory_in", "u_memory",
                        {{"PIXELS", std::to_string(core.panel.link.channels)},
                         {"WIDTH", std::to_string(core.panel.mode.hactive)},
                         {"DEPTH", "DEPTH"},
                         {"BURST", "BURST"}},
                        ports);
}

std::string controlText(const CoreTop& core) {
    Bindings ports = sizeBindings(core.panel.mode);
    connectAlike(ports, {"clk_bus", "rst_bus", "o_irq", "clk_ref", "clk_link"});
    append(ports, {{"i_address", "address"},
                   {"i_write", "write"},
                   {"i_data", "write_data"},
                   {"o_data", "read_data"},
                   {"o_mapped", "mapped"},
                   {"i_first_base", fmt::format("32'h{:08X}", core.base)},
                   {"o_vblank", "vblank"},
                   {"o_wanted", "wanted"},
                   {"o_base", "base"},
                   {"o_stride", "stride"},
                   {"o_deep", "deep"},
                   {"o_repeats", "repeats"},
                   {"i_bus_error", "bus_error"},
                   {"i_backlight", "backlight_en"},
                   {"i_off", "o_off"},
                   {"o_power_on", "power_bit"},
                   {"o_brightness", "i_brightness"},
                   {"rst_link", "link_rst"},
                   {"i_active", "o_active"},
                   {"i_odd_frame", "o_frame[0]"},
                   {"i_fault", core.input == PixelInput::Xy ? "1'b0" : "o_fault"},
                   {"o_blank", "blank"},
                   {"o_pattern", "pattern"}});
    return instanceText("pd_control", "u_control",
                        {{"PATTERNS", "PATTERNS"}, {"MEMORY", core.input == PixelInput::Memory ? "1" : "0"}},
                        ports);
}

std::string overlayText(const CoreTop& core) {
    Bindings ports = sizeBindings(core.panel.mode);
    append(ports, {{"clk", "clk_link"},
                   {"i_pattern", "pattern"},
                   {"i_x", "o_x"},
                   {"i_y", "o_y"},
                   {"i_frame", "o_frame"},
                   {"i_pixels", fmt::format("{{{}, i_rgb0}}", secondPixel(core))},
                   {"o_pixels", "shown"}});
    return instanceText("pd_overlay", "u_overlay",
                        {{"PIXELS", std::to_string(core.panel.link.channels)},
                         {"LATENCY", pixelLatency(core.input)},
                         {"PATTERNS", "PATTERNS"}},
                        ports);
}

}  // namespace

std::vector<Port> busPorts(const CoreTop& core) {
    if (core.bus == SocBus::None) return {};
    std::vector<Port> ports{{In, "clk_bus"},
                            {In, "rst_bus", 0, "synchronous, active high: the whole bus's reset"},
                            {Out, "o_irq", 0, "on clk_bus: a level, active high"}};
    append(ports, targetPorts(core.bus));
    if (core.input == PixelInput::Memory) append(ports, readerPorts(core.bus));
    return ports;
}

std::string busBinding(const CoreTop& core) {
    return "    wire [9:0]  address;\n"
           "    wire [3:0]  write;\n"
           "    wire [31:0] write_data, read_data, base;\n"
           "    wire [15:0] stride;\n"
           "    wire [1:0]  repeats;\n"
           "    wire [7:0]  i_brightness;\n"
           "    wire [4:0]  pattern;\n"
           "    wire [47:0] shown;\n"
           "    wire        mapped, power_bit, vblank, wanted, deep, blank, bus_error;\n" +
           adapterText(core.bus == SocBus::Wishbone ? "pd_wishbone_target" : "pd_axil_target", "u_target",
                       targetPorts(core.bus),
                       {{"o_address", "address"},
                        {"o_write", "write"},
                        {"o_data", "write_data"},
                        {"i_data", "read_data"},
                        {"i_mapped", "mapped"}}) +
           controlText(core) + overlayText(core) +
           (core.input == PixelInput::Memory ? memoryText(core)
                                             : "    wire [53:0] unused_frame_settings = {vblank, wanted, "
                                               "base, stride, deep, repeats, blank};\n"
                                               "    assign bus_error = 1'b0;\n") +
           "\n";
}

}  // namespace paneldrive
