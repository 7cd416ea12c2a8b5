`timescale 1ns / 1ps
`default_nettype none
// The least that makes a parallel RGB picture, in which every pixel differs from the last. It starts in VS.
module vga_design #(
    parameter [9:0] WIDTH = 640, HEIGHT = 480
) (
    input  wire        lcd_clk,
    output reg         lcd_de = 0,
    output reg         lcd_hsync = 0,
    output reg         lcd_vsync = 0,
    output reg  [23:0] lcd_data = 0
);
    reg [9:0] x = 0, y = HEIGHT + 10;
    always @(posedge lcd_clk) begin
        x <= x == WIDTH + 159 ? 0 : x + 1;
        if (x == WIDTH + 159) y <= y == HEIGHT + 44 ? 0 : y + 1;
        lcd_de    <= x < WIDTH && y < HEIGHT;
        lcd_hsync <= x < WIDTH + 16 || x >= WIDTH + 112;
        if (x == WIDTH + 16) lcd_vsync <= y < HEIGHT + 9 || y >= HEIGHT + 11;
        lcd_data  <= {x[7:0], y[7:0], x[7:0] ^ y[7:0]};
    end
endmodule
`default_nettype wire
