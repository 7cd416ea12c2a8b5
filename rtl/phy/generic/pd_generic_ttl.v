`default_nettype none
// A parallel bus in plain logic, on a PLL that exists only as a model.
// docs/development/families.md describes the ports, which every parallel PHY shares.
module pd_generic_ttl #(
    parameter integer WIDTH        = 19,  // data, DE and syncs
    parameter integer LATCH_RISING = 0,   // the panel takes data on the rising edge
    parameter integer MULTIPLY = 1, DIVIDE = 1  // of IDEAL_PLL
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
    wire unused_divided;
    IDEAL_PLL #(.MULTIPLY(MULTIPLY), .DIVIDE(DIVIDE)) u_pll (
        .CLKIN(clk_ref), .ENABLE(i_enable), .CLKOUT(clk_link), .CLKDIV(unused_divided), .LOCK(o_ready)
    );
    pd_ttl_clock u_clock (.clk(clk_link), .rst(rst), .i_latch_rising(LATCH_RISING != 0), .o_clk(o_clk));
    assign o_bus    = i_bus;
    assign clk_fast = 1'b0;
endmodule
`default_nettype wire
