`default_nettype none
// The iCE40's block RAM, as it is read back from a bitstream: 256 words of 16 bits.
// In mode n, a port's bits are 2**n apart, and the address bits above the low eight choose among their neighbours.
module BLOCK_RAM #(
    parameter integer  WRITE_MODE = 0, READ_MODE = 0,
    parameter [4095:0] INIT = 0
) (
    input  wire        WCLK, WE, RCLK, RE,
    input  wire [10:0] WADDR, RADDR,
    input  wire [15:0] MASK, WDATA,  // a set bit of MASK is not written, in mode 0
    output reg  [15:0] RDATA
);
    function [15:0] spaced(input integer mode);
        spaced = mode == 0 ? 16'hffff : mode == 1 ? 16'h5555 : mode == 2 ? 16'h1111 : 16'h0101;
    endfunction
    function integer first_pin(input integer mode);
        first_pin = mode == 3 ? 3 : mode == 2 ? 1 : 0;
    endfunction

    reg [15:0] words[0:255];
    integer    n;
    initial begin
        RDATA = 16'd0;
        for (n = 0; n < 256; n = n + 1) words[n] = INIT[16*n+:16];
    end

    wire [2:0]  write_shift = WADDR[10:8] & ~(3'b111 << WRITE_MODE);
    wire [2:0]  read_shift  = RADDR[10:8] & ~(3'b111 << READ_MODE);
    wire [15:0] changed     = WRITE_MODE == 0 ? ~MASK : spaced(WRITE_MODE) << write_shift;
    wire [15:0] written     = WDATA >> first_pin(WRITE_MODE) << write_shift;

    always @(posedge WCLK) if (WE) words[WADDR[7:0]] <= written & changed | words[WADDR[7:0]] & ~changed;
    always @(posedge RCLK)
        if (RE) RDATA <= (words[RADDR[7:0]] >> read_shift & spaced(READ_MODE)) << first_pin(READ_MODE);
endmodule
`default_nettype wire
