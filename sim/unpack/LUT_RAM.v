`default_nettype none
// One LUT of a distributed RAM that was read back from a bitstream.
module LUT_RAM #(
    parameter [15:0] INIT = 0
) (
    input  wire       CLK, WE, DI,
    input  wire [3:0] WADDR, RADDR,
    output wire       DO
);
    reg [15:0] bits;
    initial bits = INIT;
    always @(posedge CLK) if (WE) bits[WADDR] <= DI;
    assign DO = bits[RADDR];
endmodule
`default_nettype wire
