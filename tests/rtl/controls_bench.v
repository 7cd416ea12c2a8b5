// pd_board_controls: the reset after configuration, buttons that bounce, and the "safe" light.
/* verilator lint_off WIDTH */ /* verilator lint_off UNUSED */  // it reckons in 32-bit integers
module controls_bench;
    `include "bench.vh"

    localparam integer SETTLE = 8;  // clocks

    reg        clk = 0, off = 1;
    reg  [1:0] down = 0;  // {power, pattern}
    wire       rst, power_on, safe;
    wire [3:0] pattern;
    pd_board_controls #(.SETTLE_W(3)) u_controls (
        .clk(clk), .i_pattern_down(down[0]), .i_power_down(down[1]), .i_off(off),
        .o_rst(rst), .o_power_on(power_on), .o_pattern(pattern), .o_safe(safe)
    );
    `STEADY_WHILE_LOW(clk, {rst, power_on, pattern, safe})

    task hold(input [1:0] buttons, input integer clocks);
        begin
            down = buttons;
            repeat (clocks) `CLOCK(clk)
        end
    endtask

    // Bounces count for nothing, nor does the release. The press shows a fixed time after it settles.
    task press(input [1:0] button);
        reg [4:0] shown;
        begin
            shown = {power_on, pattern};
            repeat (3) begin
                hold(button, 1 + below(SETTLE));
                hold(0, 1 + below(3));
            end
            hold(button, SETTLE + 3 + button[0]);
            `CHECK({power_on, pattern} == shown, "a bounce is taken for a press")
            hold(button, 1);
            `CHECK({power_on, pattern} != shown, "a press is missed")
            shown = {power_on, pattern};
            repeat (3) begin
                hold(0, 1 + below(SETTLE));
                hold(button, 1 + below(3 * SETTLE));
            end
            hold(0, SETTLE + 4);
            `CHECK({power_on, pattern} == shown && !rst, "a press counts twice")
        end
    endtask

    integer n;
    initial begin
        repeat (16) begin
            #1 `CHECK(rst, "the reset is short")
            hold(2'b01, 1);  // a button that is down in reset starts to settle after it
            `CHECK(power_on && !safe, "in reset")
        end
        `CHECK(!rst, "the reset is long")
        hold(2'b01, SETTLE + 2);
        `CHECK(pattern == 2, "the first pattern")
        hold(2'b01, 1);
        hold(0, 2 * SETTLE);
        for (n = 1; n < 18; n = n + 1) begin
            `CHECK(pattern == (n % 16 < 3 ? 2 - n % 16 : n % 16) && power_on && !safe, "the order of patterns")
            press(2'b01);
        end
        off = 0;
        press(2'b10);
        `CHECK(!power_on && !safe && pattern == 0, "safe before the panel is off")
        off = 1;
        hold(0, 1);
        `CHECK(safe, "never safe")
        press(2'b10);
        `CHECK(power_on && !safe, "safe with a request to switch on")
        `PASS
    end
endmodule
