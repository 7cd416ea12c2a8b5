`timescale 1ns / 1ps
// Runs the SoC until the virtual panel has seen four frames, and saves each of them.
module bench;
    reg clk = 1'b0;
    initial forever #20 clk = !clk;

    wire        ttl_clk, ttl_de, ttl_hs, ttl_vs;
    wire [23:0] ttl_data;
    wire [4:0]  unused_power;  // the short waits would break the panel's power times
    top #(.SIM_SHORT_WAITS(1)) u_top (
        .clk_ref(clk), .off_button(1'b0), .wifi_gpio0(2'b11), .off_led(unused_power[0]),
        .panel_vcc_en(unused_power[1]), .panel_enable(unused_power[2]),
        .backlight_en(unused_power[3]), .backlight_pwm(unused_power[4]),
        .ttl_clk(ttl_clk), .ttl_de(ttl_de), .ttl_hs(ttl_hs), .ttl_vs(ttl_vs), .ttl_data(ttl_data)
    );

    genvar n;
    generate for (n = 1; n <= 4; n = n + 1) begin : gen_frame
        pd_ttl_panel #(.PANEL("sipeed-4.3"), .FRAMES(n), .PNG({"frame", "0" + n[7:0], ".png"}), .TIMEOUT_MS(200))
            u_panel (.ttl_clk(ttl_clk), .ttl_de(ttl_de), .ttl_hs(ttl_hs), .ttl_vs(ttl_vs), .ttl_data(ttl_data));
    end endgenerate
endmodule
