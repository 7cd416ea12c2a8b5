`default_nettype none
// Walks a frame buffer, one burst at a time. No burst crosses a multiple of BURST words, and so none
// crosses 4 KB. A burst that has been asked for always runs to its end.
module pd_fetch #(
    parameter integer BURST = 64  // the most words in one: a power of two, from 4 to 256
) (
    input  wire        clk,
    input  wire        rst,         // synchronous, active high: the memory's too
    input  wire [12:0] i_width,     // of the panel
    input  wire [12:0] i_height,
    input  wire        i_vblank,    // for one clock: takes the settings, and starts a frame
    input  wire        i_wanted,    // low starts no burst
    input  wire [31:0] i_base,      // bytes, in whole words
    input  wire [15:0] i_stride,
    input  wire        i_deep,
    input  wire [1:0]  i_repeats,
    output reg         o_deep,      // the settings of this frame
    output reg  [1:0]  o_repeats,
    // To a bus's reader. The address and the length stand until the burst's last word.
    output reg         o_request,   // for one clock
    output reg  [29:0] o_address,   // in words
    output reg  [7:0]  o_length,    // in words, less one
    input  wire        i_valid,     // a word has come
    input  wire        i_error,     // with i_valid
    input  wire        i_last,      // with i_valid
    // To pd_ring
    input  wire        i_room,      // for a burst; it may be a clock late
    output wire        o_write,
    output wire        o_bus_error
);
    generate if (BURST < 4 || BURST > 256 || (BURST & (BURST - 1)) != 0) begin : gen_check
        pd_error_BURST_must_be_a_power_of_two_from_4_to_256 u_error ();
    end endgenerate

    localparam integer LONGEST = BURST - 1;
    localparam [1:0]   ADDRESS = 0, LENGTH = 1, DATA = 2;

    wire [3:0] unused_bytes = {i_base[1:0], i_stride[1:0]};

    // The width is a constant, so these divisions cost nothing.
    wire [12:0] last_x     = i_width - 1'b1;
    wire [12:0] last_pixel = o_repeats[1] ? (o_repeats[0] ? last_x >> 2 : last_x / 13'd3)
                                          : (o_repeats[0] ? last_x >> 1 : last_x);
    wire [12:0] last_word  = o_deep ? last_pixel : last_pixel >> 1;

    reg [1:0]  state;
    reg [29:0] line;
    reg [13:0] stride;
    reg [12:0] words_done, words_left;  // in this line; the second is less one
    reg [12:0] rows_left;               // of the panel, less one; negative at the end of the frame
    reg        ends_line;
    reg        stale;                   // the burst is for an earlier frame
    reg        failed;

    wire [7:0] to_boundary = ~o_address[7:0] & LONGEST[7:0];
    wire       fits        = words_left <= {5'd0, to_boundary};
    wire       going       = i_wanted && !i_vblank && !failed && !rows_left[12];
    wire       answer      = state == DATA && i_valid;
    wire       word        = answer && !stale;
    assign o_bus_error = answer && i_error;
    assign o_write     = word && !i_error && !failed;

    always @(posedge clk) begin
        o_request <= 1'b0;
        case (state)
            ADDRESS: begin
                o_address  <= line + {17'd0, words_done};
                words_left <= last_word - words_done;
                stale      <= 1'b0;
                if (going) state <= LENGTH;
            end
            LENGTH: begin
                o_length  <= (fits ? words_left[7:0] : to_boundary) & LONGEST[7:0];
                ends_line <= fits;
                o_request <= going && i_room;
                state     <= !going ? ADDRESS : i_room ? DATA : LENGTH;
            end
            default: begin
                if (i_vblank) stale <= 1'b1;
                if (i_valid && i_last) state <= ADDRESS;
            end
        endcase

        if (word) words_done <= words_done + 1'b1;
        if (word && i_last && ends_line) begin
            words_done <= 13'd0;
            line       <= line + {16'd0, stride};
            rows_left  <= rows_left + ~{11'd0, o_repeats};
        end
        if (word && i_error) failed <= 1'b1;

        if (i_vblank) begin
            {line, stride, o_deep, o_repeats} <= {i_base[31:2], i_stride[15:2], i_deep, i_repeats};
            words_done <= 13'd0;
            rows_left  <= i_height - 1'b1;
            failed     <= 1'b0;
        end
        if (rst) begin
            state     <= ADDRESS;
            o_request <= 1'b0;
        end
    end
endmodule
`default_nettype wire
