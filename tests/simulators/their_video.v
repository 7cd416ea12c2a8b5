`default_nettype none
// Stands for the video logic of someone else's design, and shares nothing with the core. Each clock it gives
// CHANNELS pixels. Plusargs set the mode (+hactive=N and so on), the picture and some faults.
module their_video #(
    parameter integer CHANNELS = 1
) (
    input  wire                   clk,
    output wire                   de,
    output wire                   hs,
    output wire                   vs,
    output wire [24*CHANNELS-1:0] rgb  // the first pixel lowest, as {R, G, B}
);
    localparam integer LATENCY = 5;  // pd_pattern's

    integer hactive, hfront, hsync, hback, vactive, vfront, vsync, vback, pattern, shift;
    integer x = 0, y, frame = 0;
    reg de_only, swap_colours, swap_channels;
    initial begin
        if (!$value$plusargs("hactive=%d", hactive)) hactive = 48;
        if (!$value$plusargs("hfront=%d", hfront)) hfront = 4;
        if (!$value$plusargs("hsync=%d", hsync)) hsync = 6;
        if (!$value$plusargs("hback=%d", hback)) hback = 6;
        if (!$value$plusargs("vactive=%d", vactive)) vactive = 8;
        if (!$value$plusargs("vfront=%d", vfront)) vfront = 1;
        if (!$value$plusargs("vsync=%d", vsync)) vsync = 1;
        if (!$value$plusargs("vback=%d", vback)) vback = 2;
        if (!$value$plusargs("first_line=%d", y)) y = vactive;
        if (!$value$plusargs("pattern=%d", pattern)) pattern = -1;
        if (!$value$plusargs("shift=%d", shift)) shift = 0;
        de_only       = $test$plusargs("de_only") != 0;
        swap_colours  = $test$plusargs("swap_colours") != 0;
        swap_channels = $test$plusargs("swap_channels") != 0;
    end

    wire line_ends  = x + CHANNELS >= hactive + hfront + hsync + hback;
    wire frame_ends = y + 1 >= vactive + vfront + vsync + vback;
    always @(posedge clk) begin
        x <= line_ends ? 0 : x + CHANNELS;
        if (line_ends) y <= frame_ends ? 0 : y + 1;
        if (line_ends && frame_ends) frame <= frame + 1;
    end

    // The same sums stand in their_link.vhd and in the test, which makes a PNG of them.
    function [23:0] speckle(input integer column, input integer row);
        integer n, channel;
        /* verilator lint_off UNUSEDSIGNAL */  // a channel takes the low byte
        integer level;
        /* verilator lint_on UNUSEDSIGNAL */
        begin
            n = column + 61 * row + 1;
            for (channel = 0; channel < 3; channel = channel + 1) begin
                level = n * n * (5 + 6 * channel) / 8 + n * (37 + 54 * channel);
                speckle[8*channel+:8] = level[7:0];
            end
        end
    endfunction

    wire [47:0] drawn;
    pd_pattern #(.PIXELS(2)) u_pattern (
        .clk(clk), .i_pattern(pattern[3:0]), .i_width(hactive[12:0]), .i_height(vactive[12:0]), .i_x(x[11:0]),
        .i_y(y[11:0]), .i_frame(frame[7:0]), .o_rgb0(drawn[23:0]), .o_rgb1(drawn[47:24])
    );

    // Both syncs are active low. Pixels that come late are the commonest fault of a home-made pipeline.
    wire [2:0] control = {x < hactive && y < vactive,
                          !de_only && !(x >= hactive + hfront && x < hactive + hfront + hsync),
                          !de_only && !(y >= vactive + vfront && y < vactive + vfront + vsync)};
    reg [3*LATENCY-1:0]  controls = 0;
    reg [48*LATENCY-1:0] speckles = 0;
    reg [48*3-1:0]       earlier = 0;
    wire [47:0]     timely = pattern < 0 ? speckles[48*LATENCY-1-:48] : drawn;
    wire [48*4-1:0] history = {earlier, timely};
    wire [47:0]     pair = history[48*shift+:48];
    always @(posedge clk) begin
        controls <= {controls[3*LATENCY-4:0], control};
        speckles <= {speckles[48*LATENCY-49:0], speckle(x + 1, y), speckle(x, y)};
        earlier  <= history[48*3-1:0];
    end

    assign {de, hs, vs} = controls[3*LATENCY-1-:3];
    genvar n;
    for (n = 0; n < CHANNELS; n = n + 1) begin : gen_pixel
        wire [23:0] pixel = pair[24*(swap_channels ? 1 - n : n)+:24];
        assign rgb[24*n+:24] = !de ? 24'd0 : swap_colours ? {pixel[7:0], pixel[15:8], pixel[23:16]} : pixel;
    end
endmodule
`default_nettype wire
