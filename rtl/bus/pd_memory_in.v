`default_nettype none
// A frame buffer in memory as a source for pd_core, with a LATENCY of 3. It takes its settings and its
// frames from pd_control, and its words from a bus's reader.
module pd_memory_in #(
    parameter integer PIXELS = 1,     // in a link clock: 1 or 2
    parameter integer WIDTH  = 1024,  // the most that i_width may be
    parameter integer DEPTH  = 1024,  // words in the ring: a power of two
    parameter integer BURST  = 64     // of pd_fetch
) (
    // Bus clock: see pd_fetch
    input  wire        clk_bus,
    input  wire        rst_bus,
    input  wire [12:0] i_width,
    input  wire [12:0] i_height,
    input  wire        i_vblank,
    input  wire        i_wanted,
    input  wire [31:0] i_base,
    input  wire [15:0] i_stride,
    input  wire        i_deep,
    input  wire [1:0]  i_repeats,
    output wire        o_bus_error,
    output wire        o_request,
    output wire [29:0] o_address,
    output wire [7:0]  o_length,
    input  wire        i_valid,
    input  wire [31:0] i_data,
    input  wire        i_error,
    input  wire        i_last,
    // Link clock: see pd_scaler
    input  wire        clk_link,
    input  wire        i_active,
    input  wire        i_blank,
    output wire [47:0] o_pixels,
    output wire        o_fault
);
    // A line that is repeated must fit whole. It has at most a word for two pixels, and may start anywhere.
    generate if (DEPTH < (WIDTH + 1) / 2 + 2 * BURST) begin : gen_check
        pd_error_DEPTH_must_be_at_least_half_the_width_and_two_bursts u_error ();
    end endgenerate

    localparam integer COUNT_W = $clog2(DEPTH) + 1;

    wire       deep, room, write;
    wire [1:0] repeats;
    pd_fetch #(.BURST(BURST)) u_fetch (
        .clk(clk_bus), .rst(rst_bus), .i_width(i_width), .i_height(i_height), .i_vblank(i_vblank),
        .i_wanted(i_wanted), .i_base(i_base), .i_stride(i_stride), .i_deep(i_deep), .i_repeats(i_repeats),
        .o_deep(deep), .o_repeats(repeats), .o_request(o_request), .o_address(o_address), .o_length(o_length),
        .i_valid(i_valid), .i_error(i_error), .i_last(i_last),
        .i_room(room), .o_write(write), .o_bus_error(o_bus_error)
    );

    wire [COUNT_W-1:0] oldest, first, second;
    wire [63:0]        words;
    wire               missing;
    pd_ring #(.PIXELS(PIXELS), .DEPTH(DEPTH), .BURST(BURST)) u_ring (
        .clk_write(clk_bus), .i_restart(i_vblank), .i_write(write), .i_data(i_data), .o_room(room),
        .clk_read(clk_link), .i_oldest(oldest), .i_first(first), .i_second(second),
        .o_words(words), .o_missing(missing)
    );

    wire       deep_seen;
    wire [1:0] repeats_seen;
    pd_sync #(.WIDTH(3)) u_to_link (
        .clk(clk_link), .i_clear(1'b0), .i_level({deep, repeats}), .o_level({deep_seen, repeats_seen})
    );
    pd_scaler #(.PIXELS(PIXELS), .COUNT_W(COUNT_W)) u_scaler (
        .clk(clk_link), .i_active(i_active), .i_blank(i_blank),
        .i_deep(deep_seen), .i_repeats(repeats_seen), .o_oldest(oldest), .o_first(first), .o_second(second),
        .i_words(words), .i_missing(missing), .o_pixels(o_pixels), .o_fault(o_fault)
    );
endmodule
`default_nettype wire
