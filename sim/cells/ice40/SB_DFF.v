`default_nettype none
// The iCE40's flip-flop on the rising edge.
module SB_DFF (
    input  wire C, D,
    output reg  Q
);
    initial Q = 1'b0;
    always @(posedge C) Q <= D;
endmodule
`default_nettype wire
