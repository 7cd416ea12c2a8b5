`default_nettype none
// A 7:1 serialiser in plain logic: a bit on each edge of a clock at 3.5 times the link clock.
// Every rising edge of the link clock must coincide with an edge of clk_fast, as in simulation.
module pd_serialiser #(
    parameter integer LANES = 4  // clock lanes included
) (
    input  wire               clk_fast,
    input  wire               rst,      // asynchronous; released by the link clock, which aligns the slots
    input  wire [7*LANES-1:0] i_words,  // lane n in [7n+6:7n], top bit first; from the link clock
    output wire [LANES-1:0]   o_lanes
);
    function [LANES-1:0] bits(input [2:0] index);
        integer n;
        reg [7*LANES-1:0] shifted;
        begin
            shifted = i_words >> index;
            for (n = 0; n < LANES; n = n + 1) bits[n] = shifted[7*n];
        end
    endfunction

    function [2:0] after(input [2:0] index);
        after = index == 3'd0 ? 3'd6 : index - 3'd1;
    endfunction

    // Each edge takes over from the other, so either may be the first after reset.
    reg [2:0]       for_rise, for_fall;
    reg [LANES-1:0] rise, fall;

    always @(posedge clk_fast or posedge rst) begin
        if (rst) begin
            for_fall <= 3'd6;
            rise     <= {LANES{1'b0}};
        end else begin
            for_fall <= after(for_rise);
            rise     <= bits(for_rise) ^ fall;
        end
    end

    always @(negedge clk_fast or posedge rst) begin
        if (rst) begin
            for_rise <= 3'd6;
            fall     <= {LANES{1'b0}};
        end else begin
            for_rise <= after(for_fall);
            fall     <= bits(for_fall) ^ rise;
        end
    end

    assign o_lanes = rise ^ fall;  // unlike a multiplexer on the clock, this cannot glitch
endmodule
`default_nettype wire
