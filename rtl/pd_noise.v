`default_nettype none
// A hash of x, y and frame, four clocks later. Adders and XORs only: an iCE40 has no multiplier.
module pd_noise (
    input  wire        clk,
    input  wire        i_enable,  // the pipeline holds while this is low
    input  wire [11:0] i_x,
    input  wire [11:0] i_y,
    input  wire [7:0]  i_frame,
    output wire [23:0] o_rgb
);
    function [31:0] stir(input [31:0] value, input [4:0] up, input [4:0] down);
        reg [31:0] sum;
        begin
            sum  = value + (value << up);
            stir = sum ^ (sum >> down);
        end
    endfunction

    reg [31:0] first, second, third, fourth;
    always @(posedge clk) begin
        if (i_enable) begin
            first  <= stir({i_frame, i_y, i_x} ^ 32'h9E3779B9, 10, 15);
            second <= stir(first, 5, 7);
            third  <= stir(second, 13, 11);
            fourth <= stir(third, 3, 16);
        end
    end

    wire [7:0] unused_top = fourth[31:24];
    assign o_rgb = fourth[23:0];
endmodule
`default_nettype wire
