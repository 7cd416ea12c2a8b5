`default_nettype none
// A clock of MULTIPLE times the pixel clock (+mhz=N). Each edge is rounded by itself, so the mean rate is exact.
// +jitter=NS moves every seventh rising edge, to and fro. +ns=N ends the run. The time unit must be 1 ns.
module their_clock #(
    parameter real MULTIPLE = 1.0
) (
    output reg clk
);
    real    mhz, jitter, length;
    integer edges;
    initial begin
        if (!$value$plusargs("mhz=%f", mhz)) mhz = 20.0;
        if (!$value$plusargs("jitter=%f", jitter)) jitter = 0.0;
        if (!$value$plusargs("ns=%f", length)) length = 95000.0;
        clk = 0;
        for (edges = 1; $realtime < length; edges = edges + 1) begin
            #(edges * 500.0 / mhz / MULTIPLE + (edges % 28 < 14 ? jitter : 0.0) - $realtime);
            clk = !clk;
        end
        $finish;
    end
endmodule
`default_nettype wire
