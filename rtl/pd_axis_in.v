`default_nettype none
// AXI4-Stream video as an x/y source for pd_core, with a LATENCY of 2. The panel never waits: from
// a pixel that is late or out of place, it shows i_fill until stream and panel start a frame together.
// docs/reference/core.md describes the ports.
module pd_axis_in #(
    parameter integer PIXELS = 1,   // pixels in a transfer, and in a link clock: 1 or 2
    parameter integer DEPTH  = 512  // transfers that the FIFO holds: a power of two, from 4
) (
    // Stream clock
    input  wire                 clk_stream,
    input  wire                 rst_stream,     // synchronous, active high; empties the FIFO
    input  wire [24*PIXELS-1:0] s_axis_tdata,   // {R, G, B}, the first pixel in the low bits
    input  wire                 s_axis_tvalid,
    output wire                 s_axis_tready,
    input  wire                 s_axis_tuser,   // starts a frame
    input  wire                 s_axis_tlast,   // ends a line
    // Link clock
    input  wire                 clk_link,
    input  wire                 rst_link,       // synchronous, active high: pd_core's o_link_rst
    input  wire [12:0]          i_width,        // pixels
    input  wire [12:0]          i_height,
    input  wire [23:0]          i_fill,
    input  wire [11:0]          i_x,
    input  wire [11:0]          i_y,
    input  wire                 i_active,
    output wire [23:0]          o_rgb0,
    output wire [23:0]          o_rgb1,         // black if PIXELS is 1
    output reg                  o_fault         // high from a fault until a frame starts well
);
    generate if (PIXELS != 1 && PIXELS != 2) begin : gen_check
        pd_error_PIXELS_must_be_1_or_2 u_error ();
    end endgenerate

    wire [24*PIXELS-1:0] data;
    wire                 valid, take, starts_frame, ends_line;
    pd_async_fifo #(.WIDTH(24 * PIXELS + 2), .DEPTH(DEPTH)) u_fifo (
        .clk_write(clk_stream), .rst(rst_stream), .i_valid(s_axis_tvalid), .o_ready(s_axis_tready),
        .i_data({s_axis_tuser, s_axis_tlast, s_axis_tdata}),
        .clk_read(clk_link), .o_valid(valid), .i_ready(take), .o_data({starts_frame, ends_line, data})
    );

    // Where the panel is.
    reg active, first, last_column, last_row;
    always @(posedge clk_link) begin
        active      <= i_active;
        first       <= i_active && i_x == 0 && i_y == 0;
        last_column <= {1'b0, i_x} == i_width - PIXELS[12:0];
        last_row    <= {1'b0, i_y} == i_height - 1'b1;
    end

    // Outside a frame that is going well, a start of frame waits for the panel and all else is dropped.
    reg  in_frame;
    wire good  = valid && (first || in_frame) && starts_frame == first && ends_line == last_column;
    wire stray = valid && !starts_frame && !in_frame;
    assign take = starts_frame ? first : active || !in_frame;

    reg [24*PIXELS-1:0] shown;
    always @(posedge clk_link) begin
        shown <= good ? data : {PIXELS{i_fill}};
        if (stray) o_fault <= 1'b1;
        if (active) begin
            in_frame <= good && !(last_column && last_row);
            o_fault  <= !good;
        end
        if (rst_link) begin
            in_frame <= 1'b0;
            o_fault  <= 1'b0;
        end
    end

    assign o_rgb0 = shown[23:0];
    assign o_rgb1 = PIXELS == 2 ? shown[24*PIXELS-1-:24] : 24'd0;
endmodule
`default_nettype wire
