`default_nettype none
// A model of the ECP5's edge-clock gate. It stops low, and never shortens a pulse.
// The four stages are an assumption, which the PHY does not depend on.
module ECLKSYNCB (
    input  wire ECLKI, STOP,
    output wire ECLKO
);
    reg [3:0] stopping;
    initial stopping = 4'd0;
    always @(negedge ECLKI) stopping <= {stopping[2:0], STOP};
    assign ECLKO = ECLKI && !stopping[3];
endmodule
`default_nettype wire
