`default_nettype none
// Stands for a design of your own: colour bars for a DE-only XGA panel, from one clock at the bit rate.
module xga_transmitter (
    input  wire       clk_bit,       // 455 MHz
    input  wire       i_swap_lanes,  // a mistake, to see it diagnosed
    output wire       lvds_clk,
    output wire [2:0] lvds_data
);
    reg [6:0]  clock = 7'b1100011;
    reg [20:0] lanes = 21'd0;
    reg [10:0] x = 11'd0;
    reg [9:0]  y = 10'd804;

    wire       de = x < 11'd1024 && y < 10'd768;
    wire [5:0] red = {6{de && !x[8]}}, green = {6{de && !x[9]}}, blue = {6{de && !x[7]}};

    always @(posedge clk_bit) begin
        clock <= {clock[5:0], clock[6]};
        lanes <= lanes << 1;
        if (clock == 7'b1110001) begin  // the last slot
            lanes <= {de, 2'b00, blue, green, red};
            x     <= x == 11'd1343 ? 11'd0 : x + 1'b1;
            if (x == 11'd1343) y <= y == 10'd805 ? 10'd0 : y + 1'b1;
        end
    end

    assign lvds_clk  = clock[6];
    assign lvds_data = i_swap_lanes ? {lanes[20], lanes[6], lanes[13]} : {lanes[20], lanes[13], lanes[6]};
endmodule
`default_nettype wire
