// The ports and parameters of the public modules and of the exported top, as yosys reads them.
#include <fmt/core.h>

#include "released/workspace.h"
#include "support/catch.h"
#include "support/program.h"

namespace paneldrive::test {
namespace {

/// Lists of words: `name` or `name[top:0]` for a port, and `NAME=default` for a parameter.
struct Interface {
    std::string inputs, outputs, parameters;

    Interface operator+(const Interface& more) const {
        return {inputs + " " + more.inputs, outputs + " " + more.outputs, parameters + " " + more.parameters};
    }
    [[nodiscard]] Json json() const {
        return {{"input", wordsIn(inputs)}, {"output", wordsIn(outputs)}, {"parameter", wordsIn(parameters)}};
    }
};

/// Of the module that `file` is named after. `settings` are for yosys's chparam.
Json interfaceOf(const fs::path& file, const std::string& settings = "") {
    const std::string name = file.stem();
    const std::string script =
        fmt::format("read_verilog {0}.v; chparam {1} {0}; blackbox {0}; write_json", name, settings);
    const Json module = Json::parse(succeed({{"yosys", "-q", "-p", script}, file.parent_path()}).output)
                            .at("modules")
                            .at(name);
    Json found = Interface().json();
    for (const auto& [port, shape] : module.at("ports").items()) {
        const int low = shape.value("offset", 0);
        const int high = low + int(shape.at("bits").size()) - 1;
        const bool ascending = shape.contains("upto");
        found[shape.at("direction").get<std::string>()].push_back(
            high == 0 ? port
                      : fmt::format("{}[{}:{}]", port, ascending ? low : high, ascending ? high : low));
    }
    const Json defaults = module.value("parameter_default_values", Json::object());
    for (const auto& [parameter, bits] : defaults.items())
        found["parameter"].push_back(
            fmt::format("{}={}", parameter, std::strtoull(bits.get<std::string>().c_str(), nullptr, 2)));
    return found;
}

void checkModule(const std::string& name, const Interface& released, const std::string& settings = "") {
    CAPTURE(name, settings);
    checkKept(released.json(), interfaceOf(sourceFolder() / "rtl" / (name + ".v"), settings));
}

TEST_CASE("A port that is dropped, turned or resized is noticed, and so is a new default") {
    const std::string verilog =
        "module m #(parameter P = 3) (input added, input [3:0] a, output b);\nassign b = a[P];\nendmodule\n";
    const Workspace work;
    const auto lostFrom = [&](const std::string& text) {
        work.write("m.v", text);
        return lost(Interface{"a[3:0]", "b", "P=3"}.json(), interfaceOf(work / "m.v"));
    };
    CHECK(lostFrom(verilog).empty());
    const auto [from, to] = GENERATE(table<std::string, std::string>({{", output b);", "); wire b;"},
                                                                      {"output", "inout"},
                                                                      {"[3:0]", "[4:0]"},
                                                                      {"[3:0]", "[0:3]"},
                                                                      {"= 3", "= 2"}}));
    CHECK_FALSE(lostFrom(replaced(verilog, from, to)).empty());
}

TEST_CASE("pd_core and pd_link keep their ports and parameters") {
    const Interface both{
        .inputs = R"(clk_ref rst i_power_on i_brightness[7:0] i_link_ready clk_link i_rgb0[23:0] i_rgb1[23:0]
            i_dual i_de_only i_mapping[1:0] i_mirror i_lane_order[23:0] i_invert[9:0] i_pwm_step[23:0]
            i_tick_clocks[15:0] i_t2[16:0] i_t2_limit[16:0] i_t3[16:0] i_t4[16:0] i_t5[16:0] i_t6[16:0])",
        .outputs = R"(o_panel_vcc_en o_backlight_en o_backlight_pwm o_off o_link_en o_link_rst
            o_lvds_data[55:0] o_lvds_clock[13:0] o_ttl_data[47:0] o_ttl_de o_ttl_hs o_ttl_vs)",
        .parameters = "PIXELS=1 PWM=0 TICK_W=16 TIME_W=17"};
    checkModule("pd_link", both + Interface{.inputs = "i_de i_hs i_vs"});
    checkModule("pd_core", both + Interface{.inputs = R"(i_dither i_hsync_positive i_vsync_positive
            i_hactive[12:0] i_hfront[12:0] i_hsync[12:0] i_hback[12:0]
            i_vactive[12:0] i_vfront[12:0] i_vsync[12:0] i_vback[12:0])",
                                            .outputs = "o_x[11:0] o_y[11:0] o_frame[7:0] o_active",
                                            .parameters = "LATENCY=1 DITHER=0 H_W=13 V_W=13"});

    const Interface sized{
        "i_tick_clocks[4:0] i_t2[5:0] i_t2_limit[5:0] i_t3[5:0] i_t4[5:0] i_t5[5:0] i_t6[5:0]"};
    checkModule("pd_link", sized, "-set TICK_W 5 -set TIME_W 6");
    checkModule("pd_core",
                sized + Interface{.inputs = R"(i_hactive[6:0] i_hfront[6:0] i_hsync[6:0] i_hback[6:0]
            i_vactive[7:0] i_vfront[7:0] i_vsync[7:0] i_vback[7:0])",
                                  .outputs = "o_x[11:0] o_y[11:0]"},
                "-set TICK_W 5 -set TIME_W 6 -set H_W 7 -set V_W 8");
}

TEST_CASE("pd_axis_in, pd_pattern and pd_edid_rom keep their ports and parameters") {
    checkModule("pd_axis_in",
                {.inputs = R"(clk_stream rst_stream s_axis_tdata[23:0] s_axis_tvalid s_axis_tuser
            s_axis_tlast clk_link rst_link i_x[11:0] i_y[11:0] i_active
            i_width[12:0] i_height[12:0] i_fill[23:0])",
                 .outputs = "s_axis_tready o_rgb0[23:0] o_rgb1[23:0] o_fault",
                 .parameters = "PIXELS=1 DEPTH=512"});
    checkModule("pd_axis_in", {.inputs = "s_axis_tdata[47:0]"}, "-set PIXELS 2");
    checkModule("pd_pattern",
                {.inputs = "clk i_pattern[3:0] i_width[12:0] i_height[12:0] i_x[11:0] i_y[11:0] i_frame[7:0]",
                 .outputs = "o_rgb0[23:0] o_rgb1[23:0]",
                 .parameters = "PIXELS=1"});
    checkModule("pd_edid_rom", {.inputs = "clk rst i_scl i_sda i_blocks[8:0] i_data[7:0]",
                                .outputs = "o_sda_low o_address[14:0]",
                                .parameters = "CLOCK_KHZ=12000"});
}

TEST_CASE("The exported top keeps its ports and parameters, for each input, link and PHY") {
    const Interface always{"clk_ref rst i_power_on",
                           "o_off o_link_rst panel_vcc_en backlight_en backlight_pwm"};
    const Interface noPhy{"clk_link i_link_ready", "o_link_en"};
    const Interface ecp5{.outputs = "clk_link"};
    const Interface ice40{.outputs = "clk_link clk_fast"};
    const Interface xy{"i_rgb0[23:0]", "o_x[11:0] o_y[11:0] o_frame[7:0] o_active", "LATENCY=1"};
    const Interface axis{"clk_stream rst_stream s_axis_tvalid s_axis_tuser s_axis_tlast",
                         "s_axis_tready o_fault", "DEPTH=512 FILL=0"};
    const Interface video{"i_de i_hs i_vs i_rgb0[23:0]"};
    const Interface parallel{.outputs = "ttl_clk ttl_de ttl_hs ttl_vs ttl_data[17:0]"};
    const Interface bus{"clk_bus rst_bus", "o_irq", "PATTERNS=1 SIM_SHORT_WAITS=0"};
    const Interface wishbone{"s_wb_cyc s_wb_stb s_wb_we s_wb_adr[11:0] s_wb_sel[3:0] s_wb_dat_w[31:0]",
                             "s_wb_dat_r[31:0] s_wb_ack s_wb_err s_wb_stall"};
    const Interface axiLite{
        R"(s_axil_awaddr[11:0] s_axil_awvalid s_axil_wdata[31:0] s_axil_wstrb[3:0] s_axil_wvalid
            s_axil_bready s_axil_araddr[11:0] s_axil_arvalid s_axil_rready)",
        R"(s_axil_awready s_axil_wready s_axil_bresp[1:0] s_axil_bvalid s_axil_arready
            s_axil_rdata[31:0] s_axil_rresp[1:0] s_axil_rvalid)"};
    const Interface wishboneReader{"m_wb_dat_r[31:0] m_wb_ack m_wb_err m_wb_stall",
                                   "m_wb_cyc m_wb_stb m_wb_we m_wb_adr[31:0] m_wb_sel[3:0]",
                                   "BURST=64 DEPTH=1024"};
    const Interface axiReader{
        "m_axi_arready m_axi_rid m_axi_rdata[31:0] m_axi_rresp[1:0] m_axi_rlast m_axi_rvalid",
        R"(m_axi_arid m_axi_araddr[31:0] m_axi_arlen[7:0] m_axi_arsize[2:0]
            m_axi_arburst[1:0] m_axi_arcache[3:0] m_axi_arprot[2:0] m_axi_arvalid m_axi_rready)"};
    const std::vector<std::pair<std::string, Interface>> exports{
        {"lvds.toml --phy generic --bus wishbone",
         ecp5 + xy + bus + wishbone + Interface{"", "lvds_clk lvds_data[2:0]"}},
        {"n150x6-l03 --bus wishbone --input memory --base 0x100", noPhy + bus + wishbone + wishboneReader},
        {"n150x6-l03 --bus axi-lite --input memory", noPhy + bus + axiLite + axiReader},
        {"lvds.toml", noPhy + xy + Interface{"", "o_lvds_data[20:0] o_lvds_clock[6:0]"}},
        {"dual.toml --phy none --input xy --pwm",
         noPhy + xy + Interface{"i_rgb1[23:0] i_brightness[7:0]", "o_lvds_data[55:0] o_lvds_clock[13:0]"}},
        {"lvds.toml --phy ecp5 --input axis --dither",
         ecp5 + axis + Interface{"s_axis_tdata[23:0]", "lvds_clk lvds_data[2:0]"}},
        {"dual.toml --phy ecp5 --input rgb",
         ecp5 + video + Interface{"i_rgb1[23:0]", "lvds_clk[1:0] lvds_data[7:0]"}},
        {"lvds.toml --phy ice40 --input rgb",
         ice40 + video + Interface{"", "lvds_clk lvds_clk_n lvds_data[2:0] lvds_data_n[2:0]"}},
        {"n150p5-l04 --phy ice40 --input axis",
         ice40 + axis +
             Interface{"s_axis_tdata[47:0]",
                       "lvds_clk[1:0] lvds_clk_n[1:0] lvds_data[5:0] lvds_data_n[5:0]"}},
        {"rgb.toml", noPhy + xy + parallel},
        {"rgb.toml --phy ecp5", ecp5 + xy + parallel},
        {"rgb.toml --phy ice40", ice40 + xy + parallel},
        {"m150x3-t05", noPhy + xy + Interface{"i_rgb1[23:0]", "ttl_clk ttl_de ttl_data[35:0]"}},
    };
    const Workspace work;
    for (const auto& [arguments, released] : exports) {
        CAPTURE(arguments);
        work.exits(0, "export -o lcd --ref-clock 25 " + arguments);
        checkKept((always + released).json(), interfaceOf(work / "lcd/paneldrive_top.v"));
    }
}

}  // namespace
}  // namespace paneldrive::test
