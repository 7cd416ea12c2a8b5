"""Captures of a small two-channel LVDS panel and a small parallel one, which share their power pins and DDC bus.

They are made from the slot tables and the I2C specification alone, and each but the first has a fault.
"""

from dataclasses import dataclass, field

import numpy as np
from PIL import Image

PICTURE = np.random.default_rng(15).integers(256, size=(8, 48, 3), dtype=np.uint8)
EDID = [0, 255, 255, 255, 255, 255, 255, 0, *range(118), 0]
EDID.append(-sum(EDID) % 256)
US = 1_000_000
LINK_START = 700 * US

WIDTHS = {
    "lvds_clk": 2, "lvds_data": 6, "lvds_clk_n": 2, "lvds_data_n": 6,
    "ttl_clk": 1, "ttl_de": 1, "ttl_hs": 1, "ttl_vs": 1, "ttl_data": 18,
    "panel_vcc_en": 1, "backlight_en": 1, "backlight_pwm": 1, "ddc_scl": 1, "ddc_sda": 1,
}  # fmt: skip


def link_and_mode(mapping, channels, pixel_khz=20000, width=48, height=8, vsync_positive=False):
    """The start of a panel file. A line has 16 pixels of blanking, and a frame 4 lines."""
    parallel = mapping.startswith("rgb")
    return f"""format = 1
name = "Small"
[link]
type = "{"ttl" if parallel else "lvds"}"
mapping = "{mapping}"
channels = {channels}
de_only = false
{'latch_edge = "falling"' if parallel else ""}
[mode]
pixel_clock_khz = {pixel_khz}
hactive = {width}
hfront = 4
hsync = 6
hback = 6
vactive = {height}
vfront = 1
vsync = 1
vback = 2
hsync_positive = false
vsync_positive = {str(vsync_positive).lower()}"""


def panel_file(kind):
    mapping, channels = ("jeida-18", 2) if kind == "lvds" else ("rgb666", 1)
    return f"""{link_and_mode(mapping, channels)}
[limits]
clock_khz = {{ min = {19000 // channels}, max = {21000 // channels} }}
h_total = {{ min = {64 // channels}, max = 80 }}
v_total = {{ min = 12, max = 14 }}
[power]
supply_volts = 3.3
t1_ms = {{ max = 0.01 }}
t2_ms = {{ min = 0.01, max = 2 }}
t5_ms = {{ min = 0.05 }}
t6_ms = {{ min = 0.01 }}
t3_ms = {{ over = 0, max = 2 }}
t4_ms = {{ min = 2 }}
fall_ms = 0
[edid]
bytes = "{bytes(EDID).hex(" ")}"
"""


@dataclass
class Capture:
    rules: dict = field(default_factory=dict)  # one that each panel must find broken, if any
    cause: dict = field(default_factory=dict)
    lanes: tuple = (0, 1, 2, 3, 4, 5)
    colours: tuple = (0, 1, 2)
    frames: int = 3
    pixel_ps: int = 50_000
    wrong_pixel: bool = False
    stuck_n: int = 0
    x_at: int | None = None  # a time at which a lane and a colour bit are X for a while
    launch_falling: bool = False
    tail_us: int = 0
    backlight_us: int = 60
    ddc_from_us: int = 10
    ddc_low_ns: int = 1500
    edid_byte: int = 0

    def video(self):
        """From the vertical blanking, through its frames and into one more."""
        count = np.arange(8 * 64, ((self.frames + 1) * 12 + 3) * 64)
        x, y = count % 64, count // 64 % 12
        de = (x < 48) & (y < 8)
        rgb = (PICTURE[y % 8, x % 48].astype(int) >> 2)[:, self.colours] * de[:, None]
        rgb[2 * 12 * 64 - 8 * 64 + 70, 0] ^= self.wrong_pixel
        return de * 1, ((x < 52) | (x >= 58)) * 1, (y != 9) * 1, *rgb.T

    def timelines(self):
        """For each pin: times, and its values from them on. All are low before that."""
        de, hs, vs, red, green, blue = self.video()
        words = (de << 20 | vs << 19 | hs << 18 | blue << 12 | green << 6 | red).reshape(-1, 2).repeat(7, axis=0)
        slot = np.arange(len(words)) % 7
        bits = LINK_START + np.arange(len(words)) * 2 * self.pixel_ps // 7
        data = sum((words[:, lane // 3] >> (lane % 3 * 7 + 6 - slot) & 1) << n for n, lane in enumerate(self.lanes))
        clock = 3 * (0b1100011 >> (6 - slot) & 1)
        halves = LINK_START + np.arange(2 * len(de)) * self.pixel_ps // 2
        launches = halves[1::2] if self.launch_falling else halves[::2] + 2000
        return {
            "lvds_clk": (bits, clock),
            "lvds_data": (bits, data),
            "lvds_clk_n": (bits, clock ^ 3),
            "lvds_data_n": (bits, (data ^ 63) & ~self.stuck_n),
            "ttl_clk": (halves, 1 - np.arange(len(halves)) % 2),
            "ttl_de": (launches, de),
            "ttl_hs": (launches, hs),
            "ttl_vs": (launches, vs),
            "ttl_data": (launches, red << 12 | green << 6 | blue),
            "panel_vcc_en": ([100 * US], [1]),
            "backlight_en": ([LINK_START + self.backlight_us * US], [1]),
            "backlight_pwm": ([LINK_START], [1]),
            **self.edid_read(),
        }

    def edid_read(self):
        """Twelve bytes from offset 4. Both sides move SDA 300 ns after SCL falls."""
        sent = [*EDID[4:15], EDID[15] ^ self.edid_byte]
        frames = [(0xA0, 0), (4, 0), "restart", (0xA1, 0), *((byte, 0) for byte in sent[:-1]), (sent[-1], 1), "stop"]
        ns = 1000 * self.ddc_from_us + 1000
        scl, sda = [(0, 1), (ns, 0)], [(0, 1), (ns - 1000, 0)]
        for frame in frames:
            bits = {"restart": [1], "stop": [0]}.get(frame) or [*map(int, f"{frame[0]:08b}"), frame[1]]
            for bit in bits:
                sda.append((ns + 300, bit))
                ns += self.ddc_low_ns
                scl.append((ns, 1))
                ns += 1500
                if isinstance(frame, str):
                    sda.append((ns - 750, 1 - bit))
                scl.append((ns, int(frame == "stop")))
        return {name: (np.array(line)[:, 0] * 1000, np.array(line)[:, 1]) for name, line in
                (("ddc_scl", scl), ("ddc_sda", sda))}  # fmt: skip

    def samples(self):
        """The times, with the capture's end last; each pin's levels; and the bits of some that are X."""
        lines = self.timelines()
        ps = np.unique(np.concatenate([[0], *(times for times, _ in lines.values())]))
        ps = np.append(ps, ps[-1] + 1000 + self.tail_us * US)
        levels = {
            name: np.append(0, values)[np.searchsorted(times, ps, side="right")]
            for name, (times, values) in lines.items()
        }
        since = ps - (self.x_at or ps[-1] + 1)
        unknown = {name: ((since >= 0) & (since < 2 * US)) * 1 for name in ("lvds_data", "lvds_data_n", "ttl_data")}
        return ps, levels, unknown

    def stimulus(self):
        """The lines that replay_bench.v reads: a delay, and the pins in the order of WIDTHS."""
        ps, levels, unknown = self.samples()
        columns = [np.diff(ps, prepend=0).astype(str)]
        for name, width in WIDTHS.items():
            doubts = unknown.get(name, 0 * ps)
            words = [f"{value:0{width}b}" for value in levels[name]]
            columns.append([word[:-1] + "x" if doubt else word for word, doubt in zip(words, doubts, strict=True)])
        return "".join(f"{delay} {''.join(pins)}\n" for delay, *pins in zip(*columns, strict=True))

    def feed(self, panel, kind, part=np.s_[:]):
        ps, levels, unknown = self.samples()
        own = [name for name in WIDTHS if name.startswith(kind)]
        link = own[:2] if kind == "lvds" else own
        others = [name for name in WIDTHS if name not in link and (name in own or name[:3] not in ("lvd", "ttl"))]
        getattr(panel, kind)(
            ps[part],
            *(levels[name][part] for name in link),
            unknown={name: bits[part] for name, bits in unknown.items() if name in own},
            **{name: levels[name][part] for name in others},
        )


def both(value):
    return {"lvds": value, "ttl": value}


CAPTURES = {
    "healthy": Capture(),
    "swapped lanes": Capture({"lvds": "pixel.mismatch"}, {"lvds": "lanes_swapped"}, lanes=(1, 0, 2, 3, 4, 5)),
    "red for blue": Capture(both("pixel.mismatch"), both("colours_swapped"), colours=(2, 1, 0)),
    "colour in place of DE": Capture({"lvds": "h.active"}, lanes=(0, 1, 0, 3, 4, 3)),
    "one wrong pixel": Capture(both("pixel.mismatch"), wrong_pixel=True),
    "a stuck N wire": Capture({"lvds": "pair.mismatch"}, stuck_n=16),
    "every N wire of the data stuck": Capture({"lvds": "pair.mismatch"}, stuck_n=63),
    "the wrong edge": Capture({"ttl": "data.setup_hold"}, {"ttl": "wrong_clock_edge"}, launch_falling=True),
    "a fast clock": Capture(both("clock.frequency"), pixel_ps=42_000),
    "a link that dies": Capture(both("power.t6"), tail_us=200),
    "an early backlight": Capture(both("power.t5"), backlight_us=20),
    "X in the picture": Capture(both("data.unknown"), x_at=LINK_START + 55 * US),
    "a fast DDC clock": Capture(both("ddc.timing"), ddc_low_ns=1200),
    "a wrong EDID byte": Capture(both("ddc.data"), edid_byte=0x10),
    "the same, read during the video": Capture(both("ddc.data"), edid_byte=0x10, ddc_from_us=750, frames=12),
}  # fmt: skip


def write_panels(folder):
    """Writes lvds.toml, ttl.toml, and PICTURE as want.png."""
    for kind in ("lvds", "ttl"):
        (folder / f"{kind}.toml").write_text(panel_file(kind))
    Image.fromarray(PICTURE).save(folder / "want.png")
