`default_nettype none
// A model of the 7-series serialiser at 7:1 SDR: D1 first, a bit on each rising edge of CLK, and T1 passed
// straight to TQ. Its latency is an assumption, which the PHY does not depend on.
//
// Each serialiser counts its own slots from the end of its reset. So OQ is unknown unless a rising edge of
// CLKDIV ended a reset, and CLKDIV has risen with every seventh CLK since. It is unknown in any other mode too.
module OSERDESE2 #(
    parameter DATA_RATE_OQ = "DDR", DATA_RATE_TQ = "DDR", SERDES_MODE = "MASTER",
    parameter integer DATA_WIDTH = 4, TRISTATE_WIDTH = 4
) (
    input  wire CLK, CLKDIV, RST, OCE, D1, D2, D3, D4, D5, D6, D7, D8,
    input  wire T1, T2, T3, T4, TCE, TBYTEIN, SHIFTIN1, SHIFTIN2,
    output wire OQ, TQ, OFB, TFB, TBYTEOUT, SHIFTOUT1, SHIFTOUT2
);
    /* verilator lint_off WIDTH */
    localparam [0:0] MODELLED = DATA_RATE_OQ == "SDR" && DATA_WIDTH == 7 && SERDES_MODE == "MASTER" &&
                                DATA_RATE_TQ == "BUF" && TRISTATE_WIDTH == 1;
    /* verilator lint_on WIDTH */
    localparam [2:0] LOAD_SLOT = 4;

    wire [7:0] unused_inputs = {D8, T2, T3, T4, TCE, TBYTEIN, SHIFTIN1, SHIFTIN2};

    reg       was_high, released_well, out_of_step;
    reg [2:0] slot;
    reg [6:0] taken, shifting;
    initial {was_high, released_well, out_of_step, slot, taken, shifting} = {1'b1, 19'd0};

    /* verilator lint_off SYNCASYNCNET */  // the checks look at the clocks' levels
    always @(negedge CLK) was_high <= CLKDIV;
    always @(negedge RST) released_well <= CLK && CLKDIV && !was_high;

    always @(negedge CLK or posedge RST) begin
        if (RST) out_of_step <= 1'b0;
        else if ((CLKDIV && !was_high) != (slot == 3'd0)) out_of_step <= 1'b1;
    end
    /* verilator lint_on SYNCASYNCNET */

    always @(posedge CLKDIV or posedge RST) taken <= RST ? 7'd0 : {D7, D6, D5, D4, D3, D2, D1};

    always @(posedge CLK or posedge RST) begin
        if (RST) begin
            slot     <= 3'd0;
            shifting <= 7'd0;
        end else begin
            slot     <= slot == 3'd6 ? 3'd0 : slot + 1'b1;
            shifting <= slot == LOAD_SLOT ? taken : shifting >> 1;
        end
    end

    assign OQ = !MODELLED || !OCE ? 1'bx : RST ? 1'b0 : released_well && !out_of_step ? shifting[0] : 1'bx;
    assign TQ = MODELLED ? T1 : 1'bx;
    assign {OFB, TFB, TBYTEOUT, SHIFTOUT1, SHIFTOUT2} = 5'bx;
endmodule
`default_nettype wire
