`default_nettype none
// yosys's own model of a LUT is a tree of choices. This one has no branch for a simulator to mispredict.
module LUT4 #(
    parameter [15:0] INIT = 0
) (
    input  wire A, B, C, D,
    output wire Z
);
    assign Z = INIT[{D, C, B, A}];
endmodule
`default_nettype wire
