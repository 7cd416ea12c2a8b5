`default_nettype none
// A 320x240 picture of 8-bit colours, written on one clock. On another it streams out, for ever,
// scaled up to WIDTH x HEIGHT by repeating pixels.
module frame_buffer #(
    parameter [12:0] WIDTH  = 1024,  // at least 320
    parameter [12:0] HEIGHT = 768    // at least 240
) (
    input  wire        clk_write,
    input  wire        i_write,
    input  wire [16:0] i_address,  // 320 y + x
    input  wire [7:0]  i_colour,   // RRRGGGBB
    input  wire        clk_stream,
    input  wire        rst_stream,
    output wire [23:0] m_axis_tdata,
    output reg         m_axis_tvalid,
    input  wire        m_axis_tready,
    output reg         m_axis_tuser,
    output reg         m_axis_tlast
);
    localparam [12:0] COLUMNS = 320, ROWS = 240;

    reg [7:0] pixels [0:320*240-1];
    always @(posedge clk_write) if (i_write) pixels[i_address] <= i_colour;

    // Each pixel sent adds COLUMNS / WIDTH of a stored pixel, and each line ROWS / HEIGHT of a row.
    reg [12:0] x, y, x_fraction, y_fraction;
    reg [16:0] address, row_address;
    wire next_column = x_fraction >= WIDTH - COLUMNS;
    wire next_row    = y_fraction >= HEIGHT - ROWS;
    wire last_x      = x == WIDTH - 1'b1;
    wire last_y      = y == HEIGHT - 1'b1;
    wire send        = m_axis_tready || !m_axis_tvalid;

    wire [16:0] next_line = last_y ? 17'd0 : next_row ? row_address + 17'd320 : row_address;

    reg [7:0] colour;
    always @(posedge clk_stream) if (send) colour <= pixels[address];
    assign m_axis_tdata = {{2{colour[7:5]}}, colour[7:6], {2{colour[4:2]}}, colour[4:3], {4{colour[1:0]}}};

    always @(posedge clk_stream) begin
        if (send) begin
            m_axis_tvalid <= 1'b1;
            m_axis_tuser  <= x == 0 && y == 0;
            m_axis_tlast  <= last_x;
            x             <= last_x ? 13'd0 : x + 1'b1;
            x_fraction    <= x_fraction + COLUMNS - (next_column ? WIDTH : 13'd0);
            if (next_column) address <= address + 1'b1;
            if (last_x) begin
                y           <= last_y ? 13'd0 : y + 1'b1;
                y_fraction  <= y_fraction + ROWS - (next_row ? HEIGHT : 13'd0);
                address     <= next_line;
                row_address <= next_line;
            end
        end
        if (rst_stream) {m_axis_tvalid, x, y, x_fraction, y_fraction, address, row_address} <= 0;
    end
endmodule
`default_nettype wire
