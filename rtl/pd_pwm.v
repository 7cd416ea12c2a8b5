`default_nettype none
// Backlight dimming. A phase accumulator sets the frequency, so there is no divider.
module pd_pwm (
    input  wire        clk,
    input  wire        i_enable,      // low holds the output low, at once
    input  wire [23:0] i_step,        // 2**28 x PWM frequency / clock frequency
    input  wire [7:0]  i_brightness,  // high for this many 256ths of a period; 255 is always high
    output wire        o_pwm
);
    reg [27:0] phase;
    reg        high;

    always @(posedge clk) begin
        phase <= phase + {4'd0, i_step};
        high  <= phase[27:20] < i_brightness || &i_brightness;
        if (!i_enable) begin
            phase <= 28'd0;
            high  <= 1'b0;
        end
    end

    assign o_pwm = high && i_enable;
endmodule
`default_nettype wire
