`default_nettype none
// The frame buffer on a ULX3S (25F or larger) and a 1024x768 panel. paneldrive_top comes from
// `paneldrive export`: docs/integrator/stream.md has the commands.
module top (
    input  wire       clk_ref,  // 25 MHz
    output wire       panel_vcc_en,
    output wire       backlight_en,
    output wire       backlight_pwm,
    output wire       lvds_clk,
    output wire [2:0] lvds_data,
    input  wire       off_button,  // hold it until off_led lights, before cutting the board's power
    output wire       off_led,
    output wire       fault_led,
    input  wire [1:0] wifi_gpio0   // only pulled up, so that the ESP32 does not reload the FPGA
);
    wire [1:0] unused_pulled_up = wifi_gpio0;

    // One clock of reset after configuration, and a synchroniser for the button.
    (* ASYNC_REG = "TRUE" *) reg [1:0] button;
    reg started;
    initial started = 1'b0;
    always @(posedge clk_ref) {started, button} <= {1'b1, button[0], off_button};

    wire        write;
    wire [16:0] address;
    wire [7:0]  colour;
    painter u_painter (.clk(clk_ref), .rst(!started), .o_write(write), .o_address(address), .o_colour(colour));

    // The stream could have a clock of its own. Here it borrows the link's.
    /* verilator lint_off SYNCASYNCNET */
    wire        link_rst;
    /* verilator lint_on SYNCASYNCNET */
    wire        clk_link, tvalid, tready, tuser, tlast;
    wire [23:0] tdata;
    frame_buffer u_buffer (
        .clk_write(clk_ref), .i_write(write), .i_address(address), .i_colour(colour),
        .clk_stream(clk_link), .rst_stream(link_rst), .m_axis_tdata(tdata), .m_axis_tvalid(tvalid),
        .m_axis_tready(tready), .m_axis_tuser(tuser), .m_axis_tlast(tlast)
    );

    paneldrive_top u_display (
        .clk_ref(clk_ref), .rst(!started), .i_power_on(!button[1]), .o_off(off_led),
        .clk_link(clk_link), .o_link_rst(link_rst), .o_fault(fault_led),
        .clk_stream(clk_link), .rst_stream(link_rst), .s_axis_tdata(tdata), .s_axis_tvalid(tvalid),
        .s_axis_tready(tready), .s_axis_tuser(tuser), .s_axis_tlast(tlast),
        .panel_vcc_en(panel_vcc_en), .backlight_en(backlight_en), .backlight_pwm(backlight_pwm),
        .lvds_clk(lvds_clk), .lvds_data(lvds_data)
    );
endmodule
`default_nettype wire
