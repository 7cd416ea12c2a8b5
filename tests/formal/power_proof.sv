// For all times, requests, resets and losses of lock: no backlight without signals, no signals without
// the supply. The reset pin lies between the supply and the signals, and DISP between the signals and the
// backlight.
module power_proof (input wire clk, rst, power_on, ready);
    `include "power_seq.svh"

    // Flattening joins these to the signals of the same name in the design.
    localparam [2:0] DARK = 6, QUIET = 7;
    (* hierconn *) wire [2:0] \dut.state , \dut.next ;
    (* hierconn *) wire       \dut.ready , \dut.lost ;

    reg started = 0, was_lit = 0, was_reset_n = 0, was_disp = 0, was_backlight = 0, was_rst = 0;
    always @(posedge clk) begin
        if (rst) started <= 1;
        was_lit <= started && !rst && (was_lit || backlight);
        {was_reset_n, was_disp, was_backlight, was_rst} <= started ? {reset_n, disp, backlight, rst} : 4'b0001;
    end

    always @* if (started) begin
        assert (!backlight || signals);
        assert (!signals || (supply && link && ready));
        assert (!link || supply);

        assert (!reset_n || supply);
        assert (!link || reset_n);
        assert (!signals || was_reset_n);
        if (was_reset_n && !was_rst) assert (supply);
        assert (!disp || (signals && disp_wait != 0));
        assert (!backlight || disp || disp_wait == 0);
        if (was_backlight && !backlight) assert (!disp);
        // Only a reset or a loss of lock stops the signals without the wait that follows DISP.
        if (was_disp && !was_rst && \dut.ready ) assert (signals);
        if (disp && \dut.next == QUIET) assert (\dut.lost || \dut.state == DARK);

        cover (backlight);
        cover (reset_n && !link);
        cover (was_disp && !disp && signals && !was_lit);
        cover (was_lit && signals && !backlight);
        cover (was_lit && supply && !signals);
        cover (was_lit && off);
    end
endmodule
