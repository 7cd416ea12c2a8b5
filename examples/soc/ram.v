`default_nettype none
// 64 KB of block RAM on two Wishbone buses. The display reads at once, and the processor waits for a gap.
module ram (
    input  wire        clk,
    input  wire        i_display_stb,  // pipelined
    input  wire [15:2] i_display_adr,
    output reg         o_display_ack,
    input  wire        i_cpu_stb,      // classic
    input  wire [15:2] i_cpu_adr,
    input  wire [3:0]  i_cpu_write,    // a strobe for each byte
    input  wire [31:0] i_cpu_data,
    output reg         o_cpu_ack,
    output reg  [31:0] o_data
);
    reg [31:0] words [0:16383];
    initial $readmemh("firmware.hex", words);

    wire        cpu_turn = i_cpu_stb && !i_display_stb && !o_cpu_ack;
    wire [15:2] address  = i_display_stb ? i_display_adr : i_cpu_adr;

    integer n;
    always @(posedge clk) begin
        for (n = 0; n < 4; n = n + 1) if (cpu_turn && i_cpu_write[n]) words[address][8*n+:8] <= i_cpu_data[8*n+:8];
        o_data        <= words[address];
        o_display_ack <= i_display_stb;
        o_cpu_ack     <= cpu_turn;
    end
endmodule
`default_nettype wire
