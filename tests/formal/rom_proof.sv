// The ROM changes SDA only while SCL is low, whatever is on SDA and in its memory. All that is asked
// of the host is Fast-mode's least low time, 1.3 us, with at most one 50 ns spike in any such time.
module rom_proof #(
    parameter integer CLOCK_KHZ = 12000
) (
    input wire       clk, rst, scl, spike, sda,
    input wire [8:0] blocks,
    input wire [7:0] data
);
    localparam integer LOW = CLOCK_KHZ * 13 / 10000, SPIKE = CLOCK_KHZ / 20000 + 1;  // in samples

    wire sda_low;
    pd_edid_rom #(.CLOCK_KHZ(CLOCK_KHZ)) dut (
        .clk(clk), .rst(rst), .i_scl(scl ^ spike), .i_sda(sda), .o_sda_low(sda_low),
        .i_blocks(blocks), .i_data(data)
    );

    reg           started = 0, was_reset, was_low;
    reg [LOW-1:0] scl_past = ~0, spike_past = 0;
    always @(posedge clk) begin
        started    <= 1;
        was_reset  <= rst;
        was_low    <= sda_low;
        scl_past   <= {scl_past, scl};
        spike_past <= {spike_past, spike};
    end

    always @* begin
        assume (started || rst);
        if (scl && !scl_past[0]) assume (scl_past == 0);
        if (spike) assume (spike_past == 0 || (spike_past[0] && spike_past >> (SPIKE - 1) == 0));
        if (started && !was_reset) begin
            if (sda_low != was_low) assert (!scl && !scl_past[0]);

            cover (sda_low && !was_low);
            cover (!sda_low && was_low);
        end
    end

`ifdef COVER  // a narrower search, for speed: a START and the ROM's address, with short high times
    localparam integer HIGH = CLOCK_KHZ / 2400, BIT = LOW + HIGH, FIRST = 3 * HIGH + 1;
    localparam [8:0]   SENT = 9'b1_0000_0101;  // first bit last
    reg [9:0] now = 0;
    reg [7:0] within_bit = 0, bits = 0;
    always @(posedge clk) begin
        now <= now + 1;
        if (now >= FIRST) {bits, within_bit} <= within_bit == BIT - 1 ? {bits + 8'd1, 8'd0} : {bits, within_bit + 8'd1};
    end
    always @* begin
        assume (rst == !started && !spike && scl == (now < FIRST || within_bit >= LOW));
        assume (sda == (now < FIRST ? now < HIGH - 1 : bits > 8 || SENT[bits]));
    end
`endif
endmodule
