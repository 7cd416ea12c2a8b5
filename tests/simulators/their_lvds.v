`default_nettype none
// Stands for someone else's LVDS transmitter, written from the slot tables alone. Plusargs break it.
module their_lvds #(
    parameter integer CHANNELS = 1,
    parameter integer LANES    = 3  // a channel
) (
    input  wire                      bit_clk,
    output reg                       clock_out,  // unknown until the first word
    output reg  [CHANNELS*LANES-1:0] lanes_out
);
    reg [31:0] order;  // a hex digit for each pair, the first lowest: the lane that it carries
    reg [7:0]  invert, stuck_low, stuck_high;
    integer    slip, flip_word;
    reg        jeida, reverse, invert_clock;
    initial begin
        if (!$value$plusargs("order=%h", order)) order = 32'h76543210;
        if (!$value$plusargs("invert=%b", invert)) invert = 0;
        if (!$value$plusargs("stuck_low=%b", stuck_low)) stuck_low = 0;
        if (!$value$plusargs("stuck_high=%b", stuck_high)) stuck_high = 0;
        if (!$value$plusargs("slip=%d", slip)) slip = 0;
        if (!$value$plusargs("flip_word=%d", flip_word)) flip_word = -1;
        jeida        = LANES == 3 || $test$plusargs("jeida") != 0;
        reverse      = $test$plusargs("reverse") != 0;
        invert_clock = $test$plusargs("crossed_clock") != 0;
    end

    integer slot = 0, words_sent = 0;
    reg pixel_clk = 0;
    wire de, hs, vs;
    wire [24*CHANNELS-1:0] rgb;
    their_video #(.CHANNELS(CHANNELS)) u_video (.clk(pixel_clk), .de(de), .hs(hs), .vs(vs), .rgb(rgb));

    // Slot 0 is the leftmost bit.
    function [6:0] word_of(input integer lane, input [23:0] pixel);
        reg [7:0] r, g, b;
        begin
            {r, g, b} = pixel;
            case (lane)
                0:       word_of = jeida ? {g[2], r[7:2]} : {g[0], r[5:0]};
                1:       word_of = jeida ? {b[3:2], g[7:3]} : {b[1:0], g[5:1]};
                2:       word_of = {de, vs, hs, jeida ? b[7:4] : b[5:2]};
                default: word_of = jeida ? {1'b0, b[1:0], g[1:0], r[1:0]} : {1'b0, b[7:6], g[7:6], r[7:6]};
            endcase
        end
    endfunction

    localparam [6:0] CLOCK_WORD = 7'b1100011;
    reg [7*CHANNELS*LANES-1:0] words;
    integer n;
    always @(posedge bit_clk) begin
        slot      <= (slot + 1) % 7;
        pixel_clk <= slot < 3;
        if (slot == 6) begin
            words_sent <= words_sent + 1;
            for (n = 0; n < CHANNELS * LANES; n = n + 1)
                words[7*n+:7] <= word_of(n % LANES, rgb[24*(n/LANES)+:24]) ^ {6'd0, n == 0 && words_sent == flip_word};
        end
        if (words_sent > 0) begin
            clock_out <= CLOCK_WORD[6-(slot+7-slip)%7] ^ invert_clock;
            for (n = 0; n < CHANNELS * LANES; n = n + 1)
                lanes_out[n] <= (words[7*order[4*n+:4]+(reverse ? slot : 6-slot)] ^ invert[n]) & ~stuck_low[n] | stuck_high[n];
        end
    end
endmodule
`default_nettype wire
