`default_nettype none
// An EDID ROM at I2C address 0x50, with the segment pointer at 0x30. It plays a panel's part
// toward a host: never put it on the bus of a real panel, which has its own.
module pd_edid_rom #(
    parameter integer CLOCK_KHZ = 12000  // 12 MHz or more
) (
    input  wire        clk,
    input  wire        rst,        // synchronous, active high
    input  wire        i_scl,
    input  wire        i_sda,
    output wire        o_sda_low,  // open drain: 1 pulls SDA low
    input  wire [8:0]  i_blocks,   // blocks of 128 bytes; past them the ROM reads 0xFF
    output wire [14:0] o_address,
    input  wire [7:0]  i_data      // the byte at o_address, within four clocks
);
    localparam [6:0] EDID = 7'h50;
    localparam [7:0] SEGMENT_WRITE = {7'h30, 1'b0};

    wire [7:0] received;
    wire       addressed, written, taken, stop;
    reg  [7:0] offset, segment;
    reg        wants_offset, wants_segment;

    assign o_address = {segment[6:0], offset};
    wire   present   = {segment, offset[7]} < i_blocks;

    pd_i2c_target #(.CLOCK_KHZ(CLOCK_KHZ)) u_target (
        .clk(clk), .rst(rst), .i_scl(i_scl), .i_sda(i_sda), .o_sda_low(o_sda_low),
        .o_byte(received), .o_address(addressed), .o_written(written),
        .i_match(received[7:1] == EDID || received == SEGMENT_WRITE),
        .o_taken(taken), .i_byte(present ? i_data : 8'hFF), .o_stop(stop)
    );

    always @(posedge clk) begin
        if (addressed) begin
            wants_offset  <= received[7:1] == EDID;
            wants_segment <= received == SEGMENT_WRITE;
        end
        if (written) begin  // only a write's first byte counts; the rest are acknowledged and dropped
            if (wants_offset) offset <= received;
            if (wants_segment) segment <= received;
            wants_offset  <= 1'b0;
            wants_segment <= 1'b0;
        end
        if (taken) offset <= offset + 1'b1;
        if (stop) segment <= 8'd0;
        if (rst) begin
            offset  <= 8'd0;
            segment <= 8'd0;
        end
    end
endmodule
`default_nettype wire
