`default_nettype none
// Shows a test pattern in place of a source's pixels. Its latency is the longer of the source's and 5.
module pd_overlay #(
    parameter integer PIXELS   = 1,
    parameter integer LATENCY  = 1,  // of the source
    parameter integer PATTERNS = 1   // 0 leaves only wires
) (
    input  wire        clk,
    input  wire [4:0]  i_pattern,  // {show, number}
    input  wire [12:0] i_width,
    input  wire [12:0] i_height,
    input  wire [11:0] i_x,
    input  wire [11:0] i_y,
    input  wire [7:0]  i_frame,
    input  wire [47:0] i_pixels,   // the first in the low bits
    output wire [47:0] o_pixels
);
    localparam integer PATTERN_LATENCY = 5;
    localparam integer LONGER = LATENCY > PATTERN_LATENCY ? LATENCY : PATTERN_LATENCY;

    generate if (PATTERNS != 0) begin : gen_patterns
        wire [47:0] drawn, pattern, source;
        pd_pattern #(.PIXELS(PIXELS)) u_pattern (
            .clk(clk), .i_pattern(i_pattern[3:0]), .i_width(i_width), .i_height(i_height),
            .i_x(i_x), .i_y(i_y), .i_frame(i_frame), .o_rgb0(drawn[23:0]), .o_rgb1(drawn[47:24])
        );
        pd_delay #(.WIDTH(48), .CLOCKS(LONGER - PATTERN_LATENCY)) u_pattern_wait (
            .clk(clk), .rst(1'b0), .i_idle(drawn), .i_data(drawn), .o_data(pattern)
        );
        pd_delay #(.WIDTH(48), .CLOCKS(LONGER - LATENCY)) u_source_wait (
            .clk(clk), .rst(1'b0), .i_idle(i_pixels), .i_data(i_pixels), .o_data(source)
        );

        // The choice may change just after a frame's last pixel was asked for.
        wire show;
        pd_delay #(.CLOCKS(LONGER)) u_choice_wait (
            .clk(clk), .rst(1'b0), .i_idle(i_pattern[4]), .i_data(i_pattern[4]), .o_data(show)
        );
        assign o_pixels = show ? pattern : source;
    end else begin : gen_source
        wire [63:0] unused_inputs = {clk, i_pattern, i_width, i_height, i_x, i_y, i_frame};
        assign o_pixels = i_pixels;
    end endgenerate
endmodule
`default_nettype wire
