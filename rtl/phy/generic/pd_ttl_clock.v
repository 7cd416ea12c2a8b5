`default_nettype none
// Forwards the link clock to a parallel RGB panel, with its latching edge in the middle of the data.
module pd_ttl_clock (
    input  wire clk,
    input  wire rst,             // asynchronous: the output goes low without a clock
    input  wire i_latch_rising,  // the panel takes data on the rising edge
    output wire o_clk
);
    reg rise, fall;

    always @(posedge clk or posedge rst) begin
        if (rst) rise <= 1'b0;
        else rise <= !i_latch_rising ^ fall;
    end

    always @(negedge clk or posedge rst) begin
        if (rst) fall <= 1'b0;
        else fall <= i_latch_rising ^ rise;
    end

    assign o_clk = rise ^ fall;
endmodule
`default_nettype wire
