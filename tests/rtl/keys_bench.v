// pd_keys: keys that bounce are taken once a frame, on its first clock, and at any time in reset.
/* verilator lint_off WIDTH */ /* verilator lint_off UNUSED */  // it reckons in 32-bit integers
module keys_bench;
    `include "bench.vh"

    reg        clk = 0, rst, odd;
    reg  [7:0] down = 0, last = 0, settled = 0, expected;
    wire [7:0] keys;
    pd_keys u_keys (.clk(clk), .rst(rst), .i_odd_frame(odd), .i_down(down), .o_keys(keys));
    `STEADY_WHILE_LOW(clk, keys)

    task tick;
        begin
            `CLOCK(clk)
            {settled, last} = {last, down};
            down = below(256);
        end
    endtask

    initial begin
        repeat (8) begin
            {rst, odd} = 2'b10;
            repeat (2) tick;
            repeat (3) begin
                expected = settled;
                #1 `CHECK(keys == expected, "in reset")
                tick;
            end
            rst = 0;
            repeat (1 + below(5)) begin
                repeat (1 + below(9)) begin
                    #1 `CHECK(keys == expected, "within a frame")
                    tick;
                end
                odd = !odd;
                expected = settled;
            end
        end
        `PASS
    end
endmodule
