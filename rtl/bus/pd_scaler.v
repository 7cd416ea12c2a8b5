`default_nettype none
// Turns the words in pd_ring into pixels, 3 clocks after i_active, and repeats pixels and lines to scale them.
// From a word that is missing, the rest of the frame is black.
module pd_scaler #(
    parameter integer PIXELS  = 1,  // in a clock: 1 or 2
    parameter integer COUNT_W = 11  // of pd_ring's counts
) (
    input  wire               clk,
    input  wire               i_active,
    input  wire               i_blank,    // the vertical blanking, a clock late: the only reset
    input  wire               i_deep,     // these two change only during i_blank
    input  wire [1:0]         i_repeats,
    output wire [COUNT_W-1:0] o_oldest,   // see pd_ring
    output wire [COUNT_W-1:0] o_first,
    output wire [COUNT_W-1:0] o_second,
    input  wire [63:0]        i_words,
    input  wire               i_missing,
    output reg  [47:0]        o_pixels,   // {R, G, B}, the first in the low bits
    output reg                o_fault     // high from a missing word until a frame starts well
);
    // A place is {word, its upper half, times that its pixel has been shown in this line}.
    localparam integer PLACE_W = COUNT_W + 3;

    function [PLACE_W-1:0] after(input [PLACE_W-1:0] place, input deep, input [1:0] repeats);
        reg [COUNT_W:0] half;
        begin
            half  = place[PLACE_W-1:2] + (deep ? 2 : 1);
            after = place[1:0] == repeats ? {half, 2'd0} : {place[PLACE_W-1:2], place[1:0] + 2'd1};
        end
    endfunction

    reg  [PLACE_W-1:0] first;
    wire [PLACE_W-1:0] second = PIXELS == 2 ? after(first, i_deep, i_repeats) : first;
    reg  [COUNT_W-1:0] line;
    reg  [1:0]         rows_shown;
    reg                placed, fetched, in_frame;  // the first two follow i_active down the pipeline

    wire               last_row  = rows_shown == i_repeats;
    wire [COUNT_W-1:0] next_line = last_row ? o_second + 1'b1 : line;
    assign o_first  = first[PLACE_W-1:3];
    assign o_second = second[PLACE_W-1:3];
    assign o_oldest = last_row ? o_first : line;

    always @(posedge clk) begin
        if (placed) first <= i_active ? after(second, i_deep, i_repeats) : {next_line, 3'd0};
        if (placed && !i_active) begin
            line       <= next_line;
            rows_shown <= last_row ? 2'd0 : rows_shown + 1'b1;
        end
        if (i_blank) {first, line, rows_shown} <= {PLACE_W + COUNT_W + 2{1'b0}};
    end

    function [23:0] colour(input [31:0] word, input high);
        reg [4:0] red, blue;
        reg [5:0] green;
        begin
            {red, green, blue} = high ? word[31:16] : word[15:0];
            colour = i_deep ? word[23:0] : {red, red[4:2], green, green[5:4], blue, blue[4:2]};
        end
    endfunction

    reg  [1:0] upper;
    wire       spoiled = i_missing || (o_fault && in_frame);
    always @(posedge clk) begin
        {fetched, placed} <= {placed, i_active};
        upper    <= {second[2], first[2]};
        o_pixels <= spoiled ? 48'd0 : {colour(i_words[63:32], upper[1]), colour(i_words[31:0], upper[0])};
        in_frame <= fetched || (in_frame && !i_blank);
        if (fetched) o_fault <= spoiled;
    end
endmodule
`default_nettype wire
