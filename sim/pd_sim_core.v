`default_nettype none
// pd_core and a picture, as the harness runs them. Inputs go straight into registers, because a
// simulator works out all that follows from an input again on every edge of every clock.
module pd_sim_core #(
    parameter integer PIXELS    = 1,
    parameter integer EXTRAS    = 1,  // 0 leaves out parallel RGB, the dither, and all inversion and reordering
    parameter integer PICTURE   = 0,  // 0 pd_pattern, 1 that or i_rgb0 and i_rgb1, 2 the module pd_user_picture
    parameter integer LATENCY   = 5,  // of the picture
    parameter integer SEQUENCER = 1   // 0 leaves only the link clock's half of pd_core
) (
    output reg         o_has_settings,  // none was missing

    input  wire        clk_ref,
    input  wire        rst,
    input  wire        i_power_on,
    input  wire        i_link_ready,
    output wire        o_link_en,
    output wire [5:0]  o_power,  // {panel_enable, 2'b00, backlight_pwm, backlight_en, panel_vcc_en}

    input  wire        clk_link,
    /* verilator lint_off SYNCASYNCNET */  // as in pd_core
    output wire        o_link_rst,
    /* verilator lint_on SYNCASYNCNET */
    input  wire        i_from_port,  // show i_rgb0 and i_rgb1, which are the colours at o_x and o_y
    output wire [11:0] o_x,
    output wire [11:0] o_y,
    input  wire [23:0] i_rgb0,
    input  wire [23:0] i_rgb1,
    input  wire [7:0]  i_keys,  // for pd_user_picture, from when o_frame next steps
    output wire [7:0]  o_frame,
    output wire [55:0] o_lvds_data,
    output wire [13:0] o_lvds_clock,
    output wire [52:0] o_parallel  // {VS, HS, DE, 2'b00, data}, as the harness lays out pins
);
    // The settings are read once, at time 0, from plusargs that have the names of their ports.
    reg [12:0] hactive, hfront, hsync, hback, vactive, vfront, vsync, vback;
    reg        hsync_positive, vsync_positive, dual, mirror, dither;
    reg [1:0]  mapping, de_only;
    reg [3:0]  pattern;
    reg [10:0] invert;
    reg [15:0] tick_clocks;
    reg [17:0] t2, t2_limit, t3, t4, t5, t6, reset_wait, disp_wait;
    reg [23:0] lane_order, pwm_step;
    initial o_has_settings =
        $value$plusargs("i_hactive=%d", hactive) && $value$plusargs("i_hfront=%d", hfront) &&
        $value$plusargs("i_hsync=%d", hsync) && $value$plusargs("i_hback=%d", hback) &&
        $value$plusargs("i_vactive=%d", vactive) && $value$plusargs("i_vfront=%d", vfront) &&
        $value$plusargs("i_vsync=%d", vsync) && $value$plusargs("i_vback=%d", vback) &&
        $value$plusargs("i_hsync_positive=%d", hsync_positive) &&
        $value$plusargs("i_vsync_positive=%d", vsync_positive) && $value$plusargs("i_dual=%d", dual) &&
        $value$plusargs("i_de_only=%d", de_only) && $value$plusargs("i_mirror=%d", mirror) &&
        $value$plusargs("i_dither=%d", dither) && $value$plusargs("i_mapping=%d", mapping) &&
        $value$plusargs("i_lane_order=%d", lane_order) && $value$plusargs("i_invert=%d", invert) &&
        $value$plusargs("i_pattern=%d", pattern) && $value$plusargs("i_tick_clocks=%d", tick_clocks) &&
        $value$plusargs("i_pwm_step=%d", pwm_step) && $value$plusargs("i_t2=%d", t2) &&
        $value$plusargs("i_t2_limit=%d", t2_limit) && $value$plusargs("i_t3=%d", t3) &&
        $value$plusargs("i_t4=%d", t4) && $value$plusargs("i_t5=%d", t5) &&
        $value$plusargs("i_t6=%d", t6);
    initial begin  // only a panel with an enable pin has these
        if (!$value$plusargs("i_t2_upper=%d", reset_wait)) reset_wait = 18'd0;
        if (!$value$plusargs("i_t5_upper=%d", disp_wait)) disp_wait = 18'd0;
    end

    wire [50:0] bus;
    wire        sync_only = EXTRAS != 0 && de_only[1];
    assign o_parallel = EXTRAS != 0 ? {bus[50:49], bus[48] && !sync_only, 2'b00, bus[47:0]} : 53'd0;

    wire        mirrored = EXTRAS != 0 && mirror;
    wire [23:0] order    = EXTRAS != 0 ? lane_order : 24'o76543210;
    wire [10:0] inverted = EXTRAS != 0 ? invert : 11'd0;

    wire [11:0] x, y;
    wire [7:0]  frame;
    wire [23:0] rgb0, rgb1;
    wire        unused_active;

    generate if (SEQUENCER != 0) begin : gen_whole
        wire unused_off, reset_n, disp;
        assign o_power[5:3] = {reset_wait != 0 ? reset_n : disp, 2'b00};
        reg  reset = 1'b1, power_on = 1'b0, link_ready = 1'b0;
        always @(posedge clk_ref) {reset, power_on, link_ready} <= {rst, i_power_on, i_link_ready};
        pd_core #(
            .PIXELS(PIXELS), .LATENCY(LATENCY), .DITHER(EXTRAS), .PWM(1), .TIME_W(18),
            .DE_INVERT(EXTRAS), .ENABLE_PINS(1), .SYNC_ONLY(EXTRAS)
        ) u_core (
            .clk_ref(clk_ref), .rst(reset), .i_power_on(power_on), .i_brightness(8'd255),
            .o_panel_vcc_en({disp, reset_n, o_power[0]}), .o_backlight_en(o_power[1]),
            .o_backlight_pwm(o_power[2]), .o_off(unused_off), .o_link_en(o_link_en), .i_link_ready(link_ready),
            .i_hactive(hactive), .i_hfront(hfront), .i_hsync(hsync), .i_hback(hback),
            .i_vactive(vactive), .i_vfront(vfront), .i_vsync(vsync), .i_vback(vback),
            .i_hsync_positive(hsync_positive), .i_vsync_positive(vsync_positive),
            .i_dual(dual), .i_de_only(de_only[EXTRAS:0]), .i_mapping(mapping), .i_mirror(mirrored),
            .i_lane_order(order), .i_invert(inverted[9+EXTRAS:0]), .i_dither(dither),
            .i_tick_clocks(tick_clocks), .i_t2({reset_wait, t2}), .i_t2_limit(t2_limit),
            .i_t3(t3), .i_t4(t4), .i_t5({disp_wait, t5}), .i_t6(t6), .i_pwm_step(pwm_step),
            .clk_link(clk_link), .o_link_rst(o_link_rst), .o_x(x), .o_y(y), .o_frame(frame),
            .o_active(unused_active), .i_rgb0(rgb0), .i_rgb1(rgb1),
            .o_lvds_data(o_lvds_data), .o_lvds_clock(o_lvds_clock), .o_ttl_data(bus[47:0]),
            .o_ttl_de(bus[48]), .o_ttl_hs(bus[49]), .o_ttl_vs(bus[50])
        );
    end else begin : gen_link_only
        wire [2:0]  unused_inputs = {clk_ref, i_power_on, i_link_ready};
        wire        de, hs, vs;
        wire [23:0] video0, video1;
        reg         link_rst;
        assign {o_link_en, o_power, o_link_rst} = {1'b1, 6'd0, link_rst};
        always @(posedge clk_link) link_rst <= rst;
        pd_scanout #(.LATENCY(LATENCY)) u_scanout (
            .clk(clk_link), .rst(link_rst), .i_dual(PIXELS == 2 && dual), .i_dither(EXTRAS != 0 && dither),
            .i_rgb565(mapping == 2'd3), .i_sync_only(sync_only),
            .i_hactive(hactive), .i_hfront(hfront), .i_hsync(hsync), .i_hback(hback),
            .i_vactive(vactive), .i_vfront(vfront), .i_vsync(vsync), .i_vback(vback),
            .i_hsync_positive(hsync_positive), .i_vsync_positive(vsync_positive),
            .o_x(x), .o_y(y), .o_frame(frame), .o_active(unused_active), .i_rgb0(rgb0), .i_rgb1(rgb1),
            .o_de(de), .o_hs(hs), .o_vs(vs), .o_rgb0(video0), .o_rgb1(video1)
        );
        pd_pack #(.PIXELS(PIXELS)) u_pack (  // with no supply to switch, nothing need force its words low
            .clk(clk_link), .rst(1'b0), .i_dual(dual), .i_de_only(de_only[0]), .i_mapping(mapping),
            .i_mirror(mirrored), .i_lane_order(order), .i_invert(inverted[9:0]),
            .i_invert_de(inverted[10]),
            .i_de(de), .i_hs(hs), .i_vs(vs), .i_rgb0(video0), .i_rgb1(video1),
            .o_lvds_data(o_lvds_data), .o_lvds_clock(o_lvds_clock), .o_ttl_data(bus[47:0]),
            .o_ttl_de(bus[48]), .o_ttl_hs(bus[49]), .o_ttl_vs(bus[50])
        );
    end endgenerate

    wire [60:0] unused_by_some_pictures = {pattern, i_from_port, i_rgb0, i_rgb1, i_keys};
    assign o_frame    = PICTURE == 2 ? frame : 8'd0;
    assign {o_x, o_y} = PICTURE == 1 ? {x, y} : 24'd0;
    generate if (PICTURE != 2) begin : gen_own
        wire [47:0] drawn;
        pd_pattern #(.PIXELS(PIXELS)) u_pattern (
            .clk(clk_link), .i_pattern(pattern), .i_width(hactive << dual), .i_height(vactive),
            .i_x(x), .i_y(y), .i_frame(frame), .o_rgb0(drawn[23:0]), .o_rgb1(drawn[47:24])
        );
        reg        from_port;
        reg [47:0] given1, given2, given3, given4, given5;  // as late as pd_pattern's colours
        always @(posedge clk_link) begin
            from_port <= i_from_port;
            if (from_port)
                {given1, given2, given3, given4, given5} <= {i_rgb1, i_rgb0, given1, given2, given3, given4};
        end
        assign {rgb1, rgb0} = PICTURE == 1 && from_port ? given5 : drawn;
    end else begin : gen_user
        wire [7:0] keys;
        pd_keys u_keys (.clk(clk_link), .rst(o_link_rst), .i_odd_frame(frame[0]), .i_down(i_keys), .o_keys(keys));
        pd_user_picture u_picture (
            .clk(clk_link), .rst(o_link_rst), .i_x(x), .i_y(y), .i_frame(frame), .i_keys(keys),
            .o_rgb0(rgb0), .o_rgb1(rgb1)
        );
    end endgenerate
endmodule
`default_nettype wire
