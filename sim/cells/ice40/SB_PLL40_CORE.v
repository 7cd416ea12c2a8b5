`default_nettype none
// A model of the iCE40's PLL, as far as pd_ice40_pll uses it. Without PD_OSCILLATORS, while `bench_running`
// is high, a bench drives `bench_clock` at the rate that the dividers give.
/* verilator lint_off UNUSED */
module SB_PLL40_CORE #(
    parameter       FEEDBACK_PATH = "SIMPLE", PLLOUT_SELECT = "GENCLK",
    parameter [3:0] DIVR = 0,
    parameter [6:0] DIVF = 0,
    parameter [2:0] DIVQ = 0, FILTER_RANGE = 0
) (
    input  wire REFERENCECLK, RESETB, BYPASS,
    output wire PLLOUTGLOBAL, LOCK
);
    /* verilator lint_off UNDRIVEN */
    wire bench_clock, bench_unlock;
    /* verilator lint_on UNDRIVEN */
    wire bench_running = RESETB;
    /* verilator lint_on UNUSED */
`ifdef PD_OSCILLATORS
    pd_oscillator #(.MULTIPLY(DIVF + 1.0), .DIVIDE((DIVR + 1.0) * (1 << DIVQ)))
        u_oscillator (.clk_in(REFERENCECLK), .i_run(bench_running), .o_clk(bench_clock));
    assign bench_unlock = 1'b0;
`endif

    wire      upset = !RESETB || bench_unlock;
    reg [9:0] settled;
    initial settled = 10'd0;
    always @(posedge REFERENCECLK or posedge upset) begin
        if (upset) settled <= 10'd0;
        else if (!LOCK) settled <= settled + 1'b1;
    end

    assign LOCK         = settled[9];
    assign PLLOUTGLOBAL = RESETB && (BYPASS ? REFERENCECLK : bench_clock);
endmodule
`default_nettype wire
