`default_nettype none
// 7:1 LVDS on an iCE40: complementary DDR outputs, each pair into a resistor network.
//
// The clocks have an exact ratio but an unknown phase. Each lane holds two words still for seven fast
// clocks. `started` rises as the first two are stored, crosses once, and starts a ring that then marks
// every seventh fast clock. The lanes take the words 3 to 4.5 fast clocks after the change, plus the
// delay of `started`. So any phase is safe while every path between the clocks is under two fast clocks.
module pd_ice40_lvds #(
    parameter integer LANES = 4  // clock lanes included
) (
    input  wire               clk_link,
    input  wire               clk_fast,  // 3.5 times clk_link
    input  wire               rst,       // asynchronous: both wires of every pair go low
    input  wire [7*LANES-1:0] i_words,   // lane n in [7n+6:7n], top bit first
    output wire [LANES-1:0]   o_lanes,
    output wire [LANES-1:0]   o_lanes_n
);
    reg second, started;
    always @(posedge clk_link or posedge rst) begin
        if (rst) begin
            second  <= 1'b0;
            started <= 1'b0;
        end else begin
            second  <= !second;
            started <= started || second;
        end
    end

    wire seen;
    pd_sync u_started (.clk(clk_fast), .i_clear(rst), .i_level(started), .o_level(seen));

    reg       seen_before;
    reg [6:0] ring;
    always @(posedge clk_fast or posedge rst) begin
        if (rst) begin
            seen_before <= 1'b0;
            ring        <= 7'd0;
        end else begin
            seen_before <= seen;
            ring        <= {ring[5:0], ring[6] || (seen && !seen_before)};
        end
    end

    // The only half-cycle path. It closes only between neighbouring tiles, so they are fixed.
    wire hop_rise, hop_fall;
    reg  relay_fall;
    (* BEL = "X18/Y16/lc0", keep *) SB_DFF u_hop_rise (.C(clk_fast), .D(ring[4]), .Q(hop_rise));
    (* BEL = "X19/Y16/lc0", keep *) SB_DFFN u_hop_fall (.C(clk_fast), .D(hop_rise), .Q(hop_fall));
    always @(negedge clk_fast) relay_fall <= hop_fall;

    genvar n;
    generate for (n = 0; n < LANES; n = n + 1) begin : gen_lane
        pd_ice40_lane u_lane (
            .clk_link(clk_link), .clk_fast(clk_fast), .rst(rst), .i_word(i_words[7*n+:7]), .i_second(second),
            .i_load_rise(ring[6]), .i_load_fall(relay_fall), .o_p(o_lanes[n]), .o_n(o_lanes_n[n])
        );
    end endgenerate
endmodule
`default_nettype wire
