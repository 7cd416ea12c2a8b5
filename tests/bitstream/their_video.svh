// Video for the tests' small panel that owes nothing to paneldrive's core: 96x12 pixels in 116x18.
module their_video (
    input  wire        clk, rst,
    output reg         de, hs, vs,
    output reg  [17:0] rgb
);
    reg [6:0] x = 0;
    reg [4:0] y = 13;
    always @(posedge clk) begin
        x <= rst || x == 115 ? 0 : x + 1;
        if (x == 115) y <= y == 17 ? 0 : y + 1;
        de  <= !rst && x < 96 && y < 12;
        hs  <= x >= 100 && x < 106;
        vs  <= !(y == 13 || y == 14);
        rgb <= {x[5:0], x[6:5], y[3:0], ~x[5:0]};
    end
endmodule
