`default_nettype none
// Stands in for a processor or a camera: paints a colour chart in a white border, once after reset.
module painter (
    input  wire        clk,
    input  wire        rst,
    output wire        o_write,
    output reg  [16:0] o_address,
    output wire [7:0]  o_colour
);
    reg [8:0] x;
    reg [7:0] y;
    wire border = x == 0 || x == 319 || y == 0 || y == 239;

    assign o_write  = y != 240;
    assign o_colour = border ? 8'hFF : {x[7:5], y[7:5], x[4:3] ^ y[4:3]};

    always @(posedge clk) begin
        if (o_write) begin
            o_address <= o_address + 1'b1;
            x         <= x == 319 ? 9'd0 : x + 1'b1;
            if (x == 319) y <= y + 1'b1;
        end
        if (rst) {o_address, x, y} <= 0;
    end
endmodule
`default_nettype wire
