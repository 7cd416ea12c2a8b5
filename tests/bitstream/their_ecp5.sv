// Someone's parallel RGB design for a ULX3S. One PLL, fed back inside, makes the pixel clock and a copy that is a
// quarter of a cycle late, which goes to the panel. The data leaves through I/O registers.
// The clock runs for 3 ms, which is 30 frames, before the picture starts.
`include "their_video.svh"
module top (
    input  wire        clk_25mhz, run,
    output wire        lcd_clk, lcd_de, lcd_hs, lcd_vs,
    output wire [17:0] lcd_rgb
);
    wire clk, late, locked;
    EHXPLLL #(
        .CLKI_DIV(1), .CLKFB_DIV(1), .FEEDBK_PATH("INT_OS3"), .CLKOS3_DIV(24), .CLKOS3_ENABLE("ENABLED"),
        .CLKOP_DIV(30), .CLKOP_CPHASE(29), .CLKOP_ENABLE("ENABLED"),
        .CLKOS2_DIV(30), .CLKOS2_CPHASE(6), .CLKOS2_FPHASE(4), .CLKOS2_ENABLE("ENABLED")
    ) pll (.CLKI(clk_25mhz), .CLKOP(clk), .CLKOS2(late), .LOCK(locked));

    reg [16:0] age = 0;
    always @(posedge clk) if (!age[16]) age <= age + 1;

    wire [20:0] video, pins;
    their_video source (.clk(clk), .rst(!age[16] || !run), .de(video[20]), .hs(video[19]), .vs(video[18]), .rgb(video[17:0]));
    for (genvar n = 0; n < 21; n++) begin : gen_pin
        OFS1P3DX register (.SCLK(clk), .SP(1'b1), .CD(!locked), .D(video[n]), .Q(pins[n]));
    end
    assign {lcd_de, lcd_hs, lcd_vs, lcd_rgb} = pins;
    assign lcd_clk = late && run && locked;
endmodule
