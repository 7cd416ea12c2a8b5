`default_nettype none
// A push button: one pulse a press, once its contacts have been still for 2**SETTLE_W clocks.
module pd_button #(
    parameter integer SETTLE_W = 17
) (
    input  wire clk,
    input  wire rst,     // synchronous, active high
    input  wire i_down,  // asynchronous
    output reg  o_pressed
);
    wire down;
    pd_sync u_down (.clk(clk), .i_clear(1'b0), .i_level(i_down), .o_level(down));

    reg              settled_down;
    reg [SETTLE_W:0] clocks;
    wire             settles = clocks[SETTLE_W] && down != settled_down;
    always @(posedge clk) begin
        clocks    <= down == settled_down || settles ? {SETTLE_W + 1{1'b0}} : clocks + 1'b1;
        o_pressed <= settles && down;
        if (settles) settled_down <= down;
        if (rst) begin
            clocks       <= {SETTLE_W + 1{1'b0}};
            settled_down <= 1'b0;
            o_pressed    <= 1'b0;
        end
    end
endmodule
`default_nettype wire
