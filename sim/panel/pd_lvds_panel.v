`default_nettype none
// The virtual panel on an LVDS link, for a test bench.
// docs/verifier/hdl.md describes it. It sets no timescale, so that the bench's own stands.
/* verilator lint_off TIMESCALEMOD */
`ifdef VERILATOR  // it has no Z, so an open port takes a level that asks for no check
`define PD_IDLES_HIGH tri1
`else
`define PD_IDLES_HIGH wire
`endif
module pd_lvds_panel #(
    parameter         PANEL          = "",  // a name, a part number or a panel file
    parameter integer CHANNELS       = 1,
    parameter integer LANES          = 3,   // a channel
    parameter integer FRAMES         = 2,   // after these the simulation ends; 0 leaves that to the bench
    parameter         EXPECT_PATTERN = "",
    parameter         EXPECT_PNG     = "",
    parameter         PNG            = "",  // files to write
    parameter         JUNIT          = "",
    parameter         HTML           = "",
    parameter real    TIMEOUT_MS     = 0    // the longest wait for a frame; 0 leaves that to the panel
) (
    input  wire [CHANNELS-1:0]       lvds_clk,
    input  wire [CHANNELS*LANES-1:0] lvds_data,
    // The rest may be left open.
    input  wire [CHANNELS-1:0]       lvds_clk_n,
    input  wire [CHANNELS*LANES-1:0] lvds_data_n,
    input  `PD_IDLES_HIGH panel_vcc_en,
    input  wire           backlight_en,
    input  `PD_IDLES_HIGH backlight_pwm,
    input  `PD_IDLES_HIGH panel_enable,
    input  `PD_IDLES_HIGH ddc_scl,
    input  `PD_IDLES_HIGH ddc_sda,
    output wire [31:0]    o_frames,  // whole frames so far
    output wire           o_passed   // the verdict so far; low until the first whole frame
);
    pd_panel_probe #(
        .PANEL(PANEL), .PARALLEL(0), .CHANNELS(CHANNELS), .WIDTH(LANES), .FRAMES(FRAMES),
        .EXPECT_PATTERN(EXPECT_PATTERN), .EXPECT_PNG(EXPECT_PNG), .PNG(PNG), .JUNIT(JUNIT), .HTML(HTML),
        .TIMEOUT_MS(TIMEOUT_MS)
    ) u_probe (
        .i_clk(lvds_clk), .i_data(lvds_data),
        .i_others({ddc_sda, ddc_scl, panel_enable, backlight_pwm, backlight_en, panel_vcc_en, lvds_data_n, lvds_clk_n}),
        .o_frames(o_frames), .o_passed(o_passed)
    );
endmodule
`undef PD_IDLES_HIGH
`default_nettype wire
