`default_nettype none
// A model of the ECP5's clock divider at 3.5: high for four half periods of CLKI, and low for three.
module CLKDIVF #(
    parameter DIV = "3.5"
) (
    input  wire CLKI, RST, ALIGNWD,
    output reg  CDIVX
);
    initial CDIVX = 1'b0;
    generate if (DIV != "3.5") begin : gen_check
        pd_error_only_DIV_3_5_is_modelled u_error ();
    end endgenerate

    wire      unused_slip = ALIGNWD;
    reg [2:0] half;
    initial half = 3'd0;
    always @(posedge CLKI or negedge CLKI or posedge RST) begin
        if (RST) begin
            half  <= 3'd0;
            CDIVX <= 1'b0;
        end else begin
            half  <= half == 3'd6 ? 3'd0 : half + 1'b1;
            CDIVX <= half >= 3'd2 && half <= 3'd5;
        end
    end
endmodule
`default_nettype wire
