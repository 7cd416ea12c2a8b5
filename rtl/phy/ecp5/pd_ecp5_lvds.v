`default_nettype none
// 7:1 LVDS on an ECP5: edge clock, divider and one gearbox a lane.
// Put each output on the A ball of a true LVDS pair, all in one bank.
module pd_ecp5_lvds #(
    parameter integer LANES  = 4,  // clock lanes included
    parameter integer STEP_W = 3   // of pd_ecp5_start
) (
    input  wire               clk_ref,
    input  wire               clk_fast,  // from pd_ecp5_pll, at 3.5 times the link clock
    input  wire               i_locked,
    output wire               o_ready,
    output wire               clk_link,
    input  wire [7*LANES-1:0] i_words,   // lane n in [7n+6:7n], top bit first
    output wire [LANES-1:0]   o_lanes
);
    wire stop, reset, clk_edge;
    pd_ecp5_start #(.STEP_W(STEP_W)) u_start (
        .clk(clk_ref), .i_locked(i_locked), .o_stop(stop), .o_reset(reset), .o_ready(o_ready)
    );

    ECLKSYNCB u_gate (.ECLKI(clk_fast), .STOP(stop), .ECLKO(clk_edge));
    CLKDIVF #(.DIV("3.5")) u_divider (.CLKI(clk_edge), .RST(reset), .ALIGNWD(1'b0), .CDIVX(clk_link));

    genvar n;
    generate for (n = 0; n < LANES; n = n + 1) begin : gen_lane
        wire [6:0] word = i_words[7*n+:7];
        wire       serial;
        ODDR71B u_gearbox (
            .SCLK(clk_link), .ECLK(clk_edge), .RST(reset), .Q(serial),
            .D0(word[6]), .D1(word[5]), .D2(word[4]), .D3(word[3]), .D4(word[2]), .D5(word[1]), .D6(word[0])
        );
        // A pair that is driven low still stands at 1.25 V, which an unpowered panel must not see.
        OBZ u_driver (.I(serial), .T(reset), .O(o_lanes[n]));
    end endgenerate
endmodule
`default_nettype wire
