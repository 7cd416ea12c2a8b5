`timescale 1ps / 1ps
`default_nettype none
// A Verilog bench with the virtual panel on the pins of ../own_bench/xga_transmitter.v. +swap swaps two lanes.
module bench;
    reg clk_bit = 0;
    initial forever #1099 clk_bit = !clk_bit;

    wire       lvds_clk;
    wire [2:0] lvds_data;
    xga_transmitter u_design (
        .clk_bit(clk_bit), .i_swap_lanes($test$plusargs("swap") != 0), .lvds_clk(lvds_clk), .lvds_data(lvds_data)
    );

    pd_lvds_panel #(.PANEL("n150x6-l03"), .CHANNELS(1), .LANES(3), .FRAMES(1), .EXPECT_PATTERN("bars"), .PNG("seen.png"))
        u_panel (.lvds_clk(lvds_clk), .lvds_data(lvds_data));
endmodule
`default_nettype wire
