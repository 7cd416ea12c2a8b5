// Included in the body of every bench. A bench ends by printing PASS, or FAIL and why.

// Unlike `if`, this takes an unknown condition for a failure.
`define CHECK(condition, what) begin \
    if ((condition) !== 1'b1) begin \
        $display("FAIL at time %0d: %0s", $time, what); \
        $finish; \
    end \
end

`define PASS begin \
    $display("PASS"); \
    $finish; \
end

// Inputs change, and outputs are read, just after a rising edge. So logic on the falling edge shows:
// it takes an input early, or moves an output while the clock is low.
`define CLOCK(clk) begin \
    #1 clk = 0; \
    #1 clk = 1; \
    #1; \
end

`define STEADY_WHILE_LOW(clk, outputs) \
    initial #2 forever @(outputs) `CHECK(clk, "an output moves on the falling edge")

// A seeded random number, from 0 to limit - 1.
/* verilator lint_off UNUSED */  // only $random reads it
integer seed = 1;
function integer below(input integer limit);
    below = ($random(seed) >> 4) % limit;
endfunction
