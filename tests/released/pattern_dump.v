`default_nettype none
// Prints frame 1 of each of pd_pattern's pictures at 67x41, a pixel a line, five clocks after its x and y.
module pattern_dump;
    localparam integer WIDTH = 67, HEIGHT = 41, LATENCY = 5;

    reg         clk = 1'b0;
    reg  [3:0]  pattern;
    reg  [11:0] x, y;
    wire [23:0] rgb, unused_rgb1;
    pd_pattern u_pattern (
        .clk(clk), .i_pattern(pattern), .i_width(WIDTH[12:0]), .i_height(HEIGHT[12:0]),
        .i_x(x), .i_y(y), .i_frame(8'd1), .o_rgb0(rgb), .o_rgb1(unused_rgb1)
    );

    integer picture, n;
    initial begin
        for (picture = 0; picture < 16; picture = picture + 1) begin
            pattern = picture[3:0];
            {x, y} = 24'd0;
            for (n = 0; n < WIDTH * HEIGHT + LATENCY; n = n + 1) begin
                if (n >= LATENCY) $display("%h", rgb);
                #1 clk = 1'b1;
                #1 clk = 1'b0;
                {x, y} = x == WIDTH[11:0] - 12'd1 ? {12'd0, y + 12'd1} : {x + 12'd1, y};
            end
        end
    end
endmodule
`default_nettype wire
