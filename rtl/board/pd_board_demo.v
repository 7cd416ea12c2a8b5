`default_nettype none
// The design that `paneldrive build` puts around the core: a picture, its keys, two buttons and four LEDs.
module pd_board_demo #(
    parameter integer SETTLE_W     = 17, POWER_SETTLE_W = SETTLE_W,  // of pd_board_controls
    parameter integer USER_PICTURE = 0,   // 1 shows the module pd_user_picture, and 0 the test patterns
    parameter integer PIXELS       = 1,
    parameter [12:0]  WIDTH = 1024, HEIGHT = 768,
    // 1 for each that is active low
    parameter [0:0]   PATTERN_BUTTON_LOW = 0, POWER_BUTTON_LOW = 0,
    parameter [0:0]   SAFE_LED_LOW = 0, SUPPLY_LED_LOW = 0, LINK_LED_LOW = 0, BACKLIGHT_LED_LOW = 0
) (
    // The board's pins
    input  wire        clk_ref, pattern_button, power_button, panel_vcc_en, backlight_en,
    output wire        safe_led, supply_led, link_led, backlight_led,
    input  wire [7:0]  i_keys_down,
    // To and from the core
    output wire        o_rst, o_power_on,
    input  wire        i_off, clk_link, i_link_rst,
    input  wire [11:0] i_x, i_y,
    input  wire [7:0]  i_frame,
    output wire [23:0] o_rgb0, o_rgb1
);
    wire       safe;
    wire [3:0] pattern;
    pd_board_controls #(.SETTLE_W(SETTLE_W), .POWER_SETTLE_W(POWER_SETTLE_W)) u_controls (
        .clk(clk_ref), .i_pattern_down(pattern_button ^ PATTERN_BUTTON_LOW),
        .i_power_down(power_button ^ POWER_BUTTON_LOW), .i_off(i_off),
        .o_rst(o_rst), .o_power_on(o_power_on), .o_pattern(pattern), .o_safe(safe)
    );
    assign safe_led      = safe ^ SAFE_LED_LOW;
    assign supply_led    = panel_vcc_en ^ SUPPLY_LED_LOW;
    assign link_led      = !i_link_rst ^ LINK_LED_LOW;
    assign backlight_led = backlight_en ^ BACKLIGHT_LED_LOW;

    generate if (USER_PICTURE != 0) begin : gen_user
        wire [7:0] keys;
        pd_keys u_keys (
            .clk(clk_link), .rst(i_link_rst), .i_odd_frame(i_frame[0]), .i_down(i_keys_down), .o_keys(keys)
        );
        pd_user_picture u_picture (
            .clk(clk_link), .rst(i_link_rst), .i_x(i_x), .i_y(i_y), .i_frame(i_frame), .i_keys(keys),
            .o_rgb0(o_rgb0), .o_rgb1(o_rgb1)
        );
    end else begin : gen_patterns
        wire [7:0] unused_keys = i_keys_down;
        wire [3:0] shown;  // its bits may cross a clock apart, which shows another pattern for one clock
        pd_sync #(.WIDTH(4)) u_choice (.clk(clk_link), .i_clear(1'b0), .i_level(pattern), .o_level(shown));
        pd_pattern #(.PIXELS(PIXELS)) u_picture (
            .clk(clk_link), .i_pattern(shown), .i_width(WIDTH), .i_height(HEIGHT),
            .i_x(i_x), .i_y(i_y), .i_frame(i_frame), .o_rgb0(o_rgb0), .o_rgb1(o_rgb1)
        );
    end endgenerate
endmodule
`default_nettype wire
