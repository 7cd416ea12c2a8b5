`default_nettype none
// Delays a bus by a whole number of clocks, which may be none.
module pd_delay #(
    parameter integer WIDTH  = 1,
    parameter integer CLOCKS = 1
) (
    input  wire             clk,
    input  wire             rst,     // synchronous: fills the line with i_idle
    input  wire [WIDTH-1:0] i_idle,
    input  wire [WIDTH-1:0] i_data,
    output wire [WIDTH-1:0] o_data
);
    generate if (CLOCKS == 0) begin : gen_wire
        wire [WIDTH+1:0] unused_inputs = {clk, rst, i_idle};
        assign o_data = i_data;
    end else begin : gen_line
        reg  [WIDTH*CLOCKS-1:0]     line;
        wire [WIDTH*(CLOCKS+1)-1:0] shifted = {line, i_data};
        always @(posedge clk) begin
            line <= shifted[WIDTH*CLOCKS-1:0];
            if (rst) line <= {CLOCKS{i_idle}};
        end
        assign o_data = shifted[WIDTH*CLOCKS+:WIDTH];
    end endgenerate
endmodule
`default_nettype wire
