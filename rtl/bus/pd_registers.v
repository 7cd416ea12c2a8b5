`default_nettype none
// The display's registers, all on the bus's clock. docs/reference/registers.md has the map.
module pd_registers #(
    parameter integer PATTERNS = 1,  // 0 leaves PATTERN at 0
    parameter integer MEMORY   = 0   // 1 adds the frame buffer's registers
) (
    input  wire        clk,
    input  wire        rst,            // synchronous, active high
    // One access a clock
    input  wire [9:0]  i_address,      // in words
    input  wire [3:0]  i_write,        // a strobe for each byte
    input  wire [31:0] i_data,
    output reg  [31:0] o_data,
    output wire        o_mapped,
    // Constants
    input  wire [12:0] i_width,
    input  wire [12:0] i_height,
    input  wire [31:0] i_first_base,   // BASE after a reset
    // The display's state
    input  wire        i_link_up,
    input  wire        i_backlight,
    input  wire        i_off,
    input  wire        i_vblank,       // for one clock, as the vertical blanking begins
    input  wire        i_underflow,
    input  wire        i_bus_error,
    output reg         o_irq,
    // The settings, as last written
    output reg         o_power,
    output reg  [7:0]  o_brightness,
    output reg  [4:0]  o_pattern,      // {show, number}
    output reg  [31:0] o_base,         // bytes
    output reg  [15:0] o_stride,
    output reg         o_deep,         // x8r8g8b8, and not r5g6b5
    output reg  [1:0]  o_repeats       // the scale, less one
);
    localparam [3:0] ID = 0, SIZE = 1, POWER = 2, BRIGHTNESS = 3, PATTERN = 4, STATUS = 5, IRQ_ENABLE = 6,
                     FRAMES = 7, BASE = 8, STRIDE = 9, FORMAT = 10, SCALE = 11;

    wire [3:0] index = i_address[3:0];
    assign o_mapped = i_address[9:4] == 0 && index <= (MEMORY != 0 ? SCALE : FRAMES);
    wire [3:0] write = o_mapped ? i_write : 4'd0;

    reg [2:0]  events, irq_enable;  // {bus error, underflow, vertical blanking}
    reg        pending;
    reg [31:0] frames;

    always @* begin
        case (index)
            ID:         o_data = {16'h5044, 14'd0, PATTERNS != 0, MEMORY != 0};
            SIZE:       o_data = {3'd0, i_height, 3'd0, i_width};
            POWER:      o_data = {31'd0, o_power};
            BRIGHTNESS: o_data = {24'd0, o_brightness};
            PATTERN:    o_data = {27'd0, o_pattern};
            STATUS:     o_data = {20'd0, pending, i_off, i_backlight, i_link_up, 5'd0, events};
            IRQ_ENABLE: o_data = {29'd0, irq_enable};
            FRAMES:     o_data = frames;
            BASE:       o_data = o_base;
            STRIDE:     o_data = {16'd0, o_stride};
            FORMAT:     o_data = {31'd0, o_deep};
            default:    o_data = {29'd0, {1'b0, o_repeats} + 3'd1};
        endcase
    end

    wire [2:0]  repeats     = i_data[2:0] - 3'd1;
    wire [12:0] packed_line = (i_width + 13'd1) >> 1;  // words of r5g6b5

    integer n;
    always @(posedge clk) begin
        if (write[0]) begin
            if (index == POWER) o_power <= i_data[0];
            if (index == BRIGHTNESS) o_brightness <= i_data[7:0];
            if (index == PATTERN && PATTERNS != 0) o_pattern <= i_data[4:0];
            if (index == STATUS) events <= events & ~i_data[2:0];
            if (index == IRQ_ENABLE) irq_enable <= i_data[2:0];
            if (index == FORMAT) o_deep <= i_data[0];
            if (index == SCALE && !repeats[2]) o_repeats <= repeats[1:0];
        end
        for (n = 0; n < 4; n = n + 1) if (write[n] && index == BASE) o_base[8*n+:8] <= i_data[8*n+:8];
        for (n = 0; n < 2; n = n + 1) if (write[n] && index == STRIDE) o_stride[8*n+:8] <= i_data[8*n+:8];

        // After the write, so that no event is lost to one that clears it.
        if (i_vblank) events[0] <= 1'b1;
        if (i_underflow) events[1] <= 1'b1;
        if (i_bus_error) events[2] <= 1'b1;
        o_irq <= |(events & irq_enable);

        if (i_vblank) begin
            frames  <= frames + 1'b1;
            pending <= 1'b0;
        end
        if (write != 0 && (index == PATTERN || index >= BASE)) pending <= 1'b1;

        if (rst) begin
            {o_power, o_pattern, o_deep, o_repeats} <= 9'd0;
            {events, irq_enable, o_irq, pending}    <= 8'd0;
            o_brightness <= 8'd255;
            o_base       <= i_first_base;
            o_stride     <= {1'b0, packed_line, 2'd0};
            frames       <= 32'd0;
        end
        {o_base[1:0], o_stride[1:0]} <= 4'd0;
    end
endmodule
`default_nettype wire
