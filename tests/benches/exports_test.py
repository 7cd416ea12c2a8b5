"""An export simulates with nothing but its own files, a reference clock and a reset."""

import pytest
from exports import export, virtual_panel, write_panel
from tools import HERE, icarus, run, verilator

PHYS = ["generic", "ecp5", "gowin", "ice40", "xc7"]
WHOLE = "panel: PASS\n  2 whole frames, 768 pixels compared, 0 wrong"


def bench(folder, phy, mapping, channels=1, short=1, pins="", timescale="1ns / 1ps", bus=False):
    """The sources of a bench that shows the noise pattern."""
    write_panel(folder, mapping, channels)
    sources = export(folder, "--phy", phy, "--ref-clock", "25", *["--bus", "wishbone"] * bus)
    power_on = ".clk_bus(clk_ref), .rst_bus(rst), .s_wb_adr(12'd8), .s_wb_dat_w(32'd1), .s_wb_sel(4'hF), "
    power_on += ".s_wb_cyc(1'b1), .s_wb_stb(1'b1), .s_wb_we(1'b1),"
    panel, ports = virtual_panel(mapping, channels, '.EXPECT_PATTERN("noise"), .TIMEOUT_MS(2)', pins)
    (folder / "bench.v").write_text(f"""`timescale {timescale}
module bench;
    reg clk_ref = 0, rst = 1;
    always #20 clk_ref = !clk_ref;
    initial #100 rst = 0;
    wire        clk_link, supply;
    wire [11:0] x, y;
    wire [7:0]  frame;
    wire [23:0] early0, early1;
    reg  [23:0] rgb0, rgb1;
    always @(posedge clk_link) {{rgb0, rgb1}} <= {{early0, early1}};
    {panel}
    pd_pattern #(.PIXELS({channels})) u_picture (
        .clk(clk_link), .i_pattern(4'd0), .i_width(13'd48), .i_height(13'd8), .i_x(x), .i_y(y), .i_frame(frame),
        .o_rgb0(early0), .o_rgb1(early1));
    /* verilator lint_off PINMISSING */
    paneldrive_top #(.LATENCY(6), .SIM_SHORT_WAITS({short})) u_lcd (
        .clk_ref(clk_ref), .rst(rst), .i_power_on(1'b1), .clk_link(clk_link), .o_x(x), .o_y(y), .o_frame(frame),
        .i_rgb0(rgb0), {".i_rgb1(rgb1)," * (channels - 1)} .panel_vcc_en(supply), {power_on * bus} {ports});
endmodule
""")
    return [*sources, "bench.v", "-y", HERE.parents[1] / "rtl"]


@pytest.mark.parametrize("mapping, channels", [("vesa-24", 1), ("jeida-18", 2), ("rgb666", 1)])
@pytest.mark.parametrize("phy", PHYS)
def test_each_phy_lints_and_reaches_the_panel_under_icarus(tmp_path, phy, mapping, channels):
    log = run(tmp_path, *icarus(tmp_path, *bench(tmp_path, phy, mapping, channels)))
    assert WHOLE in log and "stays dark" not in log
    lists = ["-F", "lcd/paneldrive_top.f", "-F", "lcd/paneldrive_top.cells.f"]
    for timing in ([], ["--timing"]):
        assert "%Warning" not in run(tmp_path, "verilator", "--lint-only", "-Wall", *timing, *lists)


@pytest.mark.parametrize("phy", ["ecp5", *(pytest.param(phy, marks=pytest.mark.long) for phy in PHYS if phy != "ecp5")])
def test_each_phy_reaches_the_panel_under_verilator(tmp_path, phy):
    assert WHOLE in run(tmp_path, *verilator(tmp_path, *bench(tmp_path, phy, "vesa-24", timescale="1ns / 1ns")))


def test_a_picture_from_x_and_y_passes_through_an_export_with_registers(tmp_path):
    assert WHOLE in run(tmp_path, *icarus(tmp_path, *bench(tmp_path, "generic", "jeida-18", 2, bus=True)))


def test_a_plls_model_follows_its_own_dividers(tmp_path):
    sources = bench(tmp_path, "ecp5", "vesa-24")
    top = tmp_path / "lcd/paneldrive_top.v"
    top.write_text(top.read_text().replace(".OUT_DIVIDE(", ".OUT_DIVIDE(2 * "))
    assert "link clock is 10 MHz" in run(tmp_path, *icarus(tmp_path, *sources), status=1)


def test_with_the_real_waits_it_says_once_how_long_the_panel_stays_dark(tmp_path):
    log = run(tmp_path, *icarus(tmp_path, *bench(tmp_path, "generic", "rgb666", short=0)), status=1)
    assert log.count("stays dark") == 1
    assert "dark for at least 733 ms, and gets no signals for 532 ms" in log


def test_the_short_waits_do_not_pass_for_the_real_ones(tmp_path):
    sources = bench(tmp_path, "generic", "rgb666", pins=", .panel_vcc_en(supply)")
    assert "power.t2" in run(tmp_path, *icarus(tmp_path, *sources), status=1).split("not checked")[0]


@pytest.mark.parametrize("options", ["", "-nosynthesis"])
def test_synthesis_refuses_the_short_waits_by_its_macro_or_by_its_comments(tmp_path, options):
    export(tmp_path, panel="n150x6-l03")
    script = f"read_verilog {options} lcd/*.v; hierarchy -check -top paneldrive_top -chparam SIM_SHORT_WAITS "
    run(tmp_path, "yosys", "-q", "-p", script + "0")
    assert "SIM_SHORT_WAITS_must_be_0" in run(tmp_path, "yosys", "-q", "-p", script + "1", status=1)
