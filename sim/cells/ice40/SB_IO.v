`default_nettype none
// A model of the iCE40's I/O cell as a registered or a DDR output, with its clock always enabled.
// yosys's model does not get through Verilator 5.006; a test holds this one to it.
module SB_IO #(
    parameter [5:0] PIN_TYPE = 6'b010001
) (
    output wire PACKAGE_PIN,
    input  wire OUTPUT_CLK, CLOCK_ENABLE, D_OUT_0, D_OUT_1
);
    generate if (PIN_TYPE[5:3] != 3'b010) begin : gen_check
        pd_error_only_registered_and_DDR_outputs_are_modelled u_error ();
    end endgenerate

    wire unused_enable = CLOCK_ENABLE;

    reg level;
    initial level = 1'b0;
    always @(posedge OUTPUT_CLK or negedge OUTPUT_CLK) begin
        if (OUTPUT_CLK) level <= D_OUT_0;
        else if (!PIN_TYPE[2]) level <= D_OUT_1;
    end
    assign PACKAGE_PIN = level;
endmodule
`default_nettype wire
