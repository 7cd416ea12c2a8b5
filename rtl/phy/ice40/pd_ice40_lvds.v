`default_nettype none
// 7:1 LVDS on an iCE40: complementary DDR outputs, each pair into a resistor network.
//
// The clocks have an exact ratio but an unknown phase. Each lane holds two words still for seven fast
// clocks. `started` rises as the first two are stored, crosses once, and starts a ring that then marks
// every seventh fast clock. The lanes take the words 3 to 4.5 fast clocks after the change, plus the
// delay of `started`. So any phase is safe while every path between the clocks is under two fast clocks.
// docs/development/families.md describes the ports, which every LVDS PHY shares.
module pd_ice40_lvds #(
    parameter integer LANES  = 4,  // clock lanes included
    parameter integer STEP_W = 3,  // of pd_ice40_stop
    // Of pd_ice40_pll: one makes the link clock, and another makes 3.5 times that.
    parameter integer IN_DIVIDE = 1, FEEDBACK_DIVIDE = 87, OUT_DIVIDE = 16, FILTER_RANGE = 1,
    parameter integer FAST_IN_DIVIDE = 1, FAST_FEEDBACK_DIVIDE = 14, FAST_OUT_DIVIDE = 4,
    parameter integer FAST_FILTER_RANGE = 4
) (
    input  wire               clk_ref,
    input  wire               i_enable,
    output wire               o_ready,
    output wire               clk_fast,
    output wire               clk_link,
    input  wire               rst,
    input  wire [7*LANES-1:0] i_words,
    output wire [LANES-1:0]   o_lanes,
    output wire [LANES-1:0]   o_lanes_n
);
    wire run, bypass, link_locked, fast_locked;
    assign o_ready = link_locked && fast_locked;
    pd_ice40_stop #(.STEP_W(STEP_W)) u_stop (
        .clk(clk_ref), .i_enable(i_enable), .o_run(run), .o_bypass(bypass)
    );
    pd_ice40_pll #(
        .IN_DIVIDE(IN_DIVIDE), .FEEDBACK_DIVIDE(FEEDBACK_DIVIDE), .OUT_DIVIDE(OUT_DIVIDE),
        .FILTER_RANGE(FILTER_RANGE)
    ) u_link_pll (.clk_in(clk_ref), .i_run(run), .i_bypass(bypass), .o_clk(clk_link), .o_locked(link_locked));
    pd_ice40_pll #(
        .IN_DIVIDE(FAST_IN_DIVIDE), .FEEDBACK_DIVIDE(FAST_FEEDBACK_DIVIDE), .OUT_DIVIDE(FAST_OUT_DIVIDE),
        .FILTER_RANGE(FAST_FILTER_RANGE)
    ) u_fast_pll (
        .clk_in(clk_link), .i_run(link_locked || bypass), .i_bypass(bypass),
        .o_clk(clk_fast), .o_locked(fast_locked)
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

    // The only half-cycle path. It closes only between neighbouring tiles, so they are fixed, to two
    // that the HX4K and HX8K have. A design can therefore hold only one of this PHY.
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
