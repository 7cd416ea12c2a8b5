`default_nettype none
// One pair of pd_ice40_lvds. Even bits live wholly on the rising edge and odd bits wholly on the
// falling one, so that every path has a whole fast clock.
module pd_ice40_lane (
    input  wire       clk_link,
    input  wire       clk_fast,
    input  wire       rst,          // asynchronous
    input  wire [6:0] i_word,       // top bit first
    input  wire       i_second,     // i_word is the second of two
    input  wire       i_load_rise,  // two clocks before the even bits are taken
    input  wire       i_load_fall,  // half a clock after i_load_rise
    output wire       o_p,
    output wire       o_n
);
    reg [6:0]  first;
    reg [13:0] two;
    always @(posedge clk_link) begin
        first <= i_word;
        if (i_second) two <= {first, i_word};
    end

    // Each lane has its own copies, which synthesis would otherwise merge.
    wire load_even, load_odd;
    (* keep *) SB_DFF u_load_even (.C(clk_fast), .D(i_load_rise), .Q(load_even));
    (* keep *) SB_DFFN u_load_odd (.C(clk_fast), .D(i_load_fall), .Q(load_odd));

    // As gates, not a choice: synthesis would turn that into a slow synchronous reset for the last bit.
    function [6:0] stepped(input load, input [6:0] loaded, input [5:0] rest);
        stepped = {7{load}} & loaded | {7{!load}} & {rest, 1'b0};
    endfunction

    reg [6:0] even, odd;
    always @(posedge clk_fast)
        even <= stepped(load_even, {two[13], two[11], two[9], two[7], two[5], two[3], two[1]}, even[5:0]);
    always @(negedge clk_fast)
        odd <= stepped(load_odd, {two[12], two[10], two[8], two[6], two[4], two[2], two[0]}, odd[5:0]);

    // Each input of each pad has a flip-flop of its own, which can sit beside it.
    reg [1:0] even_pads, odd_pads;
    always @(posedge clk_fast or posedge rst) begin
        if (rst) even_pads <= 2'b00;
        else even_pads <= {!even[6], even[6]};
    end
    always @(negedge clk_fast or posedge rst) begin
        if (rst) odd_pads <= 2'b00;
        else odd_pads <= {!odd[6], odd[6]};
    end

    localparam [5:0] DDR_OUTPUT = 6'b010001;
    SB_IO #(.PIN_TYPE(DDR_OUTPUT)) u_p (
        .PACKAGE_PIN(o_p), .OUTPUT_CLK(clk_fast), .CLOCK_ENABLE(1'b1),
        .D_OUT_0(even_pads[0]), .D_OUT_1(odd_pads[0])
    );
    SB_IO #(.PIN_TYPE(DDR_OUTPUT)) u_n (
        .PACKAGE_PIN(o_n), .OUTPUT_CLK(clk_fast), .CLOCK_ENABLE(1'b1),
        .D_OUT_0(even_pads[1]), .D_OUT_1(odd_pads[1])
    );
endmodule
`default_nettype wire
