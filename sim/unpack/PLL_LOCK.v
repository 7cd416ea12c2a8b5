`default_nettype none
// The LOCK output of a PLL that was read back from a bitstream. The time that it takes is an assumption.
module PLL_LOCK (
    input  wire CLKIN,
    input  wire UPSET,  // asynchronous: the PLL is in reset, or a bench keeps it from locking
    output wire LOCK
);
    reg [10:0] settled;
    initial settled = 11'd0;
    always @(posedge CLKIN or posedge UPSET) begin
        if (UPSET) settled <= 11'd0;
        else if (!LOCK) settled <= settled + 1'b1;
    end
    assign LOCK = settled[10];
endmodule
`default_nettype wire
