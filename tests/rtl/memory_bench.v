// The memory reader on either bus, with random settings, stalls and clock ratios, and each thing that can
// befall a frame. Every burst and every pixel is checked against plain arithmetic.
/* verilator lint_off WIDTH */ /* verilator lint_off UNUSED */  // it reckons in 32-bit integers
/* verilator lint_off ZERODLY */  // its delays are variables
/* verilator lint_off BLKSEQ */ /* verilator lint_off SYNCASYNCNET */  // its models are programs
module memory_bench #(
    parameter integer AXI = 0, PIXELS = 1, WIDTH = 21, HEIGHT = 7, HBLANK = 3, BURST = 4, DEPTH = 32,
    parameter integer FRAMES = 88
);
    `include "bench.vh"

    localparam integer COLUMNS = WIDTH / PIXELS, HTOTAL = COLUMNS + HBLANK, VTOTAL = HEIGHT + 3, LINK_HALF = 50;
    localparam integer POWER = 2, PATTERN = 4, STATUS = 5, BASE = 8, STRIDE = 9, FORMAT = 10, SCALE = 11;

    reg         clk_bus = 0, clk_link = 0, rst_bus = 1, rst_link = 1, link_runs = 1, odd_frame = 0;
    integer     bus_half = 10, column = 0, row = HEIGHT;
    wire        active = column < COLUMNS && row < HEIGHT;
    initial forever #(bus_half) clk_bus = !clk_bus;
    initial forever #(LINK_HALF) clk_link = link_runs && !clk_link;

    reg  [9:0]  register = 0;
    reg  [3:0]  write = 0;
    reg  [31:0] value;
    wire [31:0] readback, base, beat_data;
    wire [15:0] stride;
    wire [29:0] address;
    wire [7:0]  length, brightness;
    wire [4:0]  pattern;
    wire [1:0]  repeats;
    wire [47:0] pixels;
    wire        mapped, irq, power_on, vblank, wanted, deep, bus_error, fault, blank;
    wire        request, beat, beat_error, beat_last;
    pd_control #(.MEMORY(1)) u_control (
        .clk_bus(clk_bus), .rst_bus(rst_bus), .i_address(register), .i_write(write), .i_data(value),
        .o_data(readback), .o_mapped(mapped), .o_irq(irq), .i_width(WIDTH[12:0]), .i_height(HEIGHT[12:0]),
        .i_first_base(32'd0), .o_vblank(vblank), .o_wanted(wanted), .o_base(base), .o_stride(stride),
        .o_deep(deep), .o_repeats(repeats), .i_bus_error(bus_error), .clk_ref(1'b0), .i_backlight(1'b0),
        .i_off(1'b0), .o_power_on(power_on), .o_brightness(brightness), .clk_link(clk_link),
        .rst_link(rst_link), .i_active(active), .i_odd_frame(odd_frame), .i_fault(fault), .o_blank(blank),
        .o_pattern(pattern)
    );
    pd_memory_in #(.PIXELS(PIXELS), .WIDTH(WIDTH), .DEPTH(DEPTH), .BURST(BURST)) u_memory (
        .clk_bus(clk_bus), .rst_bus(rst_bus), .i_width(WIDTH[12:0]), .i_height(HEIGHT[12:0]),
        .i_vblank(vblank), .i_wanted(wanted), .i_base(base), .i_stride(stride), .i_deep(deep),
        .i_repeats(repeats), .o_bus_error(bus_error), .o_request(request), .o_address(address),
        .o_length(length), .i_valid(beat), .i_data(beat_data), .i_error(beat_error), .i_last(beat_last),
        .clk_link(clk_link), .i_active(active), .i_blank(blank), .o_pixels(pixels), .o_fault(fault)
    );
    `STEADY_WHILE_LOW(clk_link, {pixels, fault})

    // ---- The memory

    function [31:0] stored(input [29:0] word);
        stored = {word, 2'd1} * 32'h9E3779B1;
    endfunction

    reg         ready = 0, answer = 0, bad = 0, last = 0, frozen = 0, owed = 0, poisoned = 0;
    reg  [31:0] data;
    reg  [29:0] burst;
    reg  [3:0]  noise = 0;
    integer     words = 0, asked = 0, answered = 0, stall_percent = 0;
    wire        asking, in_cycle;
    wire [31:0] asked_for;
    generate if (AXI != 0) begin : gen_axi
        wire [7:0]  arlen;
        wire [13:0] fixed;
        pd_axi_reader u_reader (
            .clk(clk_bus), .rst(rst_bus), .i_request(request), .i_address(address), .i_length(length),
            .o_valid(beat), .o_data(beat_data), .o_error(beat_error), .o_last(beat_last),
            .m_axi_arid(fixed[13]), .m_axi_araddr(asked_for), .m_axi_arlen(arlen), .m_axi_arsize(fixed[12:10]),
            .m_axi_arburst(fixed[9:8]), .m_axi_arcache(fixed[7:4]), .m_axi_arprot(fixed[3:1]),
            .m_axi_arvalid(asking), .m_axi_arready(ready), .m_axi_rid(1'b0), .m_axi_rdata(data),
            .m_axi_rresp({answer ? bad : noise[0], noise[1]}), .m_axi_rlast(answer ? last : noise[2]),
            .m_axi_rvalid(answer), .m_axi_rready(fixed[0])
        );
        assign in_cycle = owed;
        always @(posedge clk_bus) if (asking) `CHECK(arlen == words - 1 && fixed == 14'b0_010_01_0011_010_1, "AR")
    end else begin : gen_wishbone
        wire [4:0] fixed;
        pd_wishbone_reader u_reader (
            .clk(clk_bus), .rst(rst_bus), .i_request(request), .i_address(address), .i_length(length),
            .o_valid(beat), .o_data(beat_data), .o_error(beat_error), .o_last(beat_last),
            .m_wb_cyc(in_cycle), .m_wb_stb(asking), .m_wb_we(fixed[4]), .m_wb_adr(asked_for),
            .m_wb_sel(fixed[3:0]), .m_wb_dat_r(data), .m_wb_ack(in_cycle ? answer && !bad : noise[0]),
            .m_wb_err(in_cycle ? answer && bad : noise[1]), .m_wb_stall(!ready)
        );
        always @(posedge clk_bus) if (asking) `CHECK(fixed == 5'h0F, "WE or SEL")
    end endgenerate
    `STEADY_WHILE_LOW(clk_bus, {asking, request, beat, bus_error})

    // A Wishbone slave may answer in the clock in which it is asked.
    always @(negedge clk_bus) begin
        ready  = below(100) >= stall_percent;
        answer = owed && answered < asked + (!AXI && asking && ready) && !frozen && below(100) >= stall_percent;
        bad    = poisoned && below(4) == 0;
        last   = answered == words - 1;
        data   = answer && !bad ? stored(burst + answered) : 32'hx;
        noise  = below(16);
    end

    // ---- The bursts

    reg [29:0] frame_base;
    reg        frame_deep, frame_wanted = 0, stale = 0, failed = 0, erred = 0, was_reset = 0, known = 0;
    integer    frame_stride, frame_scale = 1, line = 0, word = 0, line_words, lines, since_wanted = 0;

    always @(posedge clk_bus) begin
        if (known) `CHECK(asking == (owed && asked < words) && in_cycle == owed, "a burst is cut short, or runs on")
        if (asking) `CHECK(asked_for == {burst + asked[29:0], 2'd0}, "the address on the bus")
        if (asking && ready) asked = AXI ? words : asked + 1;
        if (answer) answered = answered + 1;
        if (answer && (last || (bad && !AXI))) owed = 0;

        if (request && known) begin
            `CHECK(!owed && !failed && frame_wanted && line < lines && since_wanted < 5, "a needless burst")
            burst = frame_base + line * frame_stride + word;
            words = BURST - burst % BURST < line_words - word ? BURST - burst % BURST : line_words - word;
            {owed, stale, asked, answered} = {2'b10, 64'd0};
            word = (word + words) % line_words;
            if (word == 0) line = line + 1;
        end
        if (beat && beat_error) {failed, erred} = {failed || !stale, 1'b1};
        if (write != 0 && register == STATUS && !(beat && beat_error)) erred = 0;
        since_wanted = rst_link ? since_wanted + 1 : 0;
        if (rst_bus) {known, owed, frame_wanted, erred, was_reset} = 5'b10001;
        if (vblank) begin
            end_frame;
            {frame_base, frame_deep, frame_wanted} = {base[31:2], deep, powered && !covered && !rst_bus};
            frame_stride = stride / 4;
            frame_scale  = repeats + 1;
            line_words   = ((WIDTH + frame_scale - 1) / frame_scale + !deep) / (2 - deep);
            lines        = (HEIGHT + frame_scale - 1) / frame_scale;
            {line, word, stale, failed} = {64'd0, 2'b10};
        end
        if (write != 0 && register == POWER) powered = value[0];
        if (write != 0 && register == PATTERN) covered = value[4];
        if (rst_bus) {powered, covered} = 2'b00;
    end

    // ---- The panel

    function [23:0] expected(input integer x, y);
        reg [31:0] found;
        reg [15:0] half;
        begin
            found    = stored(frame_base + y / frame_scale * frame_stride + x / frame_scale / (2 - frame_deep));
            half     = found >> 16 * (x / frame_scale % 2);
            expected = frame_deep ? found : (half[15:11] * 33 / 4) << 16 | (half[10:5] * 65 / 16) << 8 |
                                            half[4:0] * 33 / 4;
        end
    endfunction

    integer at_1 = -1, at_2 = -1, at_3 = -1, n;
    reg     spoiled = 0;
    always @(posedge clk_link) begin
        column <= (column + 1) % HTOTAL;
        if (column == HTOTAL - 1) row <= (row + 1) % VTOTAL;
        if (column == COLUMNS - 1 && row == HEIGHT - 1) odd_frame <= !odd_frame;  // as early as it ever steps
        {at_3, at_2, at_1} <= {at_2, at_1, active ? row * WIDTH + column * PIXELS : -32'd1};
        if (rst_link) {column, row, odd_frame, at_1, at_2, at_3} <= {32'd0, HEIGHT[31:0], 1'b0, -96'd1};
    end

    always @(negedge clk_link) if (at_3 >= 0 && !rst_link && !was_reset) begin
        `CHECK(fault || (!spoiled && frame_wanted), "a frame goes on after a fault, or shows unasked")
        spoiled = fault;
        for (n = 0; n < PIXELS; n = n + 1)
            `CHECK(pixels[24*n+:24] == (fault ? 24'd0 : expected(at_3 % WIDTH + n, at_3 / WIDTH)), "a wrong pixel")
    end

    // ---- The trials

    reg       powered = 0, covered = 0, disturbed = 0, cut = 0;
    reg [1:0] events;
    integer   whole = 0, lost = 0, frames = 0;

    task end_frame;
        begin
            events = {spoiled && frame_wanted, 1'b1};
            if (frame_wanted && !cut) begin
                `CHECK(spoiled ? disturbed || failed : line == lines && !failed, "a frame is spoiled, or not read")
                if (spoiled) lost = lost + 1;
                else whole = whole + 1;
            end
            {spoiled, was_reset, cut, disturbed} = {3'b000, frozen || bus_half > 12};
            frames = frames + 1;
        end
    endtask

    task set(input integer which, to);
        begin
            @(negedge clk_bus) {register, write, value} = {which[9:0], 4'hF, to};
            @(negedge clk_bus) {register, write} = {STATUS[9:0], 4'h0};
        end
    endtask

    task pause(input integer rows);
        repeat (1 + below(rows * HTOTAL)) @(negedge clk_link);
    endtask

    localparam integer SHORT_FREEZE = 1, LONG_FREEZE = 2, ERRORS = 3, SLOW_BUS = 4, POWER_OFF = 5, PATTERN_ON = 6,
                       LINK_STOP = 7, BUS_RESET = 8, KINDS = 11;  // the last two catch up as the frame ends

    integer trial, kind, frame;
    reg     sure;  // of what STATUS should say of this frame
    initial begin
        #1 `CHECK({asking, in_cycle} == 0, "a request before the first clock")
        repeat (3) @(negedge clk_link);
        @(negedge clk_bus) rst_bus = 0;
        set(POWER, 1);
        @(posedge clk_link) #1 rst_link = 0;
        wait (frames == 1);
        for (trial = 0; trial < FRAMES; trial = trial + 1) begin
            {frame, sure} = {frames, 1'b1};
            kind = trial % 2 ? trial / 2 % KINDS : 0;
            repeat (2) @(negedge clk_bus);
            set(STATUS, 7);
            if (frozen) pause(4);
            if (frozen && below(2)) begin  // the late burst ends in an error
                {frozen, poisoned} = 2'b01;
                while (owed && stale) @(negedge clk_bus);
            end
            {frozen, poisoned} = {1'b0, kind == ERRORS && below(2) == 0};
            {bus_half, stall_percent} = {(BURST > 4 ? 32'd11 : 32'd7) / PIXELS + below(2), below(3) * 32'd10};

            set(BASE, below(2) ? $random(seed) : 32'hFFFFFFC0 << below(26));
            set(FORMAT, trial / 4 + below(2));
            if (kind != BUS_RESET) pause(HEIGHT / 2 + 1);
            set(STRIDE, below(65536));
            set(SCALE, 1 + below(4));
            set(POWER, kind != POWER_OFF);
            set(PATTERN, kind == PATTERN_ON ? 16 : 15);
            if (kind == SHORT_FREEZE || kind == LONG_FREEZE || kind > BUS_RESET) {frozen, disturbed} = 2'b11;
            if (kind == ERRORS) poisoned = 1;
            if (kind == SLOW_BUS) {bus_half, disturbed} = {32'd30 + below(100), 1'b1};
            if (kind == SHORT_FREEZE) begin
                pause(2);
                frozen = 0;
            end
            if (kind > BUS_RESET) begin
                wait (row == HEIGHT - 1 && column == COLUMNS - 1);
                frozen = 0;
            end
            if (kind == LINK_STOP) begin
                {rst_link, cut, sure, link_runs} = {3'b110, below(2) == 0};
                #3000 `CHECK(!owed, "a burst outlasts the link")
                link_runs = 1;
                repeat (2) @(posedge clk_link);
                #1 rst_link = 0;
            end
            if (kind == BUS_RESET) begin
                // Every other time, just as it would ask for a burst, if one is still to come.
                while (trial / 2 / KINDS % 2 == 0 && !(beat && beat_last) && row != HEIGHT - 1) @(negedge clk_bus);
                repeat (2) @(negedge clk_bus);
                {rst_bus, sure} = 2'b10;
                @(negedge clk_bus) rst_bus = 0;
                set(POWER, 1);
            end

            wait (frames != frame);
            repeat (2) @(negedge clk_bus);
            if (sure) `CHECK(readback[2:0] == {erred, events}, "the flags in STATUS")
            else `CHECK(readback[2:0] == {erred, 2'b01}, "a stop raises a flag")
        end
        `CHECK(whole > FRAMES / 3 && lost > FRAMES / 20, "too few frames of a kind")
        `PASS
    end

    initial #((FRAMES + 9) * VTOTAL * HTOTAL * 3 * LINK_HALF) `CHECK(0, "it hangs")
endmodule
