// For all times, requests, resets and losses of lock: no backlight without signals, no signals without
// the supply.
module power_proof (input wire clk, rst, power_on, ready);
    (* anyconst *) reg [15:0] tick;
    (* anyconst *) reg [16:0] t2, t2_limit, t5, t6, t3, t4;
    wire supply, link, signals, backlight, off;
    pd_power_seq dut (
        .clk(clk), .rst(rst), .i_tick_clocks(tick), .i_t2(t2), .i_t2_limit(t2_limit),
        .i_t5(t5), .i_t6(t6), .i_t3(t3), .i_t4(t4), .i_power_on(power_on), .i_link_ready(ready),
        .o_supply_en(supply), .o_link_en(link), .o_signals_en(signals), .o_backlight_en(backlight), .o_off(off)
    );

    reg started = 0, was_lit = 0;
    always @(posedge clk) begin
        if (rst) started <= 1;
        was_lit <= started && !rst && (was_lit || backlight);
    end

    always @* if (started) begin
        assert (!backlight || signals);
        assert (!signals || (supply && link && ready));
        assert (!link || supply);

        cover (backlight);
        cover (was_lit && signals && !backlight);
        cover (was_lit && supply && !signals);
        cover (was_lit && off);
    end
endmodule
