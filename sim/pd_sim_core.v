`default_nettype none
// pd_core and a picture, as the harness runs them. Settings are registers, because a simulator
// works out all that follows from an input again on every edge of every clock.
module pd_sim_core #(
    parameter integer PIXELS    = 1,
    parameter integer PICTURE   = 0,  // 0 pd_pattern, 1 i_rgb0 and i_rgb1, 2 the module pd_user_picture
    parameter integer LATENCY   = 5,  // of the picture
    parameter integer SEQUENCER = 1   // 0 leaves only the link clock's half of pd_core, without dither
) (
    input  wire        clk_ref,
    input  wire        rst,
    input  wire        i_power_on,
    input  wire        i_link_ready,
    output wire        o_link_en,
    output wire [2:0]  o_power,  // {backlight_pwm, backlight_en, panel_vcc_en}

    input  wire        i_set,    // on both clocks: the setting numbered i_index becomes i_value
    input  wire [4:0]  i_index,
    input  wire [23:0] i_value,

    input  wire        clk_link,
    /* verilator lint_off SYNCASYNCNET */  // as in pd_core
    output wire        o_link_rst,
    /* verilator lint_on SYNCASYNCNET */
    output wire [11:0] o_x,
    output wire [11:0] o_y,
    input  wire [23:0] i_rgb0,
    input  wire [23:0] i_rgb1,
    output wire [55:0] o_lvds_data,
    output wire [13:0] o_lvds_clock,
    output wire [47:0] o_ttl_data,
    output wire        o_ttl_de,
    output wire        o_ttl_hs,
    output wire        o_ttl_vs
);
    // Numbered as in harness/bench/core_driver.cpp.
    reg  [23:0] setting[0:31];
    wire [12:0] hactive = setting[0][12:0], hfront = setting[1][12:0], hsync = setting[2][12:0];
    wire [12:0] hback = setting[3][12:0], vactive = setting[4][12:0], vfront = setting[5][12:0];
    wire [12:0] vsync = setting[6][12:0], vback = setting[7][12:0];
    wire        hsync_positive = setting[8][0], vsync_positive = setting[9][0];
    wire        dual = PIXELS == 2 && setting[10][0], de_only = setting[11][0], mirror = setting[12][0];
    wire [1:0]  mapping = setting[13][1:0];
    wire [23:0] lane_order = setting[14];
    wire [9:0]  invert = setting[15][9:0];

    wire [7:0]  frame;
    wire [23:0] rgb0, rgb1;
    wire        unused_active;

    generate if (SEQUENCER != 0) begin : gen_whole
        wire unused_off;
        always @(posedge clk_ref) if (i_set) setting[i_index] <= i_value;
        pd_core #(.PIXELS(PIXELS), .LATENCY(LATENCY), .DITHER(1), .PWM(1)) u_core (
            .clk_ref(clk_ref), .rst(rst), .i_power_on(i_power_on), .i_brightness(8'd255),
            .o_panel_vcc_en(o_power[0]), .o_backlight_en(o_power[1]), .o_backlight_pwm(o_power[2]),
            .o_off(unused_off), .o_link_en(o_link_en), .i_link_ready(i_link_ready),
            .i_hactive(hactive), .i_hfront(hfront), .i_hsync(hsync), .i_hback(hback),
            .i_vactive(vactive), .i_vfront(vfront), .i_vsync(vsync), .i_vback(vback),
            .i_hsync_positive(hsync_positive), .i_vsync_positive(vsync_positive),
            .i_dual(dual), .i_de_only(de_only), .i_mapping(mapping), .i_mirror(mirror),
            .i_lane_order(lane_order), .i_invert(invert), .i_dither(setting[16][0]),
            .i_tick_clocks(setting[17][15:0]), .i_t2(setting[18][16:0]), .i_t2_limit(setting[19][16:0]),
            .i_t5(setting[20][16:0]), .i_t6(setting[21][16:0]), .i_t3(setting[22][16:0]),
            .i_t4(setting[23][16:0]), .i_pwm_step(setting[24]),
            .clk_link(clk_link), .o_link_rst(o_link_rst), .o_x(o_x), .o_y(o_y), .o_frame(frame),
            .o_active(unused_active), .i_rgb0(rgb0), .i_rgb1(rgb1),
            .o_lvds_data(o_lvds_data), .o_lvds_clock(o_lvds_clock), .o_ttl_data(o_ttl_data),
            .o_ttl_de(o_ttl_de), .o_ttl_hs(o_ttl_hs), .o_ttl_vs(o_ttl_vs)
        );
    end else begin : gen_link_only
        wire [2:0]  unused_inputs = {clk_ref, i_power_on, i_link_ready};
        wire        de, hs, vs;
        wire [23:0] video0, video1;
        reg         link_rst;
        assign {o_link_en, o_power, o_link_rst} = {1'b1, 3'b000, link_rst};
        always @(posedge clk_link) begin
            link_rst <= rst;
            if (i_set) setting[i_index] <= i_value;
        end
        pd_scanout #(.LATENCY(LATENCY)) u_scanout (
            .clk(clk_link), .rst(link_rst), .i_dual(dual), .i_dither(1'b0),
            .i_hactive(hactive), .i_hfront(hfront), .i_hsync(hsync), .i_hback(hback),
            .i_vactive(vactive), .i_vfront(vfront), .i_vsync(vsync), .i_vback(vback),
            .i_hsync_positive(hsync_positive), .i_vsync_positive(vsync_positive),
            .o_x(o_x), .o_y(o_y), .o_frame(frame), .o_active(unused_active), .i_rgb0(rgb0), .i_rgb1(rgb1),
            .o_de(de), .o_hs(hs), .o_vs(vs), .o_rgb0(video0), .o_rgb1(video1)
        );
        pd_pack #(.PIXELS(PIXELS)) u_pack (
            .clk(clk_link), .rst(link_rst), .i_dual(dual), .i_de_only(de_only), .i_mapping(mapping),
            .i_mirror(mirror), .i_lane_order(lane_order), .i_invert(invert),
            .i_de(de), .i_hs(hs), .i_vs(vs), .i_rgb0(video0), .i_rgb1(video1),
            .o_lvds_data(o_lvds_data), .o_lvds_clock(o_lvds_clock), .o_ttl_data(o_ttl_data),
            .o_ttl_de(o_ttl_de), .o_ttl_hs(o_ttl_hs), .o_ttl_vs(o_ttl_vs)
        );
    end endgenerate

    wire [55:0] unused_by_some_pictures = {frame, i_rgb0, i_rgb1};
    generate if (PICTURE == 0) begin : gen_pattern
        pd_pattern #(.PIXELS(PIXELS)) u_pattern (
            .clk(clk_link), .i_pattern(setting[25][3:0]), .i_width(hactive << dual), .i_height(vactive),
            .i_x(o_x), .i_y(o_y), .i_frame(frame), .o_rgb0(rgb0), .o_rgb1(rgb1)
        );
    end else if (PICTURE == 1) begin : gen_port
        pd_delay #(.WIDTH(48), .CLOCKS(LATENCY)) u_memory (
            .clk(clk_link), .rst(1'b0), .i_idle(48'd0), .i_data({i_rgb1, i_rgb0}), .o_data({rgb1, rgb0})
        );
    end else begin : gen_user
        pd_user_picture u_picture (
            .clk(clk_link), .rst(o_link_rst), .i_x(o_x), .i_y(o_y), .i_frame(frame),
            .o_rgb0(rgb0), .o_rgb1(rgb1)
        );
    end endgenerate
endmodule
`default_nettype wire
