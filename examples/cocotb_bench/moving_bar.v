`timescale 1ns / 1ps
`default_nettype none
// Stands for a design of your own: a white bar that moves over a gradient, on a 480x272 parallel RGB panel.
module moving_bar (
    input  wire       clk,  // 9 MHz
    output wire       lcd_clk,
    output reg        lcd_de, lcd_hsync, lcd_vsync,
    output reg  [7:0] lcd_r, lcd_g, lcd_b
);
    reg [9:0] x = 10'd0;
    reg [8:0] y = 9'd290;
    reg [3:0] bar = 4'd0;

    assign lcd_clk = clk;
    always @(posedge clk) begin
        x <= x == 10'd530 ? 10'd0 : x + 1'b1;
        if (x == 10'd530) y <= y == 9'd291 ? 9'd0 : y + 1'b1;
        if (x == 10'd530 && y == 9'd272) bar <= bar + 1'b1;

        lcd_de    <= x < 10'd480 && y < 9'd272;
        lcd_hsync <= x < 10'd488 || x >= 10'd492;
        lcd_vsync <= y < 9'd280 || y >= 9'd284;
        {lcd_r, lcd_g, lcd_b} <= x[8:5] == bar ? 24'hFFFFFF : {x[7:0], y[7:0], x[7:0] ^ y[7:0]};
    end
endmodule
`default_nettype wire
