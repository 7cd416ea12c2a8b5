// A small game. Left and right move the bat. On a board with one button, the key a moves it each way in turn.
//   paneldrive sim sipeed-4.3 --source bricks.v --watch
module bricks #(
    parameter integer WIDTH = 480, HEIGHT = 272,  // paneldrive sets these to the panel's size
    parameter integer SPEED = WIDTH / 240 + 1     // of the ball, in pixels a frame
) (
    input  wire        clk, rst,
    input  wire [11:0] i_x, i_y,
    input  wire [7:0]  i_frame,
    input  wire [7:0]  i_keys,  // {start, select, b, a, right, left, down, up}
    output reg  [23:0] o_rgb
);
    /* verilator lint_off UNUSEDPARAM */  // paneldrive reads it
    localparam LATENCY = 2;
    /* verilator lint_on UNUSEDPARAM */

    // A brick's size is a power of two, so that the top bits of x and y say which one a pixel is in.
    localparam integer SHIFT = $clog2(WIDTH) - 4, COLUMNS = WIDTH >> SHIFT, UNIT = 1 << (SHIFT - 2);
    localparam [11:0] STEP = SPEED[11:0], BALL = UNIT[11:0], BAT = 8 * BALL, BAT_STEP = 2 * STEP;
    localparam [11:0] RIGHT = WIDTH[11:0], BOTTOM = HEIGHT[11:0], BAT_Y = BOTTOM - 2 * BALL;
    localparam [11:0] WALL_X = (RIGHT - (COLUMNS[11:0] << SHIFT)) / 2, WALL_Y = 4 * BALL;

    reg [11:0] ball_x, ball_y, bat_x;
    reg        rightward, downward;
    reg [63:0] wall;  // four rows of up to 16 bricks

    // At two pixels a clock there are two of this module. They play the same game only if they see the same x.
    wire [11:0] x = i_x & ~12'd1;

    // The first clock finds what a pixel lies in.
    wire [11:0] wall_x = x - WALL_X, wall_y = i_y - WALL_Y;
    reg  [5:0]  brick;
    reg         in_wall, in_ball, in_bat;
    always @(posedge clk) begin
        brick   <= {wall_y[SHIFT-1+:2], wall_x[SHIFT+:4]};
        in_wall <= wall_x >> SHIFT < COLUMNS[11:0] && wall_y < 8 * BALL &&
                   wall_x[SHIFT-1:1] != 0 && wall_y[SHIFT-2:1] != 0;
        in_ball <= x - ball_x < BALL && i_y - ball_y < BALL;
        in_bat  <= x - bat_x < BAT && i_y - BAT_Y < BALL;
    end

    // The second gives its colour.
    wire        in_brick = in_wall && wall[brick];
    wire [95:0] row_colours = {24'h40A0FF, 24'h50D050, 24'hFFC020, 24'hF04040};
    always @(posedge clk)
        o_rgb <= in_ball || in_bat ? 24'hFFFFFF : in_brick ? row_colours[24*brick[5:4]+:24] : 24'h101830;

    // The ball has hit whatever it is drawn over. Everything moves once a frame, in the blanking.
    wire       left = i_keys[2], right = i_keys[3], a = i_keys[4];
    wire [4:0] unused_keys = {i_keys[7:5], i_keys[1:0]};
    reg  [7:0] frame;
    reg  [5:0] hit;
    reg        hit_brick, any_left, was_a, a_goes_right;
    always @(posedge clk) begin
        frame <= i_frame;
        if (in_ball && in_brick) {hit_brick, hit} <= {1'b1, brick};
        if (in_ball && in_bat) downward <= 1'b0;
        if (ball_x < STEP) rightward <= 1'b1;
        if (ball_x > RIGHT - BALL - STEP) rightward <= 1'b0;
        if (ball_y < STEP) downward <= 1'b1;
        if (in_brick) any_left <= 1'b1;

        if (frame != i_frame) begin
            ball_x <= rightward ? ball_x + STEP : ball_x - STEP;
            if (hit_brick) {wall[hit], downward} <= {1'b0, !downward};
            else ball_y <= downward ? ball_y + STEP : ball_y - STEP;
            if ((left || (a && !a_goes_right)) && bat_x >= BAT_STEP) bat_x <= bat_x - BAT_STEP;
            if ((right || (a && a_goes_right)) && bat_x <= RIGHT - BAT - BAT_STEP) bat_x <= bat_x + BAT_STEP;
            if (was_a && !a) a_goes_right <= !a_goes_right;
            if (!any_left) wall <= ~64'd0;
            {hit_brick, any_left, was_a} <= {2'b00, a};
        end

        if (rst || ball_y > BOTTOM) {ball_x, ball_y, downward} <= {RIGHT / 12'd2, BAT_Y - BALL, 1'b0};
        if (rst) begin
            {wall, bat_x, frame} <= {~64'd0, (RIGHT - BAT) / 12'd2, 8'd0};
            {rightward, hit_brick, any_left, was_a, a_goes_right} <= 5'b10000;
        end
    end
endmodule
