`default_nettype none
// The bit level of an I2C target, for 100 and 400 kHz. It never stretches the clock.
module pd_i2c_target #(
    parameter integer CLOCK_KHZ = 12000  // 12 MHz or more
) (
    input  wire       clk,
    input  wire       rst,        // synchronous, active high
    input  wire       i_scl,
    input  wire       i_sda,
    output reg        o_sda_low,  // open drain: 1 pulls SDA low
    output wire [7:0] o_byte,     // the byte received
    output wire       o_address,  // one clock: o_byte is an address and a direction
    output wire       o_written,  // one clock: o_byte is data
    input  wire       i_match,    // with o_address: acknowledge it
    output wire       o_taken,    // one clock: i_byte starts to go out
    input  wire [7:0] i_byte,
    output wire       o_stop      // one clock: a STOP
);
    generate if (CLOCK_KHZ < 12000) begin : gen_check
        pd_error_CLOCK_KHZ_must_be_at_least_12000 u_error ();
    end endgenerate

    localparam integer FILTER = CLOCK_KHZ / 20000 + 2;      // more samples than a 50 ns spike covers
    localparam integer SETTLE = 2 * FILTER - 1;             // more than a spike can delay an edge
    localparam integer HOLD   = CLOCK_KHZ * 3 / 10000 + 1;  // over 300 ns, the longest fall of SCL
    localparam integer LATE   = FILTER + 3 >= HOLD ? 0 : HOLD - FILTER - 3;  // what the filter leaves of it
    localparam integer PAST   = SETTLE + HOLD;

    wire scl, sda;
    pd_i2c_filter #(.CLOCKS(FILTER)) u_scl (.clk(clk), .rst(rst), .i_line(i_scl), .o_line(scl));
    pd_i2c_filter #(.CLOCKS(FILTER)) u_sda (.clk(clk), .rst(rst), .i_line(i_sda), .o_line(sda));

    // With zero data hold, SDA may seem to move before SCL has fallen; after a spike, it may seem to
    // move after SCL has risen. So a bit is read SETTLE clocks late, and a move is a START or STOP
    // only if SCL was high from SETTLE clocks before it until HOLD clocks after it.
    reg [PAST:0] scl_past;
    reg [HOLD:0] sda_past;
    wire moved = scl && &scl_past && sda_past[HOLD] != sda_past[HOLD-1];
    wire start = moved && !sda_past[HOLD-1];
    wire rise  = scl_past[SETTLE-1] && !scl_past[SETTLE];
    wire fall  = !scl && !scl_past[LATE] && scl_past[LATE+1];
    assign o_stop = moved && sda_past[HOLD-1];

    localparam [1:0] IDLE = 0, ADDRESS = 1, WRITE = 2, READ = 3;
    reg [1:0] state;
    reg [3:0] bits;  // rising edges so far in this byte; the ninth is the acknowledge
    reg [7:0] shift;

    wire byte_end = fall && bits == 4'd8;
    wire ack_end  = fall && bits == 4'd9;
    assign o_byte    = shift;
    assign o_address = byte_end && state == ADDRESS;
    assign o_written = byte_end && state == WRITE;
    assign o_taken   = ack_end && state == READ && !shift[0];

    always @(posedge clk) begin
        scl_past <= {scl_past[PAST-1:0], scl};
        sda_past <= {sda_past[HOLD-1:0], sda};
        if (rise && state != IDLE) begin
            shift <= {shift[6:0], sda};
            bits  <= bits + 1'b1;
        end
        if (fall) o_sda_low <= state == READ && !shift[7];
        if (byte_end) o_sda_low <= state == WRITE || (state == ADDRESS && i_match);
        if (o_address) state <= !i_match ? IDLE : shift[0] ? READ : WRITE;
        if (ack_end) begin
            bits      <= 4'd0;
            shift     <= i_byte;
            o_sda_low <= o_taken && !i_byte[7];
            if (state == READ && !o_taken) state <= IDLE;
        end
        if (start || o_stop) begin
            state <= start ? ADDRESS : IDLE;
            bits  <= 4'd0;
        end
        if (rst) begin
            scl_past  <= {PAST + 1{1'b1}};
            sda_past  <= {HOLD + 1{1'b1}};
            state     <= IDLE;
            bits      <= 4'd0;
            o_sda_low <= 1'b0;
        end
    end
endmodule
`default_nettype wire
