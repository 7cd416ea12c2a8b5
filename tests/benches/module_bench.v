`default_nettype none
// Someone else's parallel RGB design, with a panel that ends the simulation and one that only watches. It has no
// timescale of its own: NS is a nanosecond in whichever it is given. The link's clock stops after +cycles=N, and
// the bench calls $finish after +finish=N of them. With +dry, the bench then runs out of events.
module module_bench #(
    parameter real    NS = 1.0,
    parameter         PANEL = "ttl.toml", PATTERN = "bars", PNG = "seen.png",
    parameter integer BITS = 18, FRAMES = 2,
    parameter real    TIMEOUT_MS = 0
);
    integer count = 0, cycles, finish;
    reg clk = 0;
    initial begin
        if (!$value$plusargs("cycles=%d", cycles)) cycles = 1 << 30;
        if (!$value$plusargs("finish=%d", finish)) finish = -1;
        while (count != finish && !(count == cycles && $test$plusargs("dry") != 0)) begin
            #(25 * NS) clk = count < cycles;
            #(25 * NS) clk = 0;
            count = count + 1;
        end
        if (count == finish) $finish;
    end

    /* verilator lint_off WIDTH */
    localparam [8*16-1:0] PADDED = PATTERN;  // as text is when ?: chooses it
    /* verilator lint_on WIDTH */

    wire de, hs, vs;
    /* verilator lint_off UNUSEDSIGNAL */  // the panel takes the top bits
    wire [23:0] rgb;
    wire [17:0] deep = {rgb[23:18], rgb[15:10], rgb[7:2]};
    wire [17:0] data = BITS == 16 ? {2'b00, rgb[23:19], rgb[15:10], rgb[7:3]} : deep;
    /* verilator lint_on UNUSEDSIGNAL */
    their_video u_video (.clk(clk), .de(de), .hs(hs), .vs(vs), .rgb(rgb));

    pd_ttl_panel #(
        .PANEL(PANEL), .BITS(BITS), .FRAMES(FRAMES), .EXPECT_PATTERN(PADDED), .TIMEOUT_MS(TIMEOUT_MS), .PNG(PNG),
        .JUNIT("junit.xml"), .HTML("page.html")
    ) u_panel (.ttl_clk(clk), .ttl_de(de), .ttl_hs(hs), .ttl_vs(vs), .ttl_data(data[BITS-1:0]));

    // Its supply is on from the start, which a simulator with no Z cannot tell from an open port until it falls.
    wire [31:0] frames;
    wire        passed;
    wire        supply = count <= cycles || $test$plusargs("switch_off") == 0;
    pd_ttl_panel #(.PANEL("ttl.toml"), .BITS(18), .FRAMES(0), .EXPECT_PATTERN("bars"), .TIMEOUT_MS(TIMEOUT_MS)) u_watch (
        .ttl_clk(clk), .ttl_de(de), .ttl_hs(hs), .ttl_vs(vs), .ttl_data(deep), .panel_vcc_en(supply),
        .o_frames(frames), .o_passed(passed)
    );
    initial forever @(frames or passed) if (frames != 0) $display("outputs %0d %0d", frames, passed);
    // At a second $finish, Verilator exits with no final blocks.
    initial if ($test$plusargs("hasty") != 0) begin
        wait (frames == 1) $finish;
        $finish;
    end
endmodule
`default_nettype wire
