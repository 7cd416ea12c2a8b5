`default_nettype none
// A picture's keys. They change only as the frame number does, so no frame is torn, and a bounce is not seen.
module pd_keys (
    input  wire       clk,
    input  wire       rst,          // synchronous, active high: the keys pass straight through
    input  wire       i_odd_frame,  // the low bit of the frame number
    input  wire [7:0] i_down,       // asynchronous
    output wire [7:0] o_keys
);
    wire [7:0] down;
    pd_sync #(.WIDTH(8)) u_down (.clk(clk), .i_clear(1'b0), .i_level(i_down), .o_level(down));

    reg       was_odd;
    reg [7:0] held;
    assign o_keys = rst || i_odd_frame != was_odd ? down : held;
    always @(posedge clk) {was_odd, held} <= {i_odd_frame, o_keys};
endmodule
`default_nettype wire
