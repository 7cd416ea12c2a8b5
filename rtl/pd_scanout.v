`default_nettype none
// From an x/y pixel source to the video bus: the timing, the wait for the colour, and the dither.
module pd_scanout #(
    parameter integer LATENCY = 1,  // clocks from o_x to i_rgb0; may be 0
    parameter integer H_W     = 13,
    parameter integer V_W     = 13
) (
    input  wire           clk,
    input  wire           rst,  // synchronous, active high
    input  wire           i_dual,
    input  wire           i_sync_only,
    input  wire           i_dither,
    input  wire           i_rgb565,
    input  wire [H_W-1:0] i_hactive,
    input  wire [H_W-1:0] i_hfront,
    input  wire [H_W-1:0] i_hsync,
    input  wire [H_W-1:0] i_hback,
    input  wire [V_W-1:0] i_vactive,
    input  wire [V_W-1:0] i_vfront,
    input  wire [V_W-1:0] i_vsync,
    input  wire [V_W-1:0] i_vback,
    input  wire           i_hsync_positive,
    input  wire           i_vsync_positive,
    output wire [11:0]    o_x,
    output wire [11:0]    o_y,
    output wire [7:0]     o_frame,
    output wire           o_active,
    input  wire [23:0]    i_rgb0,
    input  wire [23:0]    i_rgb1,
    output wire           o_de,
    output wire           o_hs,
    output wire           o_vs,
    output wire [23:0]    o_rgb0,
    output wire [23:0]    o_rgb1
);
    wire early_hs, early_vs;
    pd_timing #(.H_W(H_W), .V_W(V_W)) u_timing (
        .clk(clk), .rst(rst), .i_dual(i_dual), .i_sync_only(i_sync_only),
        .i_hactive(i_hactive), .i_hfront(i_hfront), .i_hsync(i_hsync), .i_hback(i_hback),
        .i_vactive(i_vactive), .i_vfront(i_vfront), .i_vsync(i_vsync), .i_vback(i_vback),
        .i_hsync_positive(i_hsync_positive), .i_vsync_positive(i_vsync_positive),
        .o_x(o_x), .o_y(o_y), .o_frame(o_frame), .o_de(o_active), .o_hs(early_hs), .o_vs(early_vs)
    );

    pd_delay #(.WIDTH(3), .CLOCKS(LATENCY)) u_wait (
        .clk(clk), .rst(rst), .i_idle({1'b0, !i_hsync_positive, !i_vsync_positive}),
        .i_data({o_active, early_hs, early_vs}), .o_data({o_de, o_hs, o_vs})
    );

    // A 2x2 Bayer matrix, stepped by the frame. The second pixel's x differs only in bit 0.
    wire [1:0] early_threshold = {o_x[0] ^ o_y[0] ^ o_frame[0], o_y[0] ^ o_frame[1]};
    wire [1:0] threshold;
    pd_delay #(.WIDTH(2), .CLOCKS(LATENCY)) u_threshold (
        .clk(clk), .rst(rst), .i_idle(2'b00), .i_data(early_threshold), .o_data(threshold)
    );

    pd_dither u_dither0 (
        .i_enable(i_dither), .i_rgb565(i_rgb565), .i_threshold(threshold), .i_rgb(i_rgb0), .o_rgb(o_rgb0)
    );
    pd_dither u_dither1 (
        .i_enable(i_dither), .i_rgb565(i_rgb565), .i_threshold(threshold ^ 2'b10), .i_rgb(i_rgb1), .o_rgb(o_rgb1)
    );
endmodule
`default_nettype wire
