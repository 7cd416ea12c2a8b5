`default_nettype none
// The registers, and their crossings to the core's two clocks. No access waits for either of those.
module pd_control #(
    parameter integer PATTERNS = 1, MEMORY = 0  // of pd_registers
) (
    // Bus clock: see pd_registers
    input  wire        clk_bus,
    input  wire        rst_bus,
    input  wire [9:0]  i_address,
    input  wire [3:0]  i_write,
    input  wire [31:0] i_data,
    output wire [31:0] o_data,
    output wire        o_mapped,
    output wire        o_irq,
    input  wire [12:0] i_width,
    input  wire [12:0] i_height,
    input  wire [31:0] i_first_base,
    // Bus clock, for pd_memory_in
    output wire        o_vblank,   // for one clock: the settings are for the frame that follows
    output wire        o_wanted,   // this frame shows the source's pixels
    output wire [31:0] o_base,
    output wire [15:0] o_stride,
    output wire        o_deep,
    output wire [1:0]  o_repeats,
    input  wire        i_bus_error,
    // Reference clock
    input  wire        clk_ref,
    input  wire        i_backlight,
    input  wire        i_off,
    output wire        o_power_on,
    output wire [7:0]  o_brightness,  // its bits may cross a clock apart
    // Link clock
    input  wire        clk_link,
    /* verilator lint_off SYNCASYNCNET */
    input  wire        rst_link,   // pd_core's o_link_rst, which rises with no clock
    /* verilator lint_on SYNCASYNCNET */
    input  wire        i_active,
    input  wire        i_odd_frame,
    input  wire        i_fault,    // at most 3 clocks after its pixel, and until a frame starts well
    output reg         o_blank,    // the vertical blanking, a clock late
    output wire [4:0]  o_pattern   // changes only early in the vertical blanking
);
    reg odd_frame;
    always @(posedge clk_link) begin
        odd_frame <= i_odd_frame;
        if (i_active) o_blank <= 1'b0;
        if (odd_frame != i_odd_frame || rst_link) o_blank <= 1'b1;
    end

    // The bus sees the blanking later still, so that a frame's fault and the reader's counts cross first.
    reg [2:0] blanks;
    always @(posedge clk_link or posedge rst_link) begin
        if (rst_link) blanks <= 3'd0;
        else blanks <= {blanks[1:0], o_blank};
    end

    reg off;  // i_off is decoded, and may glitch
    always @(posedge clk_ref) off <= i_off;

    wire link_down, blank, fault, backlight_seen, off_seen;
    pd_sync #(.WIDTH(5)) u_to_bus (
        .clk(clk_bus), .i_clear(1'b0), .i_level({rst_link, blanks[2], i_fault, i_backlight, off}),
        .o_level({link_down, blank, fault, backlight_seen, off_seen})
    );

    wire       power;
    wire [7:0] brightness;
    wire [4:0] pattern;
    reg  [4:0] frame_pattern;
    reg        was_blank, vblank, wanted, was_spoiled;
    wire       spoiled = fault && wanted && !was_blank && !link_down;
    always @(posedge clk_bus) begin
        was_blank   <= blank;
        vblank      <= blank && !was_blank;
        was_spoiled <= spoiled;  // a frame sets the flag once, so that a handler can clear it
        if (vblank) begin
            frame_pattern <= pattern;
            wanted        <= power && !pattern[4];
        end
        if (link_down || rst_bus) wanted <= 1'b0;
        if (rst_bus) frame_pattern <= 5'd0;
    end
    assign o_vblank = vblank;
    assign o_wanted = wanted;

    pd_registers #(.PATTERNS(PATTERNS), .MEMORY(MEMORY)) u_registers (
        .clk(clk_bus), .rst(rst_bus), .i_address(i_address), .i_write(i_write), .i_data(i_data),
        .o_data(o_data), .o_mapped(o_mapped), .i_width(i_width), .i_height(i_height),
        .i_first_base(i_first_base), .i_link_up(!link_down), .i_backlight(backlight_seen), .i_off(off_seen),
        .i_vblank(vblank), .i_underflow(spoiled && !was_spoiled), .i_bus_error(i_bus_error),
        .o_irq(o_irq), .o_power(power), .o_brightness(brightness), .o_pattern(pattern),
        .o_base(o_base), .o_stride(o_stride), .o_deep(o_deep), .o_repeats(o_repeats)
    );

    pd_sync #(.WIDTH(9)) u_to_ref (
        .clk(clk_ref), .i_clear(1'b0), .i_level({power, brightness}), .o_level({o_power_on, o_brightness})
    );
    pd_sync #(.WIDTH(5)) u_to_link (
        .clk(clk_link), .i_clear(1'b0), .i_level(frame_pattern), .o_level(o_pattern)
    );
endmodule
`default_nettype wire
