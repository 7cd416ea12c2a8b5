`default_nettype none
// A model of the ECP5's PLL, as far as pd_ecp5_pll uses it. Without PD_OSCILLATORS, while `bench_running`
// is high, a bench drives `bench_clock` at the rate that the dividers give.
/* verilator lint_off UNUSED */
module EHXPLLL #(
    parameter integer CLKI_DIV = 1, CLKFB_DIV = 1, CLKOP_DIV = 8, CLKOS_DIV = 8,
    parameter integer CLKOP_CPHASE = 0, CLKOS_CPHASE = 0,
    parameter FEEDBK_PATH = "CLKOP", PLLRST_ENA = "DISABLED", CLKOP_ENABLE = "ENABLED",
    parameter CLKOS_ENABLE = "DISABLED", CLKOS2_ENABLE = "DISABLED", CLKOS3_ENABLE = "DISABLED"
) (
    input  wire CLKI, CLKFB, RST, STDBY, PLLWAKESYNC, ENCLKOP, ENCLKOS,
    input  wire PHASESEL0, PHASESEL1, PHASEDIR, PHASESTEP, PHASELOADREG,
    output wire CLKOP, CLKOS, LOCK
);
    /* verilator lint_off UNDRIVEN */
    wire bench_clock, bench_unlock;
    /* verilator lint_on UNDRIVEN */
    /* verilator lint_off WIDTH */
    wire bench_running = !(RST && PLLRST_ENA == "ENABLED");
    wire output_on     = CLKOS_ENABLE == "ENABLED";
    /* verilator lint_on WIDTH */
    /* verilator lint_on UNUSED */
`ifdef PD_OSCILLATORS
    pd_oscillator #(.MULTIPLY(CLKFB_DIV * CLKOP_DIV), .DIVIDE(CLKI_DIV * CLKOS_DIV))
        u_oscillator (.clk_in(CLKI), .i_run(bench_running), .o_clk(bench_clock));
    assign bench_unlock = 1'b0;
`endif

    wire       upset = !bench_running || bench_unlock;
    reg [10:0] settled;
    initial settled = 11'd0;
    always @(posedge CLKI or posedge upset) begin
        if (upset) settled <= 11'd0;
        else if (!LOCK) settled <= settled + 1'b1;
    end

    assign LOCK  = settled[10];
    assign CLKOP = 1'b0;  // it only feeds CLKFB
    assign CLKOS = bench_clock && bench_running && output_on;
endmodule
`default_nettype wire
