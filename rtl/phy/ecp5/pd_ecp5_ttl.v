`default_nettype none
// A parallel bus from an ECP5's I/O registers, with the clock's latching edge in the middle of the data.
// Data goes through the same DDR cell as the clock, so that cell's latency does not matter.
module pd_ecp5_ttl #(
    parameter integer WIDTH        = 19,  // data, DE and syncs
    parameter integer LATCH_RISING = 0    // the panel takes data on the rising edge
) (
    input  wire             clk_link,
    input  wire             rst,  // asynchronous: every pin goes low without a clock
    input  wire [WIDTH-1:0] i_bus,
    output wire [WIDTH-1:0] o_bus,
    output wire             o_clk
);
    ODDRX1F u_clock (.SCLK(clk_link), .RST(rst), .D0(LATCH_RISING == 0), .D1(LATCH_RISING != 0), .Q(o_clk));

    genvar n;
    generate for (n = 0; n < WIDTH; n = n + 1) begin : gen_pin
        ODDRX1F u_data (.SCLK(clk_link), .RST(rst), .D0(i_bus[n]), .D1(i_bus[n]), .Q(o_bus[n]));
    end endgenerate
endmodule
`default_nettype wire
