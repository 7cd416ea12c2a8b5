`default_nettype none
// A parallel bus from an ECP5's I/O registers, with the clock's latching edge in the middle of the data.
// Data goes through the same DDR cell as the clock, so that cell's latency does not matter.
// docs/development/families.md describes the ports, which every parallel PHY shares.
module pd_ecp5_ttl #(
    parameter integer WIDTH        = 19,  // data, DE and syncs
    parameter integer LATCH_RISING = 0,   // the panel takes data on the rising edge
    parameter integer IN_DIVIDE = 1, FEEDBACK_DIVIDE = 9, LOOP_DIVIDE = 2, OUT_DIVIDE = 2  // of pd_ecp5_pll
) (
    input  wire             clk_ref,
    input  wire             i_enable,
    output wire             o_ready,
    output wire             clk_fast,
    output wire             clk_link,
    input  wire             rst,
    input  wire [WIDTH-1:0] i_bus,
    output wire [WIDTH-1:0] o_bus,
    output wire             o_clk
);
    assign clk_fast = 1'b0;
    pd_ecp5_pll #(
        .IN_DIVIDE(IN_DIVIDE), .FEEDBACK_DIVIDE(FEEDBACK_DIVIDE), .LOOP_DIVIDE(LOOP_DIVIDE),
        .OUT_DIVIDE(OUT_DIVIDE)
    ) u_pll (.clk_ref(clk_ref), .i_enable(i_enable), .o_clk(clk_link), .o_locked(o_ready));

    ODDRX1F u_clock (.SCLK(clk_link), .RST(rst), .D0(LATCH_RISING == 0), .D1(LATCH_RISING != 0), .Q(o_clk));

    genvar n;
    generate for (n = 0; n < WIDTH; n = n + 1) begin : gen_pin
        ODDRX1F u_data (.SCLK(clk_link), .RST(rst), .D0(i_bus[n]), .D1(i_bus[n]), .Q(o_bus[n]));
    end endgenerate
endmodule
`default_nettype wire
