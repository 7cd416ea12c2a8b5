`default_nettype none
// The iCE40's flip-flop on the falling edge.
module SB_DFFN (
    input  wire C, D,
    output reg  Q
);
    initial Q = 1'b0;
    always @(negedge C) Q <= D;
endmodule
`default_nettype wire
