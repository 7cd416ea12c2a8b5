`timescale 1ps / 1ps
`default_nettype none
// Plays stimulus.txt, from captures.py, into both kinds of virtual panel. +dump writes the pins to wave.vcd.
/* verilator lint_off UNUSEDSIGNAL */  // without PANELS, the pins are there for cocotb
module replay_bench #(
    parameter integer PANELS = 1
);
    reg  [42:0] pins = 43'd3, next;
    wire [1:0]  lvds_clk, lvds_clk_n;
    wire [5:0]  lvds_data, lvds_data_n;
    wire [17:0] ttl_data;
    wire        ttl_clk, ttl_de, ttl_hs, ttl_vs, panel_vcc_en, backlight_en, backlight_pwm, scl_is_high, sda_is_high;
    assign {lvds_clk, lvds_data, lvds_clk_n, lvds_data_n, ttl_clk, ttl_de, ttl_hs, ttl_vs, ttl_data,
            panel_vcc_en, backlight_en, backlight_pwm, scl_is_high, sda_is_high} = pins;
`ifdef VERILATOR
    wire ddc_scl = scl_is_high, ddc_sda = sda_is_high;
`else
    wire ddc_scl = scl_is_high ? 1'bz : 1'b0, ddc_sda = sda_is_high ? 1'bz : 1'b0;  // with no pull-ups
`endif

    integer file;
    reg [63:0] delay;
    reg ended = 0;
    initial begin
        if ($test$plusargs("dump") != 0) begin
            $dumpfile("wave.vcd");
            $dumpvars(1, replay_bench);
        end
        file = $fopen("stimulus.txt", "r");
        /* verilator lint_off ZERODLY */  // no delay is 0
        while ($fscanf(file, "%d %b", delay, next) == 2) if (delay != 0) #(delay) pins = next;
        ended = 1;
        if (PANELS != 0) $finish;
    end

    generate if (PANELS != 0) begin : gen_panels
        pd_lvds_panel #(.PANEL("lvds.toml"), .CHANNELS(2), .LANES(3), .FRAMES(0), .EXPECT_PNG("want.png")) u_lvds (
            .lvds_clk(lvds_clk), .lvds_data(lvds_data), .lvds_clk_n(lvds_clk_n), .lvds_data_n(lvds_data_n),
            .panel_vcc_en(panel_vcc_en), .backlight_en(backlight_en), .backlight_pwm(backlight_pwm),
            .ddc_scl(ddc_scl), .ddc_sda(ddc_sda)
        );
        pd_ttl_panel #(.PANEL("ttl.toml"), .BITS(18), .FRAMES(0), .EXPECT_PNG("want.png")) u_ttl (
            .ttl_clk(ttl_clk), .ttl_de(ttl_de), .ttl_hs(ttl_hs), .ttl_vs(ttl_vs), .ttl_data(ttl_data),
            .panel_vcc_en(panel_vcc_en), .backlight_en(backlight_en), .backlight_pwm(backlight_pwm),
            .ddc_scl(ddc_scl), .ddc_sda(ddc_sda)
        );
    end endgenerate
endmodule
`default_nettype wire
