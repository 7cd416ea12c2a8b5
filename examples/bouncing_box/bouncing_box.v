// paneldrive sim n150x6-l03 --source bouncing_box.v --png box.png
module bouncing_box #(parameter [11:0] WIDTH = 1024, HEIGHT = 768, SIZE = 128) (
    input  wire        clk, rst,
    input  wire [11:0] i_x, i_y,
    input  wire [7:0]  i_frame,  // steps in vertical blanking
    output reg  [23:0] o_rgb     // {R, G, B}, one clock after i_x and i_y
);
    reg [11:0] left, top;
    reg        rightward, downward;
    reg [7:0]  frame;

    always @(posedge clk) begin
        o_rgb <= i_x - left < SIZE && i_y - top < SIZE ? 24'hFFA000 : 24'h003060;
        frame <= i_frame;
        if (left == 0 || left == WIDTH - SIZE) rightward <= left == 0;
        if (top == 0 || top == HEIGHT - SIZE) downward <= top == 0;
        if (frame != i_frame) begin
            left <= rightward ? left + 12'd2 : left - 12'd2;
            top  <= downward ? top + 12'd2 : top - 12'd2;
        end
        if (rst) {left, top, rightward, downward, frame} <= {12'd160, 12'd80, 2'b11, 8'd0};
    end
endmodule
