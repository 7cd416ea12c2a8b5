`default_nettype none
// Hands the pins of pd_lvds_panel or pd_ttl_panel to libpaneldrive: through VPI under Icarus, and otherwise
// through DPI-C, which makes this file SystemVerilog. harness/api/simulator_calls.h describes the calls.
/* verilator lint_off TIMESCALEMOD */
module pd_panel_probe #(
    parameter         PANEL = "",
    parameter integer PARALLEL = 0, CHANNELS = 1, WIDTH = 3, FRAMES = 0,
    parameter         EXPECT_PATTERN = "", EXPECT_PNG = "", PNG = "", JUNIT = "", HTML = "",
    parameter real    TIMEOUT_MS = 0,
    parameter integer CLK_W    = PARALLEL != 0 ? 1 : CHANNELS,
    parameter integer OTHERS_W = 6 + (PARALLEL != 0 ? 3 : CHANNELS * (WIDTH + 1))
) (
    input  wire [CLK_W-1:0]          i_clk,
    input  wire [CHANNELS*WIDTH-1:0] i_data,
    input  wire [OTHERS_W-1:0]       i_others,
    output wire [31:0]               o_frames,
    output wire                      o_passed
);
`ifdef __ICARUS__
    reg [31:0] frames = 0;
    reg        passed = 0;
    assign o_frames = frames, o_passed = passed;

    // Icarus 11 reads a parameter that ?: has padded with zeros as empty, but not a register.
    reg [8*4096-1:0] panel, pattern, expect_png, png, junit, html;
    initial begin
        panel = PANEL; pattern = EXPECT_PATTERN; expect_png = EXPECT_PNG; png = PNG; junit = JUNIT; html = HTML;
        $pd_panel(panel, PARALLEL, CHANNELS, WIDTH, FRAMES, pattern, expect_png, png, junit, html, TIMEOUT_MS,
                  i_clk, i_data, i_others, frames, passed);
    end
`else
    import "DPI-C" function chandle pd_module_open(
        input string instance_name, panel, input int parallel, channels, width, frames,
        input string pattern, expect_png, png, junit, html, input real timeout_ms, input int precision, two_state);
    import "DPI-C" function longint pd_module_nap_ps(input chandle panel);
    import "DPI-C" function int pd_module_step(
        input chandle panel, input longint ps, input logic [63:0] pins, input int alarm, output int frames);
    import "DPI-C" function string pd_module_close(input chandle panel, input longint ps, output int ending);
    localparam int PASSED = 0, WANTS_WAKING = 1, DONE = 2;  // bits of the flags
    localparam int FINISH = 1;                              // an ending; any higher one is a failure

`ifdef VERILATOR
    localparam int TWO_STATE = 1;
    int precision = $timeprecision;
`else
    localparam int TWO_STATE = 0;
    int precision = -12;  // older standards have no way to ask
`endif

    chandle panel = pd_module_open($sformatf("%m"), PANEL, PARALLEL, CHANNELS, WIDTH, FRAMES, EXPECT_PATTERN,
                                   EXPECT_PNG, PNG, JUNIT, HTML, TIMEOUT_MS, precision, TWO_STATE);
    bit alarm, closed;  // these all start at 0
    int flags, frames, ending;
    assign o_frames = frames, o_passed = flags[PASSED];

    /* verilator lint_off BLKSEQ */  // this is a bench, and no register
    /* verilator lint_off LATCH */
    /* verilator lint_off UNOPTFLAT */
    function automatic longint now_ps();
        return longint'($realtime / 1s * 1e12);
    endfunction

    function automatic void report();
        closed = 1;
        $write("%s", pd_module_close(panel, now_ps(), ending));
        if (ending > FINISH) $fatal(1, "paneldrive: the virtual panel did not pass");
    endfunction

    always @(i_clk or i_data or i_others or alarm) if (!closed) begin
        flags = pd_module_step(panel, now_ps(), 64'({i_others, i_data, i_clk}), int'(alarm), frames);
        if (flags[DONE]) begin
            report();
            if (ending == FINISH) $finish;
        end
    end
    final if (!closed) report();

`ifdef VERILATOR_TIMING
    `define PD_CAN_WAIT
`elsif VERILATOR
`else
    `define PD_CAN_WAIT
`endif
`ifdef PD_CAN_WAIT
    /* verilator lint_off ZERODLY */
    real nap, before_nap;
    initial begin
        nap = real'(pd_module_nap_ps(panel)) * 1e-12 * 1s;
        do begin
            before_nap = $realtime;
            #(nap) alarm = !alarm;
            if ($realtime == before_nap) nap = 2 * nap;  // it was rounded to nothing
            wait (flags[WANTS_WAKING] || closed);
        end while (!closed);
    end
    `undef PD_CAN_WAIT
`endif
`endif
endmodule
`default_nettype wire
