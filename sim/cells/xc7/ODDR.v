`default_nettype none
// A model of the 7-series DDR output in SAME_EDGE mode: it takes D1 and D2 as C rises, and gives D1 while C
// is high, then D2. Q is unknown in any other mode, and if S or CE is used.
module ODDR #(
    parameter DDR_CLK_EDGE = "OPPOSITE_EDGE", SRTYPE = "SYNC"
) (
    input  wire C, CE, D1, D2, R, S,
    output wire Q
);
    /* verilator lint_off WIDTH */
    localparam [0:0] MODELLED = DDR_CLK_EDGE == "SAME_EDGE", ASYNCHRONOUS = SRTYPE == "ASYNC";
    /* verilator lint_on WIDTH */

    wire clear = ASYNCHRONOUS && R;
    reg  second, rise, fall;
    initial {second, rise, fall} = 3'b000;

    /* verilator lint_off SYNCASYNCNET */  // R is one or the other, by SRTYPE
    always @(posedge C or posedge clear) begin
        if (clear) {second, rise} <= 2'b00;
        else {second, rise} <= {D2 && !R, (D1 && !R) ^ fall};
    end
    /* verilator lint_on SYNCASYNCNET */
    always @(negedge C or posedge clear) fall <= clear ? 1'b0 : second ^ rise;

    assign Q = MODELLED && CE && !S ? rise ^ fall : 1'bx;
endmodule
`default_nettype wire
