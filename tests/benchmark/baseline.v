`default_nettype none
// The yardstick for simulation speed: fixed XGA timing and a simple picture, with no packer.
module baseline (
    input  wire        clk,
    output reg         o_de,
    output reg         o_hs,
    output reg         o_vs,
    output reg  [17:0] o_rgb
);
    reg [10:0] column = 11'd0;
    reg [9:0]  row    = 10'd0;

    always @(posedge clk) begin
        column <= column == 11'd1343 ? 11'd0 : column + 1'b1;
        if (column == 11'd1343) row <= row == 10'd805 ? 10'd0 : row + 1'b1;
        o_de  <= column < 11'd1024 && row < 10'd768;
        o_hs  <= column < 11'd1048 || column > 11'd1183;
        o_vs  <= row < 10'd771 || row > 10'd776;
        o_rgb <= {column[5:0], row[5:0], column[5:0] ^ row[5:0]};
    end
endmodule
`default_nettype wire
