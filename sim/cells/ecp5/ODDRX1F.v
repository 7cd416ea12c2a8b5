`default_nettype none
// A model of the ECP5's DDR output: D0 while SCLK is high, then D1.
// Its latency of two clocks is an assumption, which the PHY does not depend on.
module ODDRX1F (
    input  wire SCLK, RST, D0, D1,
    output wire Q
);
    reg [1:0] firsts;
    reg [2:0] seconds;
    reg       rise, fall;
    initial begin
        firsts = 2'd0;
        seconds = 3'd0;
        rise = 1'b0;
        fall = 1'b0;
    end

    always @(posedge SCLK or posedge RST) begin
        if (RST) {firsts, seconds, rise} <= 6'd0;
        else {firsts, seconds, rise} <= {firsts[0], D0, seconds[1:0], D1, firsts[1] ^ fall};
    end
    always @(negedge SCLK or posedge RST) fall <= RST ? 1'b0 : seconds[2] ^ rise;

    assign Q = rise ^ fall;
endmodule
`default_nettype wire
