// pd_axis_in with random stalls and clock ratios, and each way in which a stream can go wrong.
// Every pixel carries its own place and frame. The panel's side is checked a frame at a time.
/* verilator lint_off WIDTH */ /* verilator lint_off UNUSED */  // it reckons in 32-bit integers
/* verilator lint_off ZERODLY */  // its delays are variables
module axis_bench #(
    parameter integer PIXELS = 1
);
    `include "bench.vh"

    localparam integer COLUMNS = 6, ROWS = 4, HTOTAL = COLUMNS + 3, VTOTAL = ROWS + 3;  // in clocks
    localparam integer WHOLE = COLUMNS * ROWS, LINK_HALF = 50;
    localparam [23:0]  FILL = 24'hF0A055;

    reg         clk_stream = 0, clk_link = 0, rst_stream = 1, rst_link = 1, valid = 0, user = 0, last = 0;
    reg  [47:0] data;
    integer     column, row;
    wire        ready, fault;
    wire        active = column < COLUMNS && row < ROWS;
    wire [23:0] rgb0, rgb1;
    pd_axis_in #(.PIXELS(PIXELS), .DEPTH(16)) u_axis (
        .clk_stream(clk_stream), .rst_stream(rst_stream), .s_axis_tdata(data[24*PIXELS-1:0]),
        .s_axis_tvalid(valid), .s_axis_tready(ready), .s_axis_tuser(user), .s_axis_tlast(last),
        .clk_link(clk_link), .rst_link(rst_link), .i_width(13'd6 * PIXELS[12:0]), .i_height(13'd4), .i_fill(FILL),
        // As from a 4096-wide mode, x and y come round to 0 again in blanking.
        .i_x(column[11:0] % 12'd7 * PIXELS[11:0]), .i_y(row[11:0] % 12'd5), .i_active(active),
        .o_rgb0(rgb0), .o_rgb1(rgb1), .o_fault(fault)
    );
    `STEADY_WHILE_LOW(clk_link, {rgb0, fault})

    integer stream_half = 20, stall_percent = 0;
    initial forever #(stream_half) clk_stream = !clk_stream;
    initial forever #(LINK_HALF) clk_link = !clk_link;

    function [47:0] pair(input integer frame, at);
        pair = {8'd2, frame[7:0], at[7:0], 8'd1, frame[7:0], at[7:0]} & {24 * PIXELS{1'b1}};
    endfunction

    // ---- The panel

    // For each of the stream's frames, how many pixels were shown before the fill began.
    integer shown [0:255];
    integer showing, good, blank_frames = 0, faults = 0, at_1, at_2;
    initial {column, row, at_1, at_2} = {32'd0, ROWS, -32'd1, -32'd1};
    always @(posedge clk_link) begin
        column <= (column + 1) % HTOTAL;
        if (column == HTOTAL - 1) row <= (row + 1) % VTOTAL;
        at_1 <= active && !rst_link ? row * COLUMNS + column : -1;
        at_2 <= rst_link ? -1 : at_1;
    end

    initial forever @(negedge clk_link) begin
        if (at_2 == 0) {showing, good} = {24'd0, rgb0[15:8], 32'd0};
        if (at_2 >= 0 && rgb0 === FILL) begin
            `CHECK(rgb1 == (PIXELS == 2 ? FILL : 24'd0) && fault, "the fill, without its flag")
            if (at_2 == 0) blank_frames = blank_frames + 1;
        end else if (at_2 >= 0) begin
            `CHECK({rgb1, rgb0} == pair(showing, at_2) && good == at_2, "a pixel is out of place")
            `CHECK(!fault, "the flag is up on a good pixel")
            good = good + 1;
            shown[showing] = good;
        end
        if (fault) faults = faults + 1;
    end

    // ---- The stream

    integer frame = 0;
    task send(input integer at, input starts, ends);
        begin
            while (below(100) < stall_percent) @(negedge clk_stream);
            {valid, user, last, data} = {1'b1, starts, ends, pair(frame, at)};
            while (!ready) @(negedge clk_stream);
            @(negedge clk_stream) {user, last} = below(4);
            {valid, data} = {1'b0, 48'hx};
        end
    endtask

    task send_span(input integer from, to);
        integer at;
        for (at = from; at < to; at = at + 1) send(at, at == 0, at % COLUMNS == COLUMNS - 1);
    endtask

    task next_frame;
        begin
            frame = (frame + 1) % 256;
            shown[frame] = 0;
        end
    endtask

    task whole_frames(input integer count);
        repeat (count) begin
            next_frame;
            send_span(0, WHOLE);
        end
    endtask

    task await_panel(input integer wanted_row);
        begin
            @(row) while (row != wanted_row) @(row);
            @(negedge clk_stream);
        end
    endtask

    localparam integer NONE = 0, UNDERFLOW = 1, SHORT_LINE = 2, LONG_LINE = 3, SHORT_FRAME = 4, LONG_FRAME = 5,
                       NO_START = 6, STREAM_RESET = 7, LINK_RESET = 8, KINDS = 9;

    // Sends one frame that goes wrong at `at`, then good ones. The very next must be shown whole.
    task trial(input integer kind, at);
        integer broken, least, most, blank_before;
        begin
            next_frame;
            broken = frame;
            {least, most} = {at, at};
            {faults, blank_before} = {32'd0, blank_frames};
            send_span(0, kind == NO_START ? 0 : at);
            case (kind)
                NONE, LONG_FRAME: begin
                    {least, most} = {WHOLE, WHOLE};
                    send_span(at, WHOLE + (kind == LONG_FRAME ? 1 + at % 8 : 0));
                end
                UNDERFLOW: begin
                    wait (fault) @(negedge clk_stream);
                    send_span(at, WHOLE);
                end
                SHORT_LINE: begin
                    send(at, at == 0, 1);
                    send_span((at / COLUMNS + 1) * COLUMNS, WHOLE);
                end
                LONG_LINE: begin
                    send(at, 0, 0);
                    send_span(at, WHOLE);
                end
                NO_START: begin
                    {least, most} = 0;
                    send_span(at, WHOLE);
                end
                STREAM_RESET: begin
                    wait (shown[broken] > 0 && good == at) @(negedge clk_stream) rst_stream = 1;
                    @(negedge clk_stream) rst_stream = 0;
                end
                LINK_RESET: begin
                    wait (shown[broken] > 0) @(negedge clk_link) rst_link = 1;
                    least = 1;
                    @(negedge clk_link) rst_link = 0;
                    {good, at_1} = {-32'd1, -32'd1};
                    `CHECK(!fault, "the flag outlasts the link's reset")
                    send_span(at, WHOLE);
                end
                default: `CHECK(kind == SHORT_FRAME, "an unknown kind of trial")
            endcase
            whole_frames(2);
            `CHECK(shown[broken] >= least && shown[broken] <= most, "the fill starts in the wrong place")
            `CHECK(shown[(broken + 1) % 256] == WHOLE, "the frame after a fault is not whole")
            `CHECK((faults != 0) == (kind != NONE), "the flag")
            `CHECK(blank_frames - blank_before == (kind == SHORT_LINE && at == 0), "a frame is lost")
        end
    endtask

    integer kind, place;
    initial begin
        repeat (2) @(negedge clk_link);
        @(negedge clk_stream) rst_stream = 0;
        `CHECK(!fault, "the flag is up in reset")
        rst_link = 0;
        await_panel(ROWS - 1);
        `CHECK(blank_frames == 1, "with no stream, there is no fill")
        send_span(9, WHOLE);  // joins a stream in mid-frame
        whole_frames(2);
        `CHECK(shown[1] == WHOLE && blank_frames == 1, "the first whole frame")

        for (place = 0; place < WHOLE; place = place + 1) begin
            for (kind = 0; kind < KINDS; kind = kind + 1) begin
                stream_half   = 5 + below(44);
                stall_percent = below(100 - 100 * stream_half / LINK_HALF) / 2;
                case (kind)
                    NONE, LONG_FRAME: trial(kind, place);
                    SHORT_LINE:       if (place % COLUMNS != COLUMNS - 1) trial(kind, place);
                    LONG_LINE:        if (place % COLUMNS == COLUMNS - 1) trial(kind, place);
                    NO_START:         if (place > 12) trial(kind, place);
                    LINK_RESET:       if (place > 0 && place < 16) trial(kind, place);
                    default:          if (place > 0) trial(kind, place);
                endcase
            end
        end

        // A stream clock slower than the link's will do, since the FIFO fills in blanking.
        {stream_half, stall_percent} = {32'd80, 32'd0};
        repeat (3) trial(NONE, 0);
        `PASS
    end

    initial #10000000 `CHECK(1'b0, "the stream is stuck")
endmodule
