`default_nettype none
// Stops an iCE40's PLLs so that no pin is left high. Its I/O registers have no reset, and a PLL that
// has lost lock may give no clock, so the reference clock takes its place for long enough to clear them.
module pd_ice40_stop #(
    parameter integer STEP_W = 3  // a step lasts 2**STEP_W clocks: make that 8 link clocks or more
) (
    input  wire clk,
    input  wire i_enable,
    output reg  o_run,
    output reg  o_bypass
);
    initial begin
        o_run = 1'b0;
        o_bypass = 1'b0;
    end
    // One step for the PLLs' own clocks to clear the pins, then three in bypass.
    reg [STEP_W+1:0] left;
    initial left = {STEP_W + 2{1'b0}};

    always @(posedge clk) begin
        if (i_enable) left <= {STEP_W + 2{1'b1}};
        else if (left != 0) left <= left - 1'b1;
        o_run    <= left != 0;
        o_bypass <= left != 0 && left[STEP_W+:2] != 2'b11;
    end
endmodule
`default_nettype wire
