// pd_async_fifo with random stalls and clock ratios: every word once and in order; its capacity; reset.
/* verilator lint_off WIDTH */ /* verilator lint_off UNUSED */  // it reckons in 32-bit integers
/* verilator lint_off ZERODLY */  // its delays are variables
module fifo_bench #(
    parameter integer DEPTH = 4
);
    `include "bench.vh"

    reg         clk_write = 0, clk_read = 0, rst = 1, reading = 1, valid, take, offered;
    reg  [15:0] written, taken;
    wire [15:0] data;
    wire        ready, filled;
    pd_async_fifo #(.WIDTH(16), .DEPTH(DEPTH)) u_fifo (
        .clk_write(clk_write), .rst(rst), .i_data(~written), .i_valid(valid), .o_ready(ready),
        .clk_read(clk_read), .o_data(data), .o_valid(filled), .i_ready(take)
    );
    `STEADY_WHILE_LOW(clk_write, ready)

    integer write_half = 5, read_half = 5, write_percent = 0, read_percent = 0;
    initial forever #(write_half) clk_write = !clk_write;
    initial forever #(read_half) clk_read = reading && !clk_read;

    always @(posedge clk_write) begin
        if (valid && ready) written <= written + 1;
        valid <= below(100) < write_percent;
    end

    always @(posedge clk_read) begin
        if (filled) `CHECK(data == ~taken && taken != written, "a word is lost, doubled or made up")
        if (offered && reading) `CHECK(filled, "a word was withdrawn")
        if (filled && take) taken <= taken + 1;
        offered <= filled && !take;
        take    <= below(100) < read_percent;
    end

    // What crosses between the clocks must change by a bit at a time.
    reg [31:0] writes_were, reads_were;
    function one_bit_at_most(input [31:0] changed);
        one_bit_at_most = (changed & (changed - 1)) == 0;
    endfunction
    always @(negedge clk_write) begin
        if (ready) `CHECK(one_bit_at_most(writes_were ^ u_fifo.u_writes.i_level), "the writes are not in Gray code")
        writes_were <= u_fifo.u_writes.i_level;
    end
    always @(negedge clk_read) begin
        if (filled) `CHECK(one_bit_at_most(reads_were ^ u_fifo.u_reads.i_level), "the reads are not in Gray code")
        reads_were <= u_fifo.u_reads.i_level;
    end

    task run(input integer writing, taking, clocks);
        begin
            {write_percent, read_percent} = {writing, taking};
            #(2 * clocks * (write_half > read_half ? write_half : read_half));
        end
    endtask

    integer so_far;
    initial begin
        {valid, take, offered, written, taken, writes_were, reads_were} = 0;
        repeat (2) @(negedge clk_write);
        `CHECK(!ready && !filled, "in reset")
        rst = 0;
        run(100, 100, 20);
        so_far = taken;
        run(100, 100, 50);
        if (DEPTH >= 8) `CHECK(taken - so_far == 50, "less than a word a clock")

        repeat (24) begin
            write_half = 2 + below(20);
            read_half  = 2 + below(20);
            run(1 + below(100), 1 + below(100), 4 * DEPTH + 40);
            run(0, 100, DEPTH + 10);
            `CHECK(taken == written && ready && !filled, "words are left behind")
            run(100, 0, DEPTH + 10);
            `CHECK(written - taken == DEPTH + 1 && !ready, "the capacity")
            if (below(3) == 0) begin  // a reset of one clock, with the read clock stopped
                reading = 0;
                run(0, 0, 3);
                @(negedge clk_write) rst = 1;
                @(negedge clk_write) rst = 0;
                `CHECK(!ready && !filled, "reset leaves a word")
                written = taken;
                offered = 0;
                reading = 1;
            end
        end
        `PASS
    end
endmodule
