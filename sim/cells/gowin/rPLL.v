`default_nettype none
// A model of Gowin's PLL, as far as pd_gowin_pll uses it: CLKOUT while DYN_SDIV_SEL is at its default, and
// otherwise CLKOUTD. Without PD_OSCILLATORS, while `bench_running` is high, a bench drives `bench_clock` at
// the rate of the output in use. The time that it takes to lock is an assumption.
/* verilator lint_off UNUSED */
module rPLL #(
    parameter DEVICE = "GW1N-1", FCLKIN = "100.0", CLKFB_SEL = "internal",
    parameter integer IDIV_SEL = 0, FBDIV_SEL = 0, ODIV_SEL = 8, DYN_SDIV_SEL = 2
) (
    input  wire       CLKIN, CLKFB, RESET, RESET_P,
    input  wire [5:0] IDSEL, FBDSEL, ODSEL,
    input  wire [3:0] PSDA, DUTYDA, FDLY,
    output wire       CLKOUT, CLKOUTD, CLKOUTP, CLKOUTD3, LOCK
);
    /* verilator lint_on UNUSED */
    /* verilator lint_off UNDRIVEN */
    wire bench_clock, bench_unlock;
    /* verilator lint_on UNDRIVEN */
    wire bench_running = !RESET && !RESET_P;
`ifdef PD_OSCILLATORS
    pd_oscillator #(.MULTIPLY(FBDIV_SEL + 1), .DIVIDE((IDIV_SEL + 1) * (DYN_SDIV_SEL == 2 ? 1 : DYN_SDIV_SEL)))
        u_oscillator (.clk_in(CLKIN), .i_run(bench_running), .o_clk(bench_clock));
    assign bench_unlock = 1'b0;
`endif

    wire       upset = !bench_running || bench_unlock;
    reg [10:0] settled;
    initial settled = 11'd0;
    always @(posedge CLKIN or posedge upset) begin
        if (upset) settled <= 11'd0;
        else if (!LOCK) settled <= settled + 1'b1;
    end

    assign LOCK     = settled[10];
    assign CLKOUT   = bench_clock && bench_running && DYN_SDIV_SEL == 2;
    assign CLKOUTD  = bench_clock && bench_running && DYN_SDIV_SEL != 2;
    assign CLKOUTP  = 1'b0;
    assign CLKOUTD3 = 1'b0;
endmodule
`default_nettype wire
