// pd_overlay shows its source or the pattern, each at the same latency, and changes on the right pixel.
/* verilator lint_off WIDTH */ /* verilator lint_off UNUSED */  // it reckons in 32-bit integers
module overlay_bench #(
    parameter integer PIXELS = 2, LATENCY = 1, PATTERNS = 1
);
    `include "bench.vh"

    localparam integer TOTAL = PATTERNS && LATENCY < 5 ? 5 : LATENCY;

    reg         clk = 0;
    reg  [4:0]  pattern = 0;
    reg  [11:0] x, y;
    reg  [7:0]  frame;
    reg  [47:0] source;
    wire [47:0] pixels, drawn;
    pd_overlay #(.PIXELS(PIXELS), .LATENCY(LATENCY), .PATTERNS(PATTERNS)) u_overlay (
        .clk(clk), .i_pattern(pattern), .i_width(13'd640), .i_height(13'd480), .i_x(x), .i_y(y),
        .i_frame(frame), .i_pixels(source), .o_pixels(pixels)
    );
    pd_pattern #(.PIXELS(PIXELS)) u_reference (
        .clk(clk), .i_pattern(pattern[3:0]), .i_width(13'd640), .i_height(13'd480), .i_x(x), .i_y(y),
        .i_frame(frame), .o_rgb0(drawn[23:0]), .o_rgb1(drawn[47:24])
    );

    reg [47:0] sources [0:999], patterns [0:999];
    reg        shows [0:999];
    integer    now;
    initial begin
        for (now = 0; now < 1000; now = now + 1) begin
            {x, y, frame} = {below(320) * 32'd2, 12'd0, 8'd0} + {below(480), 8'd0} + below(256);
            source = {$random(seed), $random(seed)};
            pattern = {below(2) == 0, now % 60 == 0 ? now[9:6] : pattern[3:0]};
            {sources[now], patterns[now], shows[now]} = {source, drawn, pattern[4] && PATTERNS};
            #1 if (now >= 20) begin
                `CHECK(pixels === (shows[now-TOTAL] ? patterns[now-TOTAL+5] : sources[now-TOTAL+LATENCY]), "a pixel")
            end
            `CLOCK(clk)
        end
        `PASS
    end
endmodule
