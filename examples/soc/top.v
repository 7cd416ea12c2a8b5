`default_nettype none
// PicoRV32, a RAM at 0 and the display's registers at 0x10000000, all on the board's 25 MHz.
// The module `lcd` comes from `paneldrive export`: the Makefile has the command.
module top #(
    parameter integer SIM_SHORT_WAITS = 0
) (
    input  wire        clk_ref,
    output wire        panel_vcc_en, panel_enable, backlight_en, backlight_pwm,
    output wire        ttl_clk, ttl_de, ttl_hs, ttl_vs,
    output wire [23:0] ttl_data,
    input  wire        off_button,  // hold it until off_led lights, before cutting the board's power
    output wire        off_led,
    input  wire [1:0]  wifi_gpio0   // only pulled up, so that the ESP32 does not reload the FPGA
);
    (* ASYNC_REG = "TRUE" *) reg [1:0] button;
    reg [3:0] started;
    initial started = 4'd0;
    always @(posedge clk_ref) {started, button} <= {started[2:0], 1'b1, button[0], off_button};
    wire rst = !started[3];

    wire        cyc, stb, we, ram_ack, lcd_ack, lcd_err, irq;
    wire [3:0]  sel;
    wire [31:0] adr, dat_w, ram_data, lcd_data;
    wire        to_lcd = adr[28];

    /* verilator lint_off PINMISSING */  // the outputs that nothing here needs
    picorv32_wb #(
        .ENABLE_COUNTERS(0), .ENABLE_IRQ(1), .ENABLE_IRQ_TIMER(0), .LATCHED_IRQ(0), .PROGADDR_IRQ(16)
    ) u_cpu (
        .wb_clk_i(clk_ref), .wb_rst_i(rst), .irq({28'd0, irq, 3'd0}),
        .wbm_cyc_o(cyc), .wbm_stb_o(stb), .wbm_we_o(we), .wbm_sel_o(sel), .wbm_adr_o(adr), .wbm_dat_o(dat_w),
        .wbm_dat_i(to_lcd ? lcd_data : ram_data), .wbm_ack_i(ram_ack || lcd_ack || lcd_err),
        .pcpi_wr(1'b0), .pcpi_rd(32'd0), .pcpi_wait(1'b0), .pcpi_ready(1'b0)
    );

    wire        read_stb, read_ack, clk_link;
    wire [31:0] read_adr;
    lcd #(.SIM_SHORT_WAITS(SIM_SHORT_WAITS)) u_lcd (
        .clk_ref(clk_ref), .rst(rst), .i_power_on(!button[1]), .o_off(off_led), .clk_link(clk_link),
        .clk_bus(clk_ref), .rst_bus(rst), .o_irq(irq),
        .s_wb_cyc(cyc), .s_wb_stb(stb && to_lcd), .s_wb_we(we), .s_wb_adr(adr[11:0]), .s_wb_sel(sel),
        .s_wb_dat_w(dat_w), .s_wb_dat_r(lcd_data), .s_wb_ack(lcd_ack), .s_wb_err(lcd_err),
        .m_wb_stb(read_stb), .m_wb_adr(read_adr), .m_wb_dat_r(ram_data), .m_wb_ack(read_ack),
        .m_wb_err(1'b0), .m_wb_stall(1'b0),
        .panel_vcc_en(panel_vcc_en), .panel_enable(panel_enable),
        .backlight_en(backlight_en), .backlight_pwm(backlight_pwm),
        .ttl_clk(ttl_clk), .ttl_de(ttl_de), .ttl_hs(ttl_hs), .ttl_vs(ttl_vs), .ttl_data(ttl_data)
    );
    /* verilator lint_on PINMISSING */

    ram u_ram (
        .clk(clk_ref), .i_display_stb(read_stb), .i_display_adr(read_adr[15:2]), .o_display_ack(read_ack),
        .i_cpu_stb(cyc && stb && !to_lcd), .i_cpu_adr(adr[15:2]), .i_cpu_write(we ? sel : 4'd0),
        .i_cpu_data(dat_w), .o_cpu_ack(ram_ack), .o_data(ram_data)
    );

    wire unused = ^{wifi_gpio0, clk_link, adr[31:16], read_adr[31:16], read_adr[1:0]};
endmodule
`default_nettype wire
