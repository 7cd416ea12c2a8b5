// The generic PHYs: pd_serialiser, started on either edge of its clock, and pd_ttl_clock.
/* verilator lint_off WIDTH */ /* verilator lint_off UNUSED */  // it reckons in 32-bit integers
module phy_bench;
    `include "bench.vh"

    reg         clk_fast = 0, clk_link = 0, rst, latch_rising;
    reg  [20:0] words = 0;
    wire [2:0]  lanes;
    wire        ttl_clk;
    pd_serialiser #(.LANES(3)) u_serialiser (.clk_fast(clk_fast), .rst(rst), .i_words(words), .o_lanes(lanes));
    pd_ttl_clock u_ttl (.clk(clk_link), .rst(rst), .i_latch_rising(latch_rising), .o_clk(ttl_clk));

    // One link clock. The word is out from the first edge of clk_fast after it was given.
    task send_word;
        integer slot;
        begin
            words = below(1 << 21);
            for (slot = 0; slot < 7; slot = slot + 1) begin
                #1 clk_fast = !clk_fast;
                if (slot == 3 || slot == 6) clk_link = slot == 6;
                #1 `CHECK(lanes == (rst ? 3'd0 : {words[20-slot], words[13-slot], words[6-slot]}), "a slot")
                if (slot >= 3) `CHECK(ttl_clk == (!rst && clk_link != latch_rising), "the parallel RGB clock")
            end
        end
    endtask

    initial begin
        repeat (24) begin
            #1 rst = 1;
            #1 `CHECK(lanes == 0 && !ttl_clk, "reset waits for a clock")
            latch_rising = below(2);
            repeat (1 + below(2)) send_word;
            rst = 0;
            repeat (2 + below(3)) send_word;
            repeat (below(7)) #1 clk_fast = !clk_fast;
            if (below(2)) #1 clk_link = 0;
        end
        `PASS
    end
endmodule
