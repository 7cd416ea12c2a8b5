`default_nettype none
`ifdef VERILATOR
`ifndef VERILATOR_TIMING
`define PD_NO_DELAYS  // as in a plain lint
`endif
`verilator_config
lint_off -rule TIMESCALEMOD  // this is the only file of an export that needs a timescale
`verilog
`endif
`timescale 1ps / 1ps
// The oscillator in the model of a PLL. It runs at MULTIPLY / DIVIDE times the mean rate of clk_in since
// i_run rose, and counts its edges from then, so it stays in phase however the times are rounded.
module pd_oscillator #(
    parameter real MULTIPLY = 1, DIVIDE = 1
) (
    input  wire clk_in,
    input  wire i_run,
    output reg  o_clk
);
    /* verilator no_inline_module */  // or version 5.006 takes the delays to be in the bench's unit
    initial o_clk = 1'b0;

`ifdef PD_NO_DELAYS
    wire [1:0] unused_inputs = {clk_in, MULTIPLY == DIVIDE};
    always @(posedge i_run) $display("paneldrive: the PLL's model gives no clock without Verilator's --timing.");
`else
    /* verilator lint_off BLKSEQ */ /* verilator lint_off ZERODLY */  // it is a program, with delays that vary
    real periods, first, half;  // each starts at 0, and `half` stays so until the rate is known
    initial periods = -1;
    always @(posedge clk_in or negedge i_run) begin
        periods = i_run === 1'b1 ? periods + 1 : -1;
        if (periods == 0) first = $realtime;
        half = periods > 0 ? ($realtime - first) / periods * DIVIDE / MULTIPLY / 2 : 0;
    end

    real    edges;
    integer pause;
    always begin
        wait (half > 0);
        edges = 2 * $ceil(($realtime - first) / half / 2);
        while (half > 0) begin
            edges = edges + 1;
            pause = $rtoi(first + edges * half - $realtime + 0.5);
            #(pause > 0 ? pause : 1) o_clk = !o_clk;
        end
        o_clk = 1'b0;
    end
    /* verilator lint_on BLKSEQ */ /* verilator lint_on ZERODLY */
`endif
endmodule
`undef PD_NO_DELAYS
`default_nettype wire
