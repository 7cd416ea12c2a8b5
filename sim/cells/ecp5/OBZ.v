`default_nettype none
// A model of the ECP5's three-state output. A pin that is off reads low, as it does to the panel.
module OBZ (
    input  wire I, T,
    output wire O
);
    assign O = I && !T;
endmodule
`default_nettype wire
