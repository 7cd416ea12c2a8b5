`default_nettype none
// A model of the ECP5's 7:1 gearbox: D0 first, a bit on each edge of ECLK.
//
// Each gearbox counts its own slots from the end of its reset, which reaches each at a different time.
// So Q is unknown unless ECLK stood still as reset ended, and the count is in step with SCLK.
// A bench drives `bench_clock` with the ungated fast clock, by which the model tells that ECLK is still.
// A bench with no X reads `bench_astray`.
module ODDR71B (
    input  wire SCLK, ECLK, RST, D0, D1, D2, D3, D4, D5, D6,
    output wire Q
);
    localparam [2:0] LOAD_SLOT = 6;

    /* verilator lint_off UNDRIVEN */
    wire bench_clock;
    /* verilator lint_on UNDRIVEN */

    reg       beat, released_still, out_of_step;
    reg [2:0] beats, slot;
    reg [6:0] taken, shifting;
    initial begin
        beat = 1'b0;
        released_still = 1'b0;
        out_of_step = 1'b0;
        beats = 3'd0;
        slot = 3'd0;
        taken = 7'd0;
        shifting = 7'd0;
    end

    always @(posedge ECLK) beat <= !beat;
    always @(negedge bench_clock) beats <= {beats[1:0], beat};
`ifdef PD_OSCILLATORS  // no bench drives bench_clock
    wire unused_beat = beats[2];
    always @(negedge RST) released_still <= 1'b1;
`else
    always @(negedge RST) released_still <= beats == {3{beat}};
`endif

    always @(posedge SCLK or posedge RST) begin
        if (RST) begin
            taken       <= 7'd0;
            out_of_step <= 1'b0;
        end else begin
            taken <= {D6, D5, D4, D3, D2, D1, D0};
            if (slot == LOAD_SLOT || slot == 3'd0) out_of_step <= 1'b1;  // the word moves as it is loaded
        end
    end

    always @(posedge ECLK or negedge ECLK or posedge RST) begin
        if (RST) begin
            slot     <= 3'd0;
            shifting <= 7'd0;
        end else begin
            slot     <= slot == LOAD_SLOT ? 3'd0 : slot + 1'b1;
            shifting <= slot == LOAD_SLOT ? taken : shifting >> 1;
        end
    end

    wire bench_astray = !RST && (!released_still || out_of_step);
    assign Q = RST ? 1'b0 : bench_astray ? 1'bx : shifting[0];
endmodule
`default_nettype wire
