// The registers through either bus, with random accesses and stalls, while the display's state changes.
// A model of the map follows every clock. The link's clock and the reference clock stop and start.
/* verilator lint_off WIDTH */ /* verilator lint_off UNUSED */  // it reckons in 32-bit integers
/* verilator lint_off BLKSEQ */ /* verilator lint_off SYNCASYNCNET */  // its models are programs
module registers_bench #(
    parameter integer AXI = 0, MEMORY = 1, PATTERNS = 1, WIDTH = 1365, HEIGHT = 4096
);
    `include "bench.vh"

    localparam [31:0] FIRST_BASE = 32'h87654320;

    reg clk = 0, clk_ref = 0, clk_link = 0, rst = 1, others_run = 1;
    initial forever #10 clk = !clk;
    initial #1 forever #14 clk_ref = others_run && !clk_ref;
    initial #1 forever #22 clk_link = others_run && !clk_link;

    reg         rst_link = 1, active = 0, odd_frame = 0, fault = 0, backlight = 0, off = 0, bus_error = 0;
    wire [9:0]  index;
    wire [3:0]  write;
    wire [31:0] write_data, read_data, base;
    wire [15:0] stride;
    wire [7:0]  brightness;
    wire [4:0]  pattern;
    wire [1:0]  repeats;
    wire        mapped, irq, vblank, wanted, deep, power_on, blank;
    pd_control #(.PATTERNS(PATTERNS), .MEMORY(MEMORY)) u_control (
        .clk_bus(clk), .rst_bus(rst), .i_address(index), .i_write(write), .i_data(write_data),
        .o_data(read_data), .o_mapped(mapped), .o_irq(irq), .i_width(WIDTH[12:0]), .i_height(HEIGHT[12:0]),
        .i_first_base(FIRST_BASE), .o_vblank(vblank), .o_wanted(wanted), .o_base(base), .o_stride(stride),
        .o_deep(deep), .o_repeats(repeats), .i_bus_error(bus_error), .clk_ref(clk_ref),
        .i_backlight(backlight), .i_off(off), .o_power_on(power_on), .o_brightness(brightness),
        .clk_link(clk_link), .rst_link(rst_link), .i_active(active), .i_odd_frame(odd_frame), .i_fault(fault),
        .o_blank(blank), .o_pattern(pattern)
    );
    `STEADY_WHILE_LOW(clk, {irq, vblank, wanted, base})
    `STEADY_WHILE_LOW(clk_link, {blank, pattern})

    // ---- A master that has a write and a read in hand. On AXI they overlap.

    reg        aw = 0, w = 0, ar = 0, b_ready = 0, r_ready = 0, cyc = 0, writing = 0, reading = 0;
    reg [11:0] aw_address, ar_address;
    reg [31:0] w_data, found;
    reg [3:0]  w_strobes;
    wire        aw_ready, w_ready, ar_ready, b_valid, r_valid, busy;
    wire [1:0]  b_response, r_response;
    wire [31:0] r_data;
    generate if (AXI != 0) begin : gen_axi
        pd_axil_target u_target (
            .clk(clk), .rst(rst), .s_axil_awaddr(aw ? aw_address : 12'hx), .s_axil_awvalid(aw),
            .s_axil_awready(aw_ready), .s_axil_wdata(w ? w_data : 32'hx), .s_axil_wstrb(w_strobes),
            .s_axil_wvalid(w), .s_axil_wready(w_ready), .s_axil_bresp(b_response), .s_axil_bvalid(b_valid),
            .s_axil_bready(b_ready), .s_axil_araddr(ar ? ar_address : 12'hx), .s_axil_arvalid(ar),
            .s_axil_arready(ar_ready), .s_axil_rdata(r_data), .s_axil_rresp(r_response),
            .s_axil_rvalid(r_valid), .s_axil_rready(r_ready),
            .o_address(index), .o_write(write), .o_data(write_data), .i_data(read_data), .i_mapped(mapped)
        );
        assign busy = aw_ready || ar_ready || b_valid || r_valid;
    end else begin : gen_wishbone
        wire ack, err, stall;
        reg  was_write;
        pd_wishbone_target u_target (
            .clk(clk), .rst(rst), .s_wb_cyc(cyc), .s_wb_stb(w || ar), .s_wb_we(w),
            .s_wb_adr(w ? aw_address : ar_address), .s_wb_sel(w_strobes), .s_wb_dat_w(w_data),
            .s_wb_dat_r(r_data), .s_wb_ack(ack), .s_wb_err(err), .s_wb_stall(stall),
            .o_address(index), .o_write(write), .o_data(write_data), .i_data(read_data), .i_mapped(mapped)
        );
        always @(posedge clk) was_write <= w;
        assign busy = stall;
        assign {aw_ready, w_ready, ar_ready} = {{2{cyc && w && !stall}}, cyc && !w && !stall};
        assign {b_valid, r_valid}            = {(ack || err) && was_write, (ack || err) && !was_write};
        assign {b_response, r_response}      = {2{err, ack && err}};
    end endgenerate
    `STEADY_WHILE_LOW(clk, r_data)

    function [11:0] any_address(input unused);
        any_address = (below(8) == 0 ? 64 << below(6) : 0) + below(below(4) == 0 ? 64 : 48);
    endfunction

    reg       aw_taken = 0, w_taken = 0, ar_taken = 0, b_owed = 0, r_owed = 0;
    reg [1:0] b_wanted, r_wanted;
    integer   write_waited = 0, read_waited = 0, answers = 0;
    always @(negedge clk) begin
        if (aw_taken && w_taken) {writing, aw_taken, w_taken} = 3'b000;
        if (ar_taken) {reading, ar_taken} = 2'b00;
        if (!writing) begin
            {writing, aw_address, w_data} = {below(3) == 0, any_address(0), $random(seed)};
            w_strobes = below(2) ? 15 : below(16);
            {aw, w} = 2'b00;
        end
        if (!reading) {reading, ar_address, ar} = {below(3) == 0, any_address(0), 1'b0};
        aw = writing && !aw_taken && (aw || below(2));
        w  = AXI ? writing && !w_taken && (w || below(2)) : aw;
        ar = reading;
        {b_ready, r_ready} = AXI ? below(4) : 3;
        cyc = below(8) != 0;  // a Wishbone master may give up, and others' strobes may pass by
    end

    // ---- The map

    reg [31:0] held [0:15];
    reg [2:0]  events, states [0:1];
    reg [1:0]  faults;
    reg [3:0]  blanks = 0;
    reg [4:0]  frame_pattern;
    reg        pending, interrupt, frame_wanted, known = 0, late_blank = 0, off_held;
    integer    n;

    function [1:0] response(input [11:0] address);
        response = address < (MEMORY ? 48 : 32) ? 0 : 2;
    endfunction

    function [31:0] readable(input [11:0] address);
        readable = address / 4 == 5 ? {pending, states[1], 5'd0, events} : held[address/4];
    endfunction

    task store;
        reg [31:0] merged;
        begin
            merged = held[aw_address/4];
            for (n = 0; n < 4; n = n + 1) if (w_strobes[n]) merged[8*n+:8] = w_data[8*n+:8];
            case (aw_address / 4)
                2, 10:   held[aw_address/4] = merged & 1;
                3:       held[3] = merged & 255;
                4:       held[4] = merged & 31 * PATTERNS;
                5:       if (w_strobes[0]) events = events & ~w_data;
                6:       held[6] = merged & 7;
                8:       held[8] = merged & ~3;
                9:       held[9] = merged & 16'hFFFC;
                11:      if (merged % 8 >= 1 && merged % 8 <= 4) held[11] = merged % 8;
                default: ;
            endcase
            if (w_strobes != 0 && (aw_address / 4 == 4 || aw_address >= 32)) pending = 1;
        end
    endtask

    reg underflow, spoiled = 0;
    always @(posedge clk) begin
        if (known) begin
            if (!AXI && !cyc) {b_owed, r_owed} = 2'b00;
            `CHECK(b_valid == b_owed && r_valid == r_owed, "an answer is late, or is to nothing")
            if (b_valid) `CHECK(b_response == b_wanted, "a write's response")
            if (r_valid) `CHECK(r_response == r_wanted && (r_wanted != 0 || r_data == found), "a read")
            if (b_ready) b_owed = 0;
            if (r_ready) r_owed = 0;
            {write_waited, read_waited} = {aw && w ? write_waited + 32'd1 : 32'd0, ar ? read_waited + 32'd1 : 32'd0};
            `CHECK(write_waited < 40 && read_waited < 40, "an access waits too long")
            `CHECK(irq == interrupt && wanted == frame_wanted && vblank == (blanks[3:2] == 2'b01), "an output")
            if (MEMORY) `CHECK({base, stride, deep, repeats + 3'd1} ===
                               {held[8], held[9][15:0], held[10][0], held[11][2:0]}, "a frame's settings")
        end

        interrupt = (events & held[6]) != 0;
        underflow = !spoiled;
        spoiled   = faults[1] && frame_wanted && !blanks[2] && states[1][0];
        underflow = underflow && spoiled;  // once a frame
        if (ar && ar_ready) begin
            `CHECK(!r_owed, "two reads at once")
            {ar_taken, r_owed, r_wanted, found} = {2'b11, response(ar_address), readable(ar_address)};
            {answers, read_waited} = {answers + 32'd1, 32'd0};
        end
        if (vblank) begin
            {frame_pattern, frame_wanted, pending} = {held[4][4:0], held[2][0] && !held[4][4], 1'b0};
            held[7] = held[7] + 1;
        end
        if (aw && aw_ready) aw_taken = 1;
        if (w && w_ready) begin
            `CHECK(!b_owed && aw_taken, "two writes at once, or half of one")
            {w_taken, b_owed, b_wanted, write_waited} = {2'b11, response(aw_address), 32'd0};
            if (b_wanted == 0) store;
        end
        events = events | {bus_error, underflow, vblank === 1'b1};
        if (!states[1][0]) frame_wanted = 0;
        {states[1], states[0]} = {states[0], off_held, backlight, !rst_link};
        {faults, blanks}       = {faults[0], fault, blanks[2:0], late_blank};

        if (rst) begin
            for (n = 0; n < 16; n = n + 1) held[n] = 0;
            held[0] = 32'h50440000 + 2 * PATTERNS + MEMORY;
            held[1] = HEIGHT * 65536 + WIDTH;
            {held[3], held[8], held[9], held[11]} = {32'd255, FIRST_BASE, (WIDTH + 32'd1) / 32'd2 * 32'd4, 32'd1};
            {events, pending, interrupt, frame_pattern, frame_wanted, b_owed, r_owed} = 0;
            known = $time > 300;
        end
    end

    // ---- The other two clocks. What they see of the registers is two of their own edges old.

    reg [8:0] for_ref [0:1];
    always @(posedge clk_ref) begin
        if (known) `CHECK({power_on, brightness} == for_ref[1], "the power and the brightness")
        {for_ref[1], for_ref[0], off_held} = {for_ref[0], held[2][0], held[3][7:0], off};
        if (below(8) == 0) #2 {backlight, off} = below(4);
    end

    reg [4:0] for_link [0:1];
    reg [2:0] was_blank = 0;
    reg       blanking, stepped = 0;
    integer   clocks = 0;
    always @(posedge clk_link) begin
        if (known) `CHECK(pattern == for_link[1] && blank == blanking, "the pattern or the blanking")
        {for_link[1], for_link[0]} = {for_link[0], frame_pattern};
        was_blank  = rst_link ? 0 : {was_blank, blanking};
        late_blank = was_blank[2];
        blanking   = rst_link || stepped || (blanking && !active);

        // Frames of three short lines.
        clocks  = rst_link ? 12 : (clocks + 1) % 23;
        stepped = clocks == 12 && !rst_link;
        #2 {active, odd_frame} = {clocks < 12 && clocks % 4 != 3, !rst_link && odd_frame != stepped};
        if (below(16) == 0) fault = below(4) == 0;
    end

    initial begin
        #1 `CHECK(!busy, "an answer before the first clock")
        repeat (30) begin
            repeat (20) @(negedge clk);
            rst = 0;
            repeat (2) @(posedge clk_link);
            #4 rst_link = 0;
            repeat (100 + below(200)) @(negedge clk) bus_error = below(50) == 0;
            if (below(2)) @(negedge clk) rst = 1;
            @(negedge clk) {rst, rst_link, late_blank, was_blank, others_run} = {2'b01, 4'd0, below(2) == 0};
            repeat (40) @(negedge clk);
            others_run = 1;
        end
        `CHECK(answers > 1000, "too few reads")
        `PASS
    end
endmodule
