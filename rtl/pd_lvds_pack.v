`default_nettype none
// Packs video into 7-bit lane words, one clock later. A word's top bit is slot 0, sent first.
// Each channel has four data lanes; with jeida-18 the fourth stays low.
module pd_lvds_pack #(
    parameter integer PIXELS = 1  // channels built: 1 or 2
) (
    input  wire        clk,
    input  wire        rst,           // asynchronous: every word goes low without a clock
    input  wire        i_dual,        // the second channel is in use
    input  wire [1:0]  i_mapping,     // 0 jeida-18, 1 jeida-24, 2 vesa-24
    input  wire        i_mirror,      // data lanes send slot 6 first
    input  wire [23:0] i_lane_order,  // three bits an output: the lane that it carries
    input  wire [9:0]  i_invert,      // a bit an output: data in 7:0, clocks in 9:8
    input  wire        i_de,
    input  wire        i_hs,
    input  wire        i_vs,
    input  wire [23:0] i_rgb0,
    input  wire [23:0] i_rgb1,
    output reg  [55:0] o_data,        // lane n in [7n+6:7n]; the second channel starts at lane 4
    output reg  [13:0] o_clock        // a word for each channel's clock lane
);
    localparam [1:0]  JEIDA_18 = 0, VESA_24 = 2;
    localparam [6:0]  CLOCK_WORD = 7'b1100011;
    localparam [23:0] STRAIGHT = 24'o76543210;

    // Lanes 0 to 2 carry six bits of each colour, and lane 3 the other two.
    function [27:0] channel(input [23:0] rgb, input [2:0] de_vs_hs, input [1:0] mapping);
        reg [5:0] r, g, b, rest;
        begin
            if (mapping == VESA_24) begin
                r = rgb[21:16];
                g = rgb[13:8];
                b = rgb[5:0];
                rest = {rgb[7:6], rgb[15:14], rgb[23:22]};
            end else begin
                r = rgb[23:18];
                g = rgb[15:10];
                b = rgb[7:2];
                rest = mapping == JEIDA_18 ? 6'd0 : {rgb[1:0], rgb[9:8], rgb[17:16]};
            end
            channel = {1'b0, rest, de_vs_hs, b, g, r};
        end
    endfunction

    function [6:0] mirrored(input [6:0] word);
        mirrored = {word[0], word[1], word[2], word[3], word[4], word[5], word[6]};
    endfunction

    // What the cable will undo: mirroring, the order of the lanes, and inverted pairs.
    function [55:0] wired(input [55:0] lanes, input mirror, input [23:0] order, input [7:0] invert);
        integer n;
        reg [6:0] word;
        for (n = 0; n < 8; n = n + 1) begin
            word = lanes[7*order[3*n+:3]+:7];
            wired[7*n+:7] = (mirror ? mirrored(word) : word) ^ {7{invert[n]}};
        end
    endfunction

    wire dual     = PIXELS == 2 && i_dual;
    wire straight = !i_mirror && i_lane_order == STRAIGHT && i_invert[7:0] == 0;

    reg [55:0] lanes;
    always @* begin
        lanes = {28'd0, channel(i_rgb0, {i_de, i_vs, i_hs}, i_mapping)};
        if (dual) lanes[55:28] = channel(i_rgb1, {i_de, i_vs, i_hs}, i_mapping);
        // The test changes no output. Without it, `sim --level word` runs a third more instructions.
        // It costs no logic where the wiring is constant, and up to 4 % of this module where it is not.
        if (!straight) lanes = wired(lanes, i_mirror, i_lane_order, i_invert[7:0]);
    end

    always @(posedge clk or posedge rst) begin
        if (rst) begin
            o_data  <= 56'd0;
            o_clock <= 14'd0;
        end else begin
            o_data  <= lanes;
            o_clock <= {dual ? CLOCK_WORD ^ {7{i_invert[9]}} : 7'd0, CLOCK_WORD ^ {7{i_invert[8]}}};
        end
    end
endmodule
`default_nettype wire
