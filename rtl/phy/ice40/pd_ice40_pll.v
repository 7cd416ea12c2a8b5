`default_nettype none
// An iCE40 PLL with simple feedback: clk_in / IN_DIVIDE * FEEDBACK_DIVIDE / OUT_DIVIDE.
module pd_ice40_pll #(
    parameter integer IN_DIVIDE       = 1,
    parameter integer FEEDBACK_DIVIDE = 87,
    parameter integer OUT_DIVIDE      = 16,  // a power of two, from 2 to 64
    parameter integer FILTER_RANGE    = 1    // follows from clk_in / IN_DIVIDE
) (
    input  wire clk_in,
    input  wire i_run,     // low holds the PLL in reset
    input  wire i_bypass,  // high passes clk_in straight through
    output wire o_clk,
    output wire o_locked   // asynchronous
);
    localparam integer DIVR = IN_DIVIDE - 1, DIVF = FEEDBACK_DIVIDE - 1, DIVQ = $clog2(OUT_DIVIDE);

    wire locked;
    SB_PLL40_CORE #(
        .FEEDBACK_PATH("SIMPLE"), .PLLOUT_SELECT("GENCLK"),
        .DIVR(DIVR[3:0]), .DIVF(DIVF[6:0]), .DIVQ(DIVQ[2:0]), .FILTER_RANGE(FILTER_RANGE[2:0])
    ) u_pll (
        .REFERENCECLK(clk_in), .RESETB(i_run), .BYPASS(i_bypass), .PLLOUTGLOBAL(o_clk), .LOCK(locked)
    );

    assign o_locked = locked && i_run && !i_bypass;
endmodule
`default_nettype wire
