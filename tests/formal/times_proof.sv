// For all times, requests, resets and losses of lock: between two edges of the power sequencer's outputs lie
// exactly the ticks of their wait, and one clock. A reset may cut any wait short, and a loss of lock t6.
module times_proof (input wire clk, rst, power_on, ready);
    `include "power_seq.svh"

    // Flattening joins these to the signals of the same name in the design.
    localparam [2:0] REST = 0, OFF = 1, SUPPLY = 2, LOCK = 3, WARM = 4, LIT = 5, DARK = 6, QUIET = 7;
    (* hierconn *) wire [2:0]  \dut.state ;
    (* hierconn *) wire [16:0] \dut.ticks ;
    (* hierconn *) wire [15:0] \dut.clocks ;
    (* hierconn *) wire        \dut.ready , \dut.lost ;

    reg        started = 0, was_rst, was_supply, was_link, was_signals, was_backlight, was_lost, linked, shown;
    reg [2:0]  state;  // the outputs follow the design's state and its count a clock later
    reg [33:0] count;
    always @(posedge clk) begin
        started <= 1;
        was_rst <= rst;
        {was_supply, was_link, was_signals, was_backlight} <= {supply, link, signals, backlight};
        was_lost <= \dut.lost ;
        linked   <= supply && (linked || link);             // since the supply rose
        shown    <= signals && (shown || backlight || disp);  // since the signals started
        {state, count} <= {\dut.state , 1'b0, \dut.ticks , \dut.clocks };
    end

    wire [33:0] off_for, on_for, signals_for, dark_for, quiet_for;
    wire [33:0] was_off_for, was_on_for, was_signals_for, was_dark_for, was_quiet_for;
    wire        dark = shown && signals && !backlight && !disp, quiet = linked && supply && !link;
    stopwatch u_off     (clk, !supply && !was_rst, tick, off_for, was_off_for);
    stopwatch u_on      (clk, supply, tick, on_for, was_on_for);
    stopwatch u_signals (clk, signals, tick, signals_for, was_signals_for);
    stopwatch u_dark    (clk, dark, tick, dark_for, was_dark_for);
    stopwatch u_quiet   (clk, quiet, tick, quiet_for, was_quiet_for);

    function [33:0] ticks(input [16:0] number);
        ticks = {1'b0, number, 16'd0};
    endfunction

    wire [33:0] now = {1'b0, \dut.ticks , \dut.clocks };
    always @* begin
        assume (started || rst);
        assume (t2 < t2_limit);
    end

    always @* if (started && !was_rst) begin
        if (supply && !was_supply) assert (was_off_for > ticks(t4));
        if (link && !was_link) assert (was_on_for == ticks(t2));
        if (signals && !was_signals) assert (was_on_for < ticks(t2_limit));
        if (backlight && !was_backlight) assert (was_signals_for == ticks(t5));
        if (shown && !signals && \dut.ready && !was_lost) assert (was_dark_for == ticks(t6));
        if (linked && !supply) assert (was_quiet_for == ticks(t3));

        if (state == REST) assert (off == (off_for == ticks(t4)));
        if (state == SUPPLY) assert (reset_n == (on_for >= ticks(reset_wait)));
        if (state == WARM && signals) assert (disp == (disp_wait != 0 && signals_for >= ticks(disp_wait)));

        // The design's count is the stopwatch's, which the induction needs.
        if (state == REST) assert (off_for == count);
        if (state == OFF) assert (off_for > ticks(t4) && off_for[15:0] <= tick - 1'b1);
        if (state == SUPPLY || state == LOCK) assert (on_for == count);
        if (state == WARM && signals) assert (signals_for == count);
        if (dark) assert (state == DARK && dark_for == count);
        if (quiet) assert (state == QUIET && quiet_for == count);
        if (state == SUPPLY) assert (!linked);

        cover (backlight && !was_backlight && t5 == 2 && tick == 2);
        cover (shown && !signals && \dut.ready && !was_lost && t6 == 1);
        cover (linked && !supply && t3 == 1);
    end

    // No wait outlasts its time.
    always @* if (started) begin
        assert (\dut.clocks <= tick - 1'b1);
        case (\dut.state )
            REST:   assert (now <= ticks(t4));
            SUPPLY: assert (now <= ticks(t2));
            LOCK:   assert (now <= ticks(t2_limit));
            WARM:   assert (now <= ticks(t5));
            DARK:   assert (now <= ticks(t6));
            QUIET:  assert (now <= ticks(t3));
        endcase
    end
endmodule

// The clocks for which `running` has been high, less one, as {whole ticks, clocks left over}. That form needs no
// multiplier, which a solver could not finish with. It stops at a time beyond any setting.
module stopwatch (input wire clk, running, input wire [15:0] tick, output wire [33:0] now, output reg [33:0] last);
    reg was_running;
    always @(posedge clk) {was_running, last} <= {running, now};
    wire [15:0] clocks = last[15:0] + 1'b1;
    assign now = !running || !was_running ? 34'd0 :
                 last[33] ? last : clocks == tick ? {last[33:16] + 1'b1, 16'd0} : {last[33:16], clocks};
endmodule
