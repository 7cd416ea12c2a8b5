`timescale 1ns / 1ps
`default_nettype none
// Uses every parameter and port of the two modules, as they were first released. Never edit this file.
module user_modules;
    wire [31:0] lvds_frames, ttl_frames;
    wire        lvds_passed, ttl_passed;
    pd_lvds_panel #(
        .PANEL("lvds.toml"), .CHANNELS(2), .LANES(3), .FRAMES(1), .EXPECT_PATTERN("bars"), .EXPECT_PNG(""),
        .PNG("lvds.png"), .JUNIT("lvds.xml"), .HTML("lvds.html"), .TIMEOUT_MS(0.01)
    ) u_lvds (
        .lvds_clk(2'd0), .lvds_data(6'd0), .lvds_clk_n(2'd0), .lvds_data_n(6'd0), .panel_vcc_en(1'b0),
        .backlight_en(1'b0), .backlight_pwm(1'b0), .panel_enable(1'b0), .ddc_scl(1'b1), .ddc_sda(1'b1),
        .o_frames(lvds_frames), .o_passed(lvds_passed)
    );
    pd_ttl_panel #(
        .PANEL("ttl.toml"), .CHANNELS(1), .BITS(18), .FRAMES(1), .EXPECT_PATTERN(""), .EXPECT_PNG("want.png"),
        .PNG("ttl.png"), .JUNIT("ttl.xml"), .HTML("ttl.html"), .TIMEOUT_MS(0.01)
    ) u_ttl (
        .ttl_clk(1'b0), .ttl_data(18'd0), .ttl_de(1'b0), .ttl_hs(1'b0), .ttl_vs(1'b0), .panel_vcc_en(1'b0),
        .backlight_en(1'b0), .backlight_pwm(1'b0), .panel_enable(1'b0), .ddc_scl(1'b1), .ddc_sda(1'b1),
        .o_frames(ttl_frames), .o_passed(ttl_passed)
    );
    initial #1 $display("outputs %0d %0d %0d %0d", lvds_frames, ttl_frames, lvds_passed, ttl_passed);
endmodule
`default_nettype wire
