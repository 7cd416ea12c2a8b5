`timescale 1ns / 1ps
`default_nettype none
// A design for cocotb, in the mode of captures.py, whose picture differs in each frame. Its colours are on a header.
module counting_design (
    input  wire        clk, rst, swap,
    output reg         lcd_de, lcd_hs, lcd_vs,
    output reg  [19:0] gpio
);
    reg  [5:0] x;
    reg  [3:0] y;
    reg  [2:0] frame;
    wire [5:0] red = x, green = {frame, y[2:0]}, blue = x * y;

    /* verilator lint_off UNUSEDSIGNAL */  // other ways to reach the same pins
    wire [5:0] colours [0:2];
    assign colours[0] = gpio[19:14], colours[1] = gpio[13:8], colours[2] = gpio[7:2];
    generate if (1) begin : socket
        wire [1:0] spare = {clk, 1'b0};
    end endgenerate

    always @(posedge clk) begin
        x <= x + 1'b1;
        if (x == 6'd63) y <= y == 4'd11 ? 4'd0 : y + 1'b1;
        if (x == 6'd63 && y == 4'd7) frame <= frame + 1'b1;
        {lcd_de, lcd_hs, lcd_vs} <= {x < 6'd48 && y < 4'd8, x < 6'd52 || x >= 6'd58, y != 4'd9};
        gpio <= {swap ? blue : red, green, swap ? red : blue, 2'b00};
        if (rst) {x, y, frame} <= {6'd0, 4'd8, 3'd0};
    end
endmodule
`default_nettype wire
