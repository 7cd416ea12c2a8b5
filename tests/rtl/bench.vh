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

// A seeded random number, from 0 to limit - 1.
/* verilator lint_off UNUSED */  // only $random reads it
integer seed = 1;
function integer below(input integer limit);
    below = ($random(seed) >> 4) % limit;
endfunction
