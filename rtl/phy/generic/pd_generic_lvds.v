`default_nettype none
// 7:1 LVDS in plain logic, on a PLL that exists only as a model.
// docs/development/families.md describes the ports, which every LVDS PHY shares.
module pd_generic_lvds #(
    parameter integer LANES = 4,  // clock lanes included
    parameter integer MULTIPLY = 1, DIVIDE = 1  // of IDEAL_PLL
) (
    input  wire               clk_ref,
    input  wire               i_enable,
    output wire               o_ready,
    output wire               clk_fast,
    output wire               clk_link,
    input  wire               rst,
    input  wire [7*LANES-1:0] i_words,
    output wire [LANES-1:0]   o_lanes,
    output wire [LANES-1:0]   o_lanes_n
);
    IDEAL_PLL #(.MULTIPLY(MULTIPLY), .DIVIDE(DIVIDE)) u_pll (
        .CLKIN(clk_ref), .ENABLE(i_enable), .CLKOUT(clk_fast), .CLKDIV(clk_link), .LOCK(o_ready)
    );
    pd_serialiser #(.LANES(LANES)) u_serialiser (
        .clk_fast(clk_fast), .rst(rst), .i_words(i_words), .o_lanes(o_lanes)
    );
    assign o_lanes_n = {LANES{1'b0}};
endmodule
`default_nettype wire
