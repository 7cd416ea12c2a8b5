// pd_core's pixel input: a colour given LATENCY clocks after its x and y lands on that pixel, and
// DE and the syncs keep step with it from the first clock.
/* verilator lint_off WIDTH */ /* verilator lint_off UNUSED */  // it reckons in 32-bit integers
module core_bench #(
    parameter integer PIXELS  = 2,
    parameter integer LATENCY = 1,
    parameter integer DITHER  = 0
);
    `include "bench.vh"

    localparam integer HACTIVE = 5, VACTIVE = 3, HTOTAL = HACTIVE + 6, VTOTAL = VACTIVE + 3;

    reg         clk = 0, rst, dual, h_positive, v_positive;
    reg  [23:0] asked [0:LATENCY];
    wire        link_rst, active, de, hs, vs;
    wire [11:0] x, y;
    wire [7:0]  frame;
    wire [47:0] pixels;
    // Neither the parameter alone nor the port alone turns the dither on.
    quick_core #(.PIXELS(PIXELS), .LATENCY(LATENCY), .DITHER(DITHER)) u_core (
        .clk(clk), .rst(rst), .i_dual(dual), .i_dither(DITHER == 0),
        .i_hsync_positive(h_positive), .i_vsync_positive(v_positive),
        .i_hactive(HACTIVE[12:0]), .i_vactive(VACTIVE[12:0]),
        .i_rgb0(asked[LATENCY]), .i_rgb1(~asked[LATENCY]), .o_link_rst(link_rst), .o_active(active),
        .o_x(x), .o_y(y), .o_frame(frame), .o_pixels(pixels), .o_de(de), .o_hs(hs), .o_vs(vs)
    );
    `STEADY_WHILE_LOW(clk, {x, y, pixels, de, hs, vs})

    task clock;
        integer stage;
        begin
            `CLOCK(clk)
            rst = 0;
            for (stage = LATENCY; stage > 0; stage = stage - 1) asked[stage] = asked[stage-1];
            asked[0] = active ? {frame, y[7:0], x[7:0]} : 24'hxxxxxx;
            if (active) `CHECK(x < 256 && y < 256, "x or y is out of range")
        end
    endtask

    integer    setting, n, column, row;
    reg        two;
    reg [23:0] colour;
    initial begin
        for (setting = 0; setting < 8; setting = setting + 1) begin
            {dual, h_positive, v_positive} = setting;
            two = dual && PIXELS == 2;
            rst = 1;
            clock;
            while (link_rst) begin
                `CHECK({pixels, de, hs, vs} == 0 && $time < 10000, "the link is not quiet, or never starts")
                clock;
            end
            for (n = -LATENCY - 1; n < 2 * HTOTAL * VTOTAL + 5 * setting; n = n + 1) begin
                clock;
                column = n % HTOTAL;
                row    = (n / HTOTAL + VACTIVE) % VTOTAL;
                colour = n / HTOTAL / VTOTAL * 65536 + row * 256 + (column << two);
                `CHECK(de == (n >= 0 && column < HACTIVE && row < VACTIVE), "DE")
                `CHECK(pixels == (de ? {two ? ~colour : 24'd0, colour} : 48'd0), "a pixel")
                `CHECK((hs == h_positive) == (n >= 0 && column > HACTIVE && column <= HACTIVE + 2), "HS")
                // With no front porch the first line is VS, and reset lets that through early.
                if (n >= 0 || LATENCY > 0) `CHECK((vs == v_positive) == (n >= 0 && row == VACTIVE), "VS")
            end
        end
        `PASS
    end
endmodule
