`default_nettype none
// Starts an FPGA's clock divider and 7:1 gearboxes in step: stop the fast clock, release their reset, and
// restart it. It runs on the reference clock, because the link clock halts meanwhile.
module pd_gearbox_start #(
    parameter integer STEP_W = 3  // a step lasts 2**STEP_W clocks: make that 8 link clocks or more
) (
    input  wire clk,
    input  wire i_locked,  // asynchronous; low starts the sequence again
    output wire o_stop,
    output wire o_reset,   // high from the loss of lock, so that the lanes stop with no clock
    output wire o_ready
);
    wire locked;
    pd_sync u_locked (.clk(clk), .i_clear(!i_locked), .i_level(1'b1), .o_level(locked));

    reg [STEP_W-1:0] clocks;
    /* verilator lint_off SYNCASYNCNET */  // it resets the gearboxes
    reg [3:0]        done;  // a bit a step, so that no output can glitch
    /* verilator lint_on SYNCASYNCNET */
    always @(posedge clk or negedge locked) begin
        if (!locked) begin
            clocks <= {STEP_W{1'b0}};
            done   <= 4'd0;
        end else begin
            clocks <= clocks + 1'b1;
            if (&clocks) done <= {done[2:0], 1'b1};
        end
    end

    assign o_stop  = done[0] && !done[2];
    assign o_reset = !done[1];
    assign o_ready = done[3];
endmodule
`default_nettype wire
