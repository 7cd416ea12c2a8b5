`default_nettype none
// A PLL that no FPGA has. CLKOUT runs at MULTIPLY / DIVIDE times the rate of CLKIN. CLKDIV is that divided
// by 3.5, and each of its edges follows one of CLKOUT's. Without PD_OSCILLATORS, a bench drives `bench_clock`.
module IDEAL_PLL #(
    /* verilator lint_off UNUSED */  // the bench reads them from the netlist
    parameter integer MULTIPLY = 1, DIVIDE = 1
    /* verilator lint_on UNUSED */
) (
    input  wire CLKIN, ENABLE,
    output wire CLKOUT, CLKDIV, LOCK
);
    /* verilator lint_off UNDRIVEN */
    wire bench_clock, bench_unlock;
    /* verilator lint_on UNDRIVEN */
    wire bench_running = ENABLE;
`ifdef PD_OSCILLATORS
    pd_oscillator #(.MULTIPLY(MULTIPLY), .DIVIDE(DIVIDE))
        u_oscillator (.clk_in(CLKIN), .i_run(bench_running), .o_clk(bench_clock));
    assign bench_unlock = 1'b0;
`endif

    wire      upset = !bench_running || bench_unlock;
    reg [7:0] settled;
    initial settled = 8'd0;
    always @(posedge CLKIN or posedge upset) begin
        if (upset) settled <= 8'd0;
        else if (!LOCK) settled <= settled + 1'b1;
    end

    reg [2:0] half;
    initial half = 3'd0;
    always @(posedge CLKOUT or negedge CLKOUT) half <= half == 3'd6 ? 3'd0 : half + 1'b1;

    assign LOCK   = settled[7];
    assign CLKOUT = bench_clock && bench_running;
    assign CLKDIV = half[2];
endmodule
`default_nettype wire
