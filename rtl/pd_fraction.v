`default_nettype none
// floor(64 * i_part / i_whole), three clocks later: long division, two bits a clock.
module pd_fraction #(
    parameter integer WIDTH = 13
) (
    input  wire             clk,
    input  wire             i_enable,  // the pipeline holds while this is low
    input  wire [WIDTH-1:0] i_part,    // less than i_whole
    input  wire [WIDTH-1:0] i_whole,
    output wire [5:0]       o_sixty_fourths
);
    // A state is {remainder, quotient so far}.
    function [WIDTH+5:0] one_bit(input [WIDTH+5:0] state);
        reg [WIDTH:0] less;
        reg           unused_quotient_top;
        begin
            unused_quotient_top = state[5];
            less = {state[WIDTH+5:6], 1'b0} - {1'b0, i_whole};
            one_bit = less[WIDTH] ? {state[WIDTH+4:6], 1'b0, state[4:0], 1'b0}
                                  : {less[WIDTH-1:0], state[4:0], 1'b1};
        end
    endfunction

    reg [WIDTH+5:0] two_bits, four_bits, six_bits;
    always @(posedge clk) begin
        if (i_enable) begin
            two_bits  <= one_bit(one_bit({i_part, 6'd0}));
            four_bits <= one_bit(one_bit(two_bits));
            six_bits  <= one_bit(one_bit(four_bits));
        end
    end

    wire [WIDTH-1:0] unused_remainder = six_bits[WIDTH+5:6];
    assign o_sixty_fourths = six_bits[5:0];
endmodule
`default_nettype wire
