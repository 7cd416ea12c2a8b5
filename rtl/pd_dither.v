`default_nettype none
// Rounds a colour to 6 bits a channel, against a threshold that moves in space and time.
// Combinational. The result is in each channel's top six bits.
module pd_dither (
    input  wire        i_enable,
    input  wire [1:0]  i_threshold,  // takes all four values in any 2x2 block, and in any 4 frames
    input  wire [23:0] i_rgb,
    output reg  [23:0] o_rgb
);
    // Scaling 255 down to 252 first keeps white exact, and leaves room for the threshold.
    function [7:0] rounded(input [7:0] level, input [1:0] threshold);
        rounded = (level - {6'd0, level[7:6]} + {6'd0, threshold}) & 8'hFC;
    endfunction

    always @* begin
        if (i_enable) o_rgb = {rounded(i_rgb[23:16], i_threshold), rounded(i_rgb[15:8], i_threshold),
                               rounded(i_rgb[7:0], i_threshold)};
        else o_rgb = i_rgb;
    end
endmodule
`default_nettype wire
