`default_nettype none
// Test pictures, scaled to any mode. The colour is a pure function of x, y and frame, and
// appears five clocks after them. docs/reference/patterns.md describes each picture.
module pd_pattern #(
    parameter integer PIXELS = 1  // 1, or 2 to draw x + 1 as well
) (
    input  wire        clk,
    input  wire [3:0]  i_pattern,
    input  wire [12:0] i_width,   // pixels, up to 4096
    input  wire [12:0] i_height,
    input  wire [11:0] i_x,       // even, where o_rgb1 is used
    input  wire [11:0] i_y,
    input  wire [7:0]  i_frame,
    output wire [23:0] o_rgb0,    // {R, G, B} at x
    output wire [23:0] o_rgb1     // at x + 1; black if PIXELS is 1
);
    generate if (PIXELS != 1 && PIXELS != 2) begin : gen_check
        pd_error_PIXELS_must_be_1_or_2 u_error ();
    end endgenerate

    localparam [3:0] NOISE = 0, BORDER = 1, BARS = 2, RAMPS = 3, STRIPES = 4, CHECKER = 5,
                     TWO_DOT = 6, CROSSTALK = 7;  // 8 to 15 are solid: {1, red, green, blue}

    wire noisy  = i_pattern == NOISE;
    wire scaled = !noisy;

    function [23:0] lit(input [2:0] channels, input [7:0] level);
        lit = {{8{channels[2]}} & level, {8{channels[1]}} & level, {8{channels[0]}} & level};
    endfunction

    // The pictures that need no scaling, as {red, green, blue} on or off.
    function [2:0] by_pixel(input [11:0] x, input [11:0] y);
        reg [12:0] last_x, last_y;
        reg left, right, top, bottom;
        begin
            last_x = i_width - 1'b1;
            last_y = i_height - 1'b1;
            left   = x < 12'd8;
            top    = y < 12'd8;
            right  = $signed({2'b00, x}) > $signed({1'b0, last_x} - 14'd8);
            bottom = $signed({2'b00, y}) > $signed({1'b0, last_y} - 14'd8);
            if (i_pattern == STRIPES) by_pixel = x[0] ? 3'b010 : 3'b101;
            else if (i_pattern == TWO_DOT) by_pixel = x[0] ^ y[1] ? 3'b010 : 3'b101;
            else if (x == 0 || y == 0 || {1'b0, x} == last_x || {1'b0, y} == last_y) by_pixel = 3'b111;
            else if (top) by_pixel = left ? 3'b100 : right ? 3'b010 : 3'b000;
            else if (bottom) by_pixel = left ? 3'b001 : right ? 3'b110 : 3'b000;
            else by_pixel = 3'b000;
        end
    endfunction

    // `column` is one of 64 across the picture, `row` one of 36 down it.
    function [23:0] colour(input [5:0] column, input [5:0] row, input [2:0] unscaled);
        case (i_pattern)
            BORDER, STRIPES, TWO_DOT: colour = lit(unscaled, 8'hFF);
            BARS:      colour = lit(~{column[4], column[5], column[3]}, 8'hFF);
            RAMPS:     colour = lit(row < 9 ? 3'b100 : row < 18 ? 3'b010 : row < 27 ? 3'b001 : 3'b111,
                                    {column, column[5:4]});
            CHECKER:   colour = {24{column[1] == row[0]}};
            CROSSTALK: colour = column[5] != column[4] && row >= 9 && row < 27 ? 24'd0 : 24'h828282;
            default:   colour = lit(i_pattern[2:0], 8'hFF);
        endcase
    endfunction

    // 36 y / height = 64 (9 y) / (16 height)
    reg  [16:0] nine_y;
    wire [5:0]  row;
    always @(posedge clk) if (scaled) nine_y <= {2'd0, i_y, 3'd0} + {5'd0, i_y};
    pd_fraction #(.WIDTH(17)) u_row (
        .clk(clk), .i_enable(scaled), .i_part(nine_y), .i_whole({i_height, 4'd0}), .o_sixty_fourths(row)
    );

    wire [47:0] pair;
    genvar p;
    generate for (p = 0; p < 2; p = p + 1) begin : gen_pixel
        if (p < PIXELS) begin : gen_drawn
            wire [11:0] x = {i_x[11:1], i_x[0] || p == 1};
            wire [23:0] noise;
            wire [5:0]  column;
            reg  [11:0] x_held;
            reg  [11:0] unscaled;  // four clocks of by_pixel(), to keep step with the dividers
            reg  [23:0] rgb;

            pd_noise u_noise (
                .clk(clk), .i_enable(noisy), .i_x(x), .i_y(i_y), .i_frame(i_frame), .o_rgb(noise)
            );
            pd_fraction #(.WIDTH(13)) u_column (
                .clk(clk), .i_enable(scaled), .i_part({1'b0, x_held}), .i_whole(i_width),
                .o_sixty_fourths(column)
            );
            always @(posedge clk) begin
                if (scaled) begin
                    x_held   <= x;
                    unscaled <= {unscaled[8:0], by_pixel(x, i_y)};
                    rgb      <= colour(column, row, unscaled[11:9]);
                end else begin
                    rgb <= noise;
                end
            end
            assign pair[24*p+:24] = rgb;
        end else begin : gen_black
            assign pair[24*p+:24] = 24'd0;
        end
    end endgenerate

    assign {o_rgb1, o_rgb0} = pair;
endmodule
`default_nettype wire
