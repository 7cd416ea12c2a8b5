`timescale 1ps / 1ps
`default_nettype none
// A small design for +us=N microseconds, with the virtual panel on its pins or without.
/* verilator lint_off UNUSEDSIGNAL */
module module_cost #(
    parameter integer LVDS = 1, NOISE = 0, WATCHED = 1,
    parameter [9:0]   WIDTH = 640, HEIGHT = 480
);
    reg clk = 0;
    reg [63:0] us;
    initial forever #(LVDS != 0 ? 1099 : 20000) clk = !clk;
    initial if ($value$plusargs("us=%d", us)) #(us * 1000000) $finish;

    generate if (LVDS != 0) begin : gen_lvds
        wire       lvds_clk;
        wire [2:0] lvds_data;
        xga_transmitter u_design (.clk_bit(clk), .i_swap_lanes(1'b0), .lvds_clk(lvds_clk), .lvds_data(lvds_data));
        if (WATCHED != 0) begin : gen_panel
            pd_lvds_panel #(.PANEL("n150x6-l03"), .FRAMES(0), .EXPECT_PATTERN("bars"))
                u_panel (.lvds_clk(lvds_clk), .lvds_data(lvds_data));
        end
    end else begin : gen_parallel
        wire        de, hs, vs;
        wire [23:0] data;
        if (NOISE != 0) begin : gen_noise
            their_video u_design (.clk(clk), .de(de), .hs(hs), .vs(vs), .rgb(data));
        end else begin : gen_counters
            vga_design #(.WIDTH(WIDTH), .HEIGHT(HEIGHT))
                u_design (.lcd_clk(clk), .lcd_de(de), .lcd_hsync(hs), .lcd_vsync(vs), .lcd_data(data));
        end
        if (WATCHED != 0) begin : gen_panel
            pd_ttl_panel #(.PANEL("panel.toml"), .FRAMES(0), .EXPECT_PNG(NOISE != 0 ? "" : "want.png"),
                           .EXPECT_PATTERN(NOISE != 0 ? "noise" : ""))
                u_panel (.ttl_clk(clk), .ttl_de(de), .ttl_hs(hs), .ttl_vs(vs), .ttl_data(data));
        end
    end endgenerate
endmodule
`default_nettype wire
