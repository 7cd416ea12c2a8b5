// Someone's LVDS design for an HX8K, in the way that Lattice suggests: one PLL, whose divide-by-seven shifter makes the
// pixel clock from the bit clock. It switches the backlight on at once.
`include "their_video.svh"
module top (
    input  wire       clk_12mhz,
    output wire [3:0] p, n,
    output wire       light
);
    wire clk_bit, clk_pixel, locked;
    SB_PLL40_2F_CORE #(
        .FEEDBACK_PATH("PHASE_AND_DELAY"), .SHIFTREG_DIV_MODE(1), .DIVR(0), .DIVF(1), .DIVQ(2), .FILTER_RANGE(1),
        .PLLOUT_SELECT_PORTA("GENCLK"), .PLLOUT_SELECT_PORTB("SHIFTREG_0deg")
    ) pll (
        .REFERENCECLK(clk_12mhz), .RESETB(1'b1), .BYPASS(1'b0),
        .PLLOUTGLOBALA(clk_bit), .PLLOUTCOREB(clk_pixel), .LOCK(locked)
    );

    wire       de, hs, vs;
    wire [5:0] r, g, b;
    their_video source (.clk(clk_pixel), .rst(!locked), .de(de), .hs(hs), .vs(vs), .rgb({r, g, b}));
    wire [27:0] words = {7'b1100011, de, vs, hs, b[5:2], b[1:0], g[5:1], g[0], r};

    reg       beat = 0;
    reg [1:0] beats = 0;
    always @(posedge clk_pixel) beat <= !beat;
    always @(posedge clk_bit) beats <= {beats[0], beat};
    for (genvar lane = 0; lane < 4; lane++) begin : gen_lane
        reg [6:0] bits = 0;
        always @(posedge clk_bit) bits <= ^beats ? words[7*lane+:7] : bits << 1;
        SB_IO #(.PIN_TYPE(6'b010101)) true_wire (.PACKAGE_PIN(p[lane]), .OUTPUT_CLK(clk_bit), .D_OUT_0(bits[6]));
        SB_IO #(.PIN_TYPE(6'b011101)) inverted (.PACKAGE_PIN(n[lane]), .OUTPUT_CLK(clk_bit), .D_OUT_0(bits[6]));
    end
    assign light = 1'b1;
endmodule
