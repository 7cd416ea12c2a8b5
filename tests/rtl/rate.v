// One frame of 1024x768 noise, 1,083,264 link clocks, for timing a simulator. Nothing is checked.
module rate #(
    parameter integer PINS = 1  // 0 leaves the serialiser's clock still
);
    localparam [32*28-1:0] SETTINGS = {
        32'd0, 32'd1024, 32'd0,                                    // latch edge, width, pattern
        32'd0, 32'o76543210, 32'd0, 32'd0, 32'd1, 32'd0, 32'd0,    // the link, and PWM
        32'd0, 32'd0, 32'd0, 32'd0, 32'd20, 32'd0, 32'd1,          // power times
        32'd0, 32'd0, 32'd0,                                       // dither, sync polarities
        32'd29, 32'd6, 32'd3, 32'd768, 32'd160, 32'd136, 32'd24, 32'd1024
    };

    reg         clk_ref = 0, clk_link = 0, clk_fast = 0, rst = 1;
    wire        link_en;
    wire [2:0]  power;
    wire [56:0] unused_pins;
    whole_link #(.PIXELS(1)) u_link (
        .clk_ref(clk_ref), .clk_link(clk_link), .clk_fast(clk_fast), .rst(rst), .i_power_on(1'b1),
        .i_link_ready(link_en), .i_settings(SETTINGS), .o_link_en(link_en), .o_power(power),
        .o_lvds(unused_pins[4:0]), .o_ttl(unused_pins[56:5])
    );

    initial begin
        while (power !== 3'b111) begin
            #1 clk_ref = 1;
            #1 {clk_ref, rst} = 0;
        end
        repeat (1344 * 806) begin
            #1 clk_link = 1;
            if (PINS != 0) clk_fast = !clk_fast;
            #1 clk_link = 0;
            if (PINS != 0) repeat (6) #1 clk_fast = !clk_fast;
        end
        $display("%0d link clocks", 1344 * 806);
    end
endmodule
