`default_nettype none
// Patterns, core and both generic PHYs, with every setting at run time, for Verilator and Icarus alike.
module whole_link #(
    parameter integer PIXELS = 2
) (
    input  wire             clk_ref, clk_link, clk_fast, rst, i_power_on, i_link_ready,
    input  wire [32*28-1:0] i_settings,  // a word each; link_rig.cpp has their names
    output wire             o_link_en,
    output wire [2:0]       o_power,     // {PWM, backlight, supply}
    output wire [5*PIXELS-1:0] o_lvds,   // {clock, data} for each channel
    output wire [51:0]      o_ttl        // {clock, VS, HS, DE, data}
);
    `define SETTING(word, width) i_settings[32*(word)+:width]

    wire [32*28-1:0] unused_high_bits = i_settings;
    // This reset is asynchronous for the outputs, and synchronous for logic that drives no pin.
    /* verilator lint_off SYNCASYNCNET */
    wire        link_rst;
    /* verilator lint_on SYNCASYNCNET */
    wire        unused_off, unused_active;
    wire [11:0] x, y;
    wire [7:0]  frame;
    wire [23:0] rgb0, rgb1;
    wire [69:0] words;

    pd_pattern #(.PIXELS(PIXELS)) u_pattern (
        .clk(clk_link), .i_pattern(`SETTING(25, 4)), .i_width(`SETTING(26, 13)), .i_height(`SETTING(4, 13)),
        .i_x(x), .i_y(y), .i_frame(frame), .o_rgb0(rgb0), .o_rgb1(rgb1)
    );
    pd_core #(.PIXELS(PIXELS), .LATENCY(5), .DITHER(1), .PWM(1)) u_core (
        .clk_ref(clk_ref), .rst(rst), .i_power_on(i_power_on), .i_brightness(8'd128),
        .o_panel_vcc_en(o_power[0]), .o_backlight_en(o_power[1]), .o_backlight_pwm(o_power[2]),
        .o_off(unused_off), .o_link_en(o_link_en), .i_link_ready(i_link_ready),
        .i_hactive(`SETTING(0, 13)), .i_hfront(`SETTING(1, 13)), .i_hsync(`SETTING(2, 13)), .i_hback(`SETTING(3, 13)),
        .i_vactive(`SETTING(4, 13)), .i_vfront(`SETTING(5, 13)), .i_vsync(`SETTING(6, 13)), .i_vback(`SETTING(7, 13)),
        .i_hsync_positive(`SETTING(8, 1)), .i_vsync_positive(`SETTING(9, 1)), .i_dither(`SETTING(10, 1)),
        .i_tick_clocks(`SETTING(11, 16)), .i_t2(`SETTING(12, 17)), .i_t2_limit(`SETTING(13, 17)),
        .i_t5(`SETTING(14, 17)), .i_t6(`SETTING(15, 17)), .i_t3(`SETTING(16, 17)), .i_t4(`SETTING(17, 17)),
        .i_pwm_step(`SETTING(18, 24)), .i_dual(`SETTING(19, 1)), .i_de_only(`SETTING(20, 1)),
        .i_mapping(`SETTING(21, 2)), .i_mirror(`SETTING(22, 1)), .i_lane_order(`SETTING(23, 24)),
        .i_invert(`SETTING(24, 10)), .clk_link(clk_link), .o_link_rst(link_rst),
        .o_x(x), .o_y(y), .o_frame(frame), .o_active(unused_active), .i_rgb0(rgb0), .i_rgb1(rgb1),
        .o_lvds_data(words[55:0]), .o_lvds_clock(words[69:56]),
        .o_ttl_data(o_ttl[47:0]), .o_ttl_de(o_ttl[48]), .o_ttl_hs(o_ttl[49]), .o_ttl_vs(o_ttl[50])
    );
    wire [69:0] by_channel = {words[69:63], words[55:28], words[62:56], words[27:0]};
    pd_serialiser #(.LANES(5 * PIXELS)) u_lvds (
        .clk_fast(clk_fast), .rst(link_rst), .i_words(by_channel[35*PIXELS-1:0]), .o_lanes(o_lvds)
    );
    wire [34:0] unused_at_one_pixel = by_channel[69:35];
    pd_ttl_clock u_ttl (.clk(clk_link), .rst(link_rst), .i_latch_rising(`SETTING(27, 1)), .o_clk(o_ttl[51]));

    `undef SETTING
endmodule
`default_nettype wire
