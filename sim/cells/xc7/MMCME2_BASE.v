`default_nettype none
// A model of the 7-series MMCM, as far as pd_xc7_mmcm uses it. Without PD_OSCILLATORS, while
// `bench_running` is high, a bench drives `bench_clock` at the rate that the dividers give CLKOUT0.
// CLKOUT1 is divided from that, and is unknown unless the ratio is whole.
module MMCME2_BASE #(
    /* verilator lint_off UNUSED */  // the bench reads them from the netlist
    parameter CLKIN1_PERIOD = 0.0, CLKFBOUT_MULT_F = 5.0, DIVCLK_DIVIDE = 1,
    /* verilator lint_on UNUSED */
    parameter integer CLKOUT0_DIVIDE_F = 1, CLKOUT1_DIVIDE = 1
) (
    input  wire CLKIN1, CLKFBIN, RST, PWRDWN,
    output wire CLKFBOUT, CLKOUT0, CLKOUT1, LOCKED,
    output wire CLKFBOUTB, CLKOUT0B, CLKOUT1B, CLKOUT2, CLKOUT2B, CLKOUT3, CLKOUT3B, CLKOUT4, CLKOUT5, CLKOUT6
);
    localparam integer RATIO = CLKOUT1_DIVIDE / CLKOUT0_DIVIDE_F;

    /* verilator lint_off UNDRIVEN */
    wire bench_clock, bench_unlock;
    /* verilator lint_on UNDRIVEN */
    wire bench_running = !RST && !PWRDWN;
`ifdef PD_OSCILLATORS
    pd_oscillator #(.MULTIPLY(CLKFBOUT_MULT_F), .DIVIDE(DIVCLK_DIVIDE * CLKOUT0_DIVIDE_F))
        u_oscillator (.clk_in(CLKIN1), .i_run(bench_running), .o_clk(bench_clock));
    assign bench_unlock = 1'b0;
`endif

    // It locks only if CLKFBOUT comes back to CLKFBIN. Once lock is lost, it takes a reset to regain it.
    reg [8:0] settled;
    reg       lost;
    initial {settled, lost} = 10'd0;
    always @(posedge CLKIN1 or negedge bench_running) begin
        if (!bench_running) {settled, lost} <= 10'd0;
        else if (bench_unlock) lost <= settled[8];
        else if (!settled[8] && CLKFBIN == CLKFBOUT) settled <= settled + 1'b1;
    end

    // Half periods of CLKOUT0. The count is even while that is high, so the two outputs rise together.
    integer half;
    initial half = 1;
    always @(posedge CLKOUT0 or negedge CLKOUT0) begin
        if (half[0] == CLKOUT0) half <= half == 2 * RATIO - 1 ? 0 : half + 1;
    end

    assign LOCKED   = settled[8] && !lost && !bench_unlock;
    assign CLKFBOUT = settled[0];
    assign CLKOUT0  = bench_clock && bench_running;
    assign CLKOUT1  = CLKOUT1_DIVIDE % CLKOUT0_DIVIDE_F == 0 ? half < RATIO : 1'bx;
    assign {CLKFBOUTB, CLKOUT0B, CLKOUT1B, CLKOUT2, CLKOUT2B} = 5'bx;
    assign {CLKOUT3, CLKOUT3B, CLKOUT4, CLKOUT5, CLKOUT6}     = 5'bx;
endmodule
`default_nettype wire
