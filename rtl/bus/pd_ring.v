`default_nettype none
// A ring of words between two clocks, in block RAM. Unlike a FIFO's, its reader may go back, as far as
// the oldest word that it keeps. Words are counted from i_restart, with a bit more than an address.
module pd_ring #(
    parameter integer PIXELS = 1,     // words that are read in a clock: 1 or 2
    parameter integer DEPTH  = 1024,  // a power of two
    parameter integer BURST  = 64     // a power of two, from 4 to a quarter of DEPTH
) (
    input  wire                   clk_write,
    input  wire                   i_restart,  // only while i_oldest is 0, and the reader is at rest
    input  wire                   i_write,
    input  wire [31:0]            i_data,
    output reg                    o_room,     // for BURST more words; a clock late
    input  wire                   clk_read,
    input  wire [$clog2(DEPTH):0] i_oldest,   // it rises by at most BURST in a clock
    input  wire [$clog2(DEPTH):0] i_first,
    input  wire [$clog2(DEPTH):0] i_second,   // i_first, or with two PIXELS perhaps the next
    output wire [63:0]            o_words,    // a clock later, the first in the low bits
    output reg                    o_missing   // with o_words: one had not been written
);
    localparam integer ADDRESS_W = $clog2(DEPTH), BLOCK_AT = $clog2(BURST), BLOCK_W = ADDRESS_W - BLOCK_AT;
    localparam integer BANK_W    = PIXELS - 1;

    generate if (DEPTH != 1 << ADDRESS_W || DEPTH < 4 * BURST) begin : gen_check
        pd_error_DEPTH_must_be_a_power_of_two_from_4_bursts u_error ();
    end endgenerate

    // Room is counted in blocks of BURST words. A burst may run from its own block into the next.
    localparam [BLOCK_W:0] NEXT_A_LAP_BACK = (1 << BLOCK_W) + 1;

    reg  [ADDRESS_W:0] writes, writes_gray, written;
    wire [ADDRESS_W:0] writes_seen;
    wire [BLOCK_W:0]   oldest_seen;
    wire [BLOCK_W:0]   oldest = i_oldest[ADDRESS_W:BLOCK_AT];
    wire [BLOCK_W:0]   next   = writes[ADDRESS_W:BLOCK_AT] + NEXT_A_LAP_BACK;
    reg  [BLOCK_W:0]   oldest_gray;
    wire [BLOCK_AT:0]  unused_bits = {i_oldest[BLOCK_AT-1:0], i_first[ADDRESS_W]};

    pd_sync #(.WIDTH(ADDRESS_W + 1)) u_to_link (
        .clk(clk_read), .i_clear(1'b0), .i_level(writes_gray), .o_level(writes_seen)
    );
    pd_sync #(.WIDTH(BLOCK_W + 1)) u_to_bus (
        .clk(clk_write), .i_clear(1'b0), .i_level(oldest_gray), .o_level(oldest_seen)
    );

    always @(posedge clk_write) begin
        if (i_write) writes <= writes + 1'b1;
        if (i_restart) writes <= {ADDRESS_W + 1{1'b0}};
        writes_gray <= writes ^ (writes >> 1);
        o_room      <= oldest_seen != (next ^ (next >> 1));
    end

    wire [ADDRESS_W:0] ahead = i_second - written;
    integer n;
    always @(posedge clk_read) begin
        for (n = 0; n <= ADDRESS_W; n = n + 1) written[n] <= ^(writes_seen >> n);
        oldest_gray <= oldest ^ (oldest >> 1);
        o_missing   <= !ahead[ADDRESS_W];
    end

    // With two pixels a clock, even and odd words have a bank each.
    wire [32*PIXELS-1:0] banks;
    genvar b;
    generate for (b = 0; b < PIXELS; b = b + 1) begin : gen_bank
        wire [ADDRESS_W-1:BANK_W] address = i_first[0] == b[0] ? i_first[ADDRESS_W-1:BANK_W]
                                                               : i_second[ADDRESS_W-1:BANK_W];
        wire       mine = PIXELS == 1 || writes[0] == b[0];
        reg [31:0] words [0:DEPTH/PIXELS-1];
        reg [31:0] word;
        always @(posedge clk_write) if (i_write && mine) words[writes[ADDRESS_W-1:BANK_W]] <= i_data;
        always @(posedge clk_read) word <= words[address];
        assign banks[32*b+:32] = word;
    end endgenerate

    reg  [1:0]  odd;
    wire [31:0] even_word = banks[31:0], odd_word = banks[32*PIXELS-1-:32];
    always @(posedge clk_read) odd <= {i_second[0], i_first[0]};
    assign o_words = {odd[1] ? odd_word : even_word, odd[0] ? odd_word : even_word};
endmodule
`default_nettype wire
