"""The video PHY under LiteX's own three sources, into the virtual panel; and in a design for each family."""

import json
import re
import shutil
import sys
from types import SimpleNamespace

import numpy as np
import pytest
from exports import virtual_panel, with_ecp5_tools, write_panel
from litedram.modules import MT48LC16M16
from litedram.phy.model import SDRAMPHYModel
from litex.build.generic_platform import Pins, Subsignal
from litex.build.io import CRG
from litex.build.sim import SimPlatform
from litex.soc.integration.builder import Builder
from litex.soc.integration.export import get_csr_json
from litex.soc.integration.soc_core import SoCMini
from litex.soc.interconnect import wishbone
from litex_boards.platforms import digilent_arty, icebreaker, radiona_ulx3s, sipeed_tang_nano_9k
from migen import Instance, Signal
from PIL import Image
from tools import prefix, run, verilator

from paneldrive.litex import PanelPHY

pytestmark = pytest.mark.filterwarnings("ignore::UserWarning")
WIDTH, HEIGHT, SYS_HZ = 64, 32, 50e6
LINKS = {
    ("vesa-24", 1): {"lvds_clk": 1, "lvds_data": 4},
    ("vesa-24", 2): {"lvds_clk": 2, "lvds_data": 8},
    ("rgb888", 1): {"ttl_clk": 1, "ttl_de": 1, "ttl_hs": 1, "ttl_vs": 1, "ttl_data": 24},
}
BARS = [0xFFFFFF, 0xFFFF00, 0x00FFFF, 0x00FF00, 0xFF00FF, 0xFF0000, 0x0000FF, 0x000000]


def rgb(values):
    return np.dstack([values >> shift & 255 for shift in (16, 8, 0)]).astype(np.uint8)


class Bench:
    """A SoC with no processor, whose bus the Verilog bench drives."""

    def __init__(self, folder, link, **options):
        write_panel(folder, *link, width=WIDTH, height=HEIGHT)
        self.folder, self.link = folder, link
        pins = LINKS[link] | {"backlight_pwm": 1}
        self.platform = SimPlatform(
            "sim", [("clk", 0, Pins(1)), ("lcd", 0, *(Subsignal(n, Pins(w)) for n, w in pins.items()))]
        )
        self.soc = soc = SoCMini(self.platform, SYS_HZ, with_uart=True, uart_name="stub", with_timer=False)
        soc.crg = CRG(self.platform.request("clk"))
        bus = wishbone.Interface()
        self.platform.add_extension(bus.get_ios("bus"))
        soc.comb += bus.connect_to_pads(self.platform.request("bus"), mode="slave")
        soc.bus.add_master("bench", bus)
        pads = self.platform.request("lcd")
        soc.lcd = PanelPHY(
            self.platform, pads, folder / "panel.toml", phy="generic", ref_clk_freq=SYS_HZ, simulation=True, **options
        )
        self.video = {"phy": soc.lcd, "timings": soc.lcd.timings, "clock_domain": soc.lcd.clock_domain}

    def run(self, program, frames):
        """`program` is Verilog that may name the CSRs. Returns the log, and the last of the frames."""
        soc = self.soc
        self.platform.output_dir = self.folder / "build"
        soc.finalize()
        self.platform.get_verilog(soc.get_fragment(), name="soc", regular_comb=False).write("soc.v")
        csrs = json.loads(get_csr_json(soc.csr.regions))["csr_registers"]
        program = re.sub(r"\b[A-Z]\w+", lambda name: f"30'd{csrs[name[0].lower()]['addr'] // 4}", program)
        panel, ports = virtual_panel(*self.link, f'.FRAMES({frames}), .PNG("seen.png"), .TIMEOUT_MS(5)')
        (self.folder / "bench.v").write_text(f"""`timescale 1ns / 1ps
module bench;
    reg clk = 0, stb = 0, we = 0;
    always #10 clk = !clk;
    reg  [29:0] adr;
    reg  [31:0] value;
    wire [31:0] answer;
    wire        ack, pwm;
    {panel}
    soc u_soc (.clk(clk), .bus_cyc(stb), .bus_stb(stb), .bus_we(we), .bus_adr(adr), .bus_sel(4'hF),
        .bus_dat_w(value), .bus_dat_r(answer), .bus_ack(ack), .lcd_backlight_pwm(pwm), {ports.replace(".", ".lcd_")});
    task transfer(input write, input [29:0] address, input [31:0] data);
        @(negedge clk) {{stb, we, adr, value}} = {{1'b1, write, address, data}};
        @(negedge clk) while (!ack) @(negedge clk);
        if (!write) $display("read %0d", answer);
        @(negedge clk) stb = 0;
    endtask
    initial begin #1000 {program} end
endmodule
""")
        sources = [path for path, *_ in self.platform.sources]
        command = verilator(
            self.folder, "-Wno-fatal", "-Wno-lint", "--top-module", "bench", "bench.v", "soc.v", *sources
        )
        log = run(self.folder, *command)
        assert f"PASS\n  {frames} whole frames" in log
        return log, np.asarray(Image.open(self.folder / "seen.png"))


@pytest.fixture(autouse=True)
def in_scratch_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def test_the_colour_bars_reach_two_channels_from_a_faster_clock_and_the_csrs_work(tmp_path):
    bench = Bench(tmp_path, ("vesa-24", 2), clock_domain="sys", clk_freq=SYS_HZ)
    bench.soc.add_video_colorbars(**bench.video)
    program = """
        transfer(0, LCD_STATUS, 0);
        #700_000 transfer(0, LCD_STATUS, 0); $display("pwm %b", pwm);
        transfer(1, LCD_BRIGHTNESS, 0); #200 $display("pwm %b", pwm);
        transfer(1, LCD_POWER, 0); #400 transfer(0, LCD_STATUS, 0);"""
    log, seen = bench.run(program, frames=5)
    assert re.findall(r"(?:read|pwm) \d+", log) == ["read 0", "read 3", "pwm 1", "pwm 0", "read 1"]
    assert np.array_equal(seen, rgb(np.tile(np.repeat(BARS, WIDTH // 8), (HEIGHT, 1))))


def test_the_frame_buffer_reaches_lvds_from_dram_on_the_phys_own_clock(tmp_path):
    picture = np.random.default_rng(16).integers(1 << 24, size=(HEIGHT, WIDTH))
    bench = Bench(tmp_path, ("vesa-24", 1))
    soc, module = bench.soc, MT48LC16M16(SYS_HZ, "1:1")
    words = (picture >> 16 | picture & 0xFF00 | (picture & 255) << 16).ravel().tolist()  # LiteX has red lowest
    soc.sdrphy = SDRAMPHYModel(module, data_width=32, clk_freq=SYS_HZ, init=words)
    soc.add_sdram(phy=soc.sdrphy, module=module, origin=0x40000000, l2_cache_size=0)
    soc.mem_map = soc.mem_map | {"video_framebuffer": 0x40000000}
    soc.add_video_framebuffer(fifo_depth=1024, **bench.video)
    # Until its reader is on, and for two frames more, LiteX's own timing is broken. The panel's is not.
    program = """
        #700_000 transfer(0, LCD_STATUS, 0); transfer(1, VIDEO_FRAMEBUFFER_DMA_ENABLE, 1);
        #700_000 transfer(0, LCD_STATUS, 0);"""
    log, seen = bench.run(program, frames=8)
    assert re.findall(r"read \d+", log) == ["read 11", "read 3"]
    assert np.array_equal(seen, rgb(picture))


@pytest.mark.long
def test_the_terminal_reaches_parallel_rgb(tmp_path):
    glyphs = {letter: [ord(letter) * (row + 1) % 256 for row in range(16)] for letter in "Hi!"}
    font = "".join(
        f"ENCODING {ord(letter)}\nBITMAP\n" + "".join(f"{row:02X}\n" for row in rows) + "ENDCHAR\n"
        for letter, rows in glyphs.items()
    )
    (tmp_path / "ter-u16b.bdf").write_text(font)  # or LiteX would download one
    bench = Bench(tmp_path, ("rgb888", 1), clock_domain="sys", clk_freq=SYS_HZ)
    bench.soc.add_video_terminal(**bench.video)
    _, seen = bench.run("#20_000 " + "".join(f"transfer(1, UART_RXTX, {ord(letter)});" for letter in "Hi!"), frames=3)

    lit = np.zeros((HEIGHT + 1, WIDTH + 1), dtype=int)
    lit[:16, :24] = np.unpackbits(np.array(list(glyphs.values()), dtype=np.uint8).T, axis=1)
    assert np.array_equal(seen, rgb(lit[1:, 1:] * 0xFFFFFF))  # LiteX counts its picture from 1


def pads_of(**widths):
    return SimpleNamespace(**{name: Signal(width, name=name) for name, width in widths.items()})


@pytest.mark.parametrize(
    "board, phy, part, clock, hertz, constraint",
    [
        (radiona_ulx3s.Platform, "ecp5", "LFE5U-45F", "clk25", 25e6, "*.lpf"),
        (icebreaker.Platform, "ice40", "iCE40UP5K", "clk12", 12e6, "*_pre_pack.py"),
        (sipeed_tang_nano_9k.Platform, "gowin", "GW1NR-9", "clk27", 27e6, "*.sdc"),
        (digilent_arty.Platform, "xc7", "XC7A35T", "clk100", 100e6, "*.tcl"),
    ],
)
def test_each_family_elaborates_on_a_real_platform(tmp_path, board, phy, part, clock, hertz, constraint):
    platform = board()
    soc = SoCMini(platform, hertz)
    soc.crg = CRG(platform.request(clock))
    soc.lcd = PanelPHY(platform, pads_of(**LINKS["rgb888", 1]), "sipeed-5", phy=phy, part=part, ref_clk_freq=hertz)
    soc.add_video_colorbars(phy=soc.lcd, timings=soc.lcd.timings, clock_domain="video")
    Builder(soc, output_dir="out", csr_csv="out/csr.csv").build(run=False, build_name="soc")

    assert re.findall(r"register,lcd_(\w+)", (tmp_path / "out/csr.csv").read_text()) == [
        "power",
        "brightness",
        "status",
    ]
    constraints = next(tmp_path.glob(f"out/gateware/{constraint}")).read_text()
    assert ("paneldrive/paneldrive_top.xdc]" if phy == "xc7" else "clk_link") in constraints
    assert not any("set_clock_groups" in path.read_text() for path in tmp_path.glob("out/gateware/*.xdc"))
    sources = [path for path, *_ in platform.sources]
    assert not any("cells" in path for path in sources)
    cells = tmp_path.glob("out/paneldrive/cells/*.v")
    run(tmp_path, "iverilog", "-tnull", "-s", "soc", *sources, *cells)


def two_panels(second_name):
    platform = radiona_ulx3s.Platform()
    soc = SoCMini(platform, 25e6)
    soc.crg = CRG(platform.request("clk25"))
    for name, domain, panel in (("left", "one", "sipeed-5"), (second_name, "two", "sipeed-4.3")):
        pads = pads_of(**LINKS["rgb888", 1])
        phy = PanelPHY(platform, pads, panel, phy="ecp5", ref_clk_freq=25e6, name=name, clock_domain=domain)
        soc.add_module(domain, phy)
    Builder(soc, output_dir="out").build(run=False, build_name="soc")
    return [path for path, *_ in platform.sources]


def test_two_panels_share_their_modules_but_not_a_name(tmp_path):
    run(tmp_path, "iverilog", "-tnull", "-s", "soc", *two_panels("right"), *tmp_path.glob("out/*/cells/*.v"))
    with pytest.raises(ValueError, match="two PHYs have the name 'left'"):
        two_panels("left")


def test_the_timings_are_in_litexs_form():
    with pytest.warns(UserWarning, match="only a model"):
        phy = PanelPHY(
            None, pads_of(lvds_clk=1, lvds_data=3), "n150x6-l03", phy="generic", ref_clk_freq=25e6, simulation=True
        )
    assert phy.timings == ("1024x768@60Hz", {
        "pix_clk": 65e6, "h_active": 1024, "h_blanking": 320, "h_sync_offset": 24, "h_sync_width": 136,
        "v_active": 768, "v_blanking": 38, "v_sync_offset": 3, "v_sync_width": 6,
    })  # fmt: skip


def test_litexs_own_names_for_a_parallel_socket_are_taken(tmp_path):
    write_panel(tmp_path, "rgb565")
    pads = pads_of(clk=1, de=1, hsync=1, vsync=1, r=5, g=6, b=5)
    phy = PanelPHY(None, pads, "panel.toml", phy="generic", ref_clk_freq=25e6, simulation=True)
    (top,) = (special for special in phy._fragment.specials if isinstance(special, Instance))
    wired = [*(top.get_io(f"ttl_{port}") for port in ("clk", "de", "hs", "vs")), *top.get_io("ttl_data").l]
    named = [pads.clk, pads.de, pads.hsync, pads.vsync, pads.b, pads.g, pads.r]  # blue is in the low bits
    assert list(map(id, wired)) == list(map(id, named))


def test_a_mode_with_no_sync_gets_one_for_litex(tmp_path):
    write_panel(tmp_path, "vesa-24")
    text = (tmp_path / "panel.toml").read_text().replace("de_only = false", "de_only = true")
    (tmp_path / "panel.toml").write_text(
        text.replace("vfront = 1\nvsync = 1\nvback = 2", "vfront = 4\nvsync = 0\nvback = 0")
    )
    phy = PanelPHY(
        None, pads_of(**LINKS["vesa-24", 1]), "panel.toml", phy="generic", ref_clk_freq=25e6, simulation=True
    )
    assert [phy.timings[1][f"v_{key}"] for key in ("blanking", "sync_offset", "sync_width")] == [4, 2, 1]


@pytest.mark.parametrize(
    "panel, options, message",
    [
        ("n150x6-l04", {}, "n150x6-l03"),
        ("--help", {}, "--help"),
        ("n150x6-l03", {"phy": "ecp6"}, "unknown PHY"),
        ("n150x6-l03", {"clk_freq": 50e6}, "50 MHz, but this panel needs 65 MHz"),
        ("n150p5-l04", {}, "a clock_domain of your own, with a clk_freq of 108 MHz"),
        ("n150x6-l03", {"phy": "none"}, "must name an FPGA family"),
        ("n150x6-l03", {"clock_domain": "sys"}, "give its rate as clk_freq"),
        ("n150p5-l04", {"clk_freq": 125e6}, "pads.lvds_clk with a width of 2, but it has 1"),
        ("sipeed-5", {}, "pads.ttl_clk with a width of 1, but there is none"),
    ],
)
def test_a_mistake_is_named(panel, options, message):
    with pytest.raises(ValueError, match=message):
        PanelPHY(None, pads_of(lvds_clk=1, lvds_data=3), panel, **{"phy": "generic", "ref_clk_freq": 25e6} | options)


@pytest.mark.long
def test_the_example_is_placed_and_routed_and_passes_from_its_bitstream(tmp_path):
    shutil.copy(prefix() / "share/doc/paneldrive/examples/litex_soc/ulx3s.py", tmp_path)
    run(tmp_path, sys.executable, "ulx3s.py", PATH=with_ecp5_tools(tmp_path))
    Image.fromarray(rgb(np.tile(np.repeat(BARS, 128), (768, 1)))).save(tmp_path / "bars.png")
    check = ["check", "build/gateware/radiona_ulx3s.bit", "--panel", "n150x6-l03", "--board", "ulx3s"]
    assert "PASS" in run(tmp_path, "paneldrive", *check, "--expect", "bars.png")
