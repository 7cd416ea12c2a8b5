// pd_pattern against plain arithmetic, five clocks later, at random places and near every edge.
/* verilator lint_off WIDTH */ /* verilator lint_off UNUSED */  // it reckons in 32-bit integers
module pattern_bench #(
    parameter integer PIXELS = 2
);
    `include "bench.vh"

    localparam integer LATENCY = 5;
    localparam [23:0]  BLACK = 0, RED = 24'hFF0000, GREEN = 24'h00FF00, BLUE = 24'h0000FF, WHITE = 24'hFFFFFF;

    reg         clk = 0;
    reg  [3:0]  pattern;
    integer     width, height;
    reg  [11:0] at_x, at_y;
    reg  [7:0]  frame;
    wire [23:0] rgb0, rgb1;
    pd_pattern #(.PIXELS(PIXELS)) u_pattern (
        .clk(clk), .i_pattern(pattern), .i_width(width[12:0]), .i_height(height[12:0]),
        .i_x(at_x), .i_y(at_y), .i_frame(frame), .o_rgb0(rgb0), .o_rgb1(rgb1)
    );
    `STEADY_WHILE_LOW(clk, {rgb0, rgb1})

    function [23:0] nth(input integer n, input [8*24-1:0] eight_colours);
        nth = eight_colours[24*(7-n)+:24];
    endfunction

    function [23:0] noise(input [31:0] place);
        reg [31:0] hash;
        begin
            hash  = (place ^ 32'h9E3779B9) * 1025;
            hash  = (hash ^ hash >> 15) * 33;
            hash  = (hash ^ hash >> 7) * 8193;
            hash  = (hash ^ hash >> 11) * 9;
            noise = hash ^ hash >> 16;
        end
    endfunction

    function [23:0] expected(input integer x, y);
        reg [7:0] step;
        begin
            step = x * 64 / width;
            case (pattern)
                0: expected = noise({frame, y[11:0], x[11:0]});
                1: if (x == 0 || y == 0 || x == width - 1 || y == height - 1) expected = WHITE;
                   else if (y < 8) expected = x < 8 ? RED : x >= width - 8 ? GREEN : BLACK;
                   else if (y >= height - 8) expected = x < 8 ? BLUE : x >= width - 8 ? RED | GREEN : BLACK;
                   else expected = BLACK;
                2: expected = nth(x * 8 / width, {WHITE, ~BLUE, ~RED, GREEN, ~GREEN, RED, BLUE, BLACK});
                3: expected = (step * 4 + step / 16) * 24'h010101 & nth(y * 4 / height, {RED, GREEN, BLUE, WHITE, 96'd0});
                4: expected = x % 2 == 0 ? ~GREEN : GREEN;
                5: expected = (x * 32 / width + y * 36 / height) % 2 == 0 ? WHITE : BLACK;
                6: expected = (x + y / 2) % 2 == 0 ? ~GREEN : GREEN;
                7: expected = 4 * x >= width && 4 * x < 3 * width && 4 * y >= height && 4 * y < 3 * height
                              ? BLACK : 24'h828282;
                default: expected = nth(pattern - 8, {BLACK, BLUE, GREEN, ~RED, RED, ~GREEN, ~BLUE, WHITE});
            endcase
        end
    endfunction

    function integer somewhere(input integer size);
        somewhere = below(3) == 0 ? below(size) : (10 * size + below(20) - 10) % size;
    endfunction

    reg [47:0] due [1:LATENCY];
    task run(input integer clocks);
        integer n, stage;
        for (n = 1; n < clocks + LATENCY; n = n + 1) begin
            at_x  = (pattern == 1 ? somewhere(width) : below(width)) / PIXELS * PIXELS;
            at_y  = pattern == 1 ? somewhere(height) : below(height);
            frame = below(256);
            for (stage = LATENCY; stage > 1; stage = stage - 1) due[stage] = due[stage-1];
            due[1] = {PIXELS == 2 ? expected(at_x + 1, at_y) : BLACK, expected(at_x, at_y)};
            `CLOCK(clk)
            if (n >= LATENCY) `CHECK({rgb1, rgb0} == due[LATENCY], "a pixel")
        end
    endtask

    task every_pattern(input integer across, down);
        integer n;
        for (n = 0; n < 16; n = n + 1) begin
            {width, height, pattern} = {across, down, n[3:0]};
            run(n == 1 ? 300 : n < 8 ? 60 : 2);
        end
    endtask

    initial begin
        every_pattern(1400, 1050);
        every_pattern(4096, 4096);
        every_pattern(64, 36);
        every_pattern(6, 13);
        every_pattern(PIXELS == 1 ? 3333 : 3334, 5);
        `PASS
    end
endmodule
