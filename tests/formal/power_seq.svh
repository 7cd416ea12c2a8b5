// The power sequencer, with any times.
(* anyconst *) reg [15:0] tick;
(* anyconst *) reg [16:0] t2, t2_limit, t5, t6, t3, t4, reset_wait, disp_wait;
wire supply, link, signals, backlight, off, reset_n, disp;
pd_power_seq dut (
    .clk(clk), .rst(rst), .i_tick_clocks(tick), .i_t2(t2), .i_t2_limit(t2_limit),
    .i_t5(t5), .i_t6(t6), .i_t3(t3), .i_t4(t4), .i_power_on(power_on), .i_link_ready(ready),
    .i_reset_wait(reset_wait), .i_disp_wait(disp_wait), .o_reset_n(reset_n), .o_disp(disp),
    .o_supply_en(supply), .o_link_en(link), .o_signals_en(signals), .o_backlight_en(backlight), .o_off(off)
);
