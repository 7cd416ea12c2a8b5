`default_nettype none
// A model of Gowin's 7:1 gearbox: D0 first, a bit on each edge of FCLK. Gowin's guides give no bit order, so
// this one is an assumption, as is the slot in which a word is loaded.
//
// Each gearbox counts its own slots from the end of its reset, which reaches each at a different time.
// So Q is unknown unless FCLK stood still as reset ended, and the count is in step with PCLK.
// A bench drives `bench_clock` with the ungated fast clock, by which the model tells that FCLK is still.
// A bench with no X reads `bench_astray`.
module OVIDEO (
    input  wire PCLK, FCLK, RESET, D0, D1, D2, D3, D4, D5, D6,
    output wire Q
);
    // CLKDIV, released at the same time, rises as the count turns to 3. Whether this count is then seen as
    // 2 or as 3 is the simulator's choice.
    localparam [2:0] PCLK_SLOT = 3, LOAD_SLOT = 6;

    /* verilator lint_off UNDRIVEN */
    wire bench_clock;
    /* verilator lint_on UNDRIVEN */

    reg       beat, released_still, out_of_step;
    reg [2:0] beats, slot;
    reg [6:0] taken, shifting;
    initial {beat, released_still, out_of_step, beats, slot, taken, shifting} = 23'd0;

    always @(posedge FCLK) beat <= !beat;
    always @(negedge bench_clock) beats <= {beats[1:0], beat};
`ifdef PD_OSCILLATORS  // no bench drives bench_clock
    wire unused_beat = beats[2];
    always @(negedge RESET) released_still <= 1'b1;
`else
    always @(negedge RESET) released_still <= beats == {3{beat}};
`endif

    always @(posedge PCLK or posedge RESET) begin
        if (RESET) begin
            taken       <= 7'd0;
            out_of_step <= 1'b0;
        end else begin
            taken <= {D6, D5, D4, D3, D2, D1, D0};
            if (slot != PCLK_SLOT && slot != PCLK_SLOT - 1'b1) out_of_step <= 1'b1;
        end
    end

    always @(posedge FCLK or negedge FCLK or posedge RESET) begin
        if (RESET) begin
            slot     <= 3'd0;
            shifting <= 7'd0;
        end else begin
            slot     <= slot == LOAD_SLOT ? 3'd0 : slot + 1'b1;
            shifting <= slot == LOAD_SLOT ? taken : shifting >> 1;
        end
    end

    wire bench_astray = !RESET && (!released_still || out_of_step);
    assign Q = RESET ? 1'b0 : bench_astray ? 1'bx : shifting[0];
endmodule
`default_nettype wire
