"""A video PHY for LiteX. docs/integrator/litex.md describes it."""

# mypy: disable-error-code="misc"

import json
import os
import re
import subprocess
import tempfile
import warnings
from pathlib import Path
from typing import Any

from litex.gen import LiteXModule
from litex.soc.cores.video import hbits, video_data_layout
from litex.soc.interconnect import stream
from litex.soc.interconnect.csr import CSRField, CSRStatus, CSRStorage
from migen import Cat, ClockDomain, ClockDomainsRenamer, ClockSignal, If, Instance, ResetSignal, Signal
from migen.genlib.cdc import MultiReg

from paneldrive._library import POWER_PINS, PREFIX

__all__ = ["PanelPHY"]


class PanelPHY(LiteXModule):
    """Takes the video of LiteX's frame buffer, terminal or colour bars to a panel's pins."""

    def __init__(
        self,
        platform: Any,
        pads: Any,
        panel: str | os.PathLike[str],
        *,
        phy: str,
        ref_clk_freq: float,
        ref_domain: str = "sys",
        clock_domain: str = "video",
        clk_freq: float | None = None,
        part: str | None = None,
        dither: bool = False,
        name: str = "paneldrive_top",
        simulation: bool = False,
    ) -> None:
        """Without `clk_freq`, the PHY makes `clock_domain` from its own pixel clock."""
        if phy.lower() == "none":
            raise ValueError("phy is 'none', but must name an FPGA family, or be 'generic' for a simulation")
        if clk_freq is None and clock_domain in ("sys", ref_domain):
            raise ValueError(f"clock_domain is '{clock_domain}', which is yours: give its rate as clk_freq")
        self._platform, self._name, self._simulation = platform, name, simulation
        self._panel = os.path.abspath(panel) if os.path.isfile(panel) else os.fspath(panel)
        self._options = [f"--phy={phy}", f"--ref-clock={ref_clk_freq / 1e6}", f"--name={name}", "--input=axis", "--pwm"]
        if part:
            self._options.append(f"--part={part}")
        if dither:
            self._options.append("--dither")
        with tempfile.TemporaryDirectory() as folder:
            for warning in self._write_export(Path(folder)).splitlines():
                warnings.warn(warning.removeprefix("warning: "), stacklevel=2)
            widths, rates = _ports_of(Path(folder, f"{name}.v").read_text())
            has_xdc = Path(folder, f"{name}.xdc").exists()
        described = json.loads(_paneldrive("show", "--json", "--", self._panel).stdout)
        mode, channels = described["mode"], described["link"]["channels"]

        pixel_rate = rates["clk_link"] * channels
        needed = f"{pixel_rate / 1e6:g} MHz or more: ask a PLL for 2 % over that, since it may fall short"
        if clk_freq is None and channels == 2:
            raise ValueError(f"two channels need a clock_domain of your own, with a clk_freq of {needed}")
        if clk_freq is not None and clk_freq < pixel_rate - 1e3 * channels:  # the top's rates are rounded
            raise ValueError(f"clk_freq is {clk_freq / 1e6:g} MHz, but this panel needs {needed}")
        self.clock_domain = clock_domain
        self.timings = _timings_of(mode, pixel_rate, clk_freq or pixel_rate)

        self.lines = ClockDomainsRenamer(clock_domain)(_LineBuffer(mode["hactive"], channels))
        self.sink = self.lines.sink
        outputs = {port: Signal(name=port) for port in ("o_off", "o_link_rst", "o_fault", *rates) if port != "clk_ref"}
        outputs |= self._pins(pads, widths)
        if clk_freq is None:
            self.cd_link = ClockDomain(clock_domain)
            self.comb += [self.cd_link.clk.eq(outputs["clk_link"]), self.cd_link.rst.eq(outputs["o_link_rst"])]
        self._add_top(outputs, ref_domain)

        self._reads_xdc = not simulation and has_xdc and hasattr(platform.toolchain, "pre_placement_commands")
        if not simulation and not self._reads_xdc:
            self._constrain(outputs, rates, [ref_domain] if clk_freq is None else [ref_domain, clock_domain])

    def do_finalize(self) -> None:
        # Several PHYs share one folder, and so one copy of each module under their tops.
        folder = Path(os.path.abspath(self._platform.output_dir or "build"), "paneldrive")
        if any(path == str(folder / f"{self._name}.v") for path, *_ in self._platform.sources):
            raise ValueError(f"two PHYs have the name '{self._name}': give each its own")
        self._write_export(folder)
        if self._reads_xdc:  # as one word of Tcl, in a text that LiteX will format
            word = re.sub(r"[^A-Za-z0-9_/.]", lambda letter: f"\\u{ord(letter[0]):04x}", f"{folder / self._name}.xdc")
            self._platform.toolchain.pre_placement_commands.append(f"read_xdc [list {word}]")
        for file_list in ["f", "cells.f"] if self._simulation else ["f"]:
            for file in (folder / f"{self._name}.{file_list}").read_text().splitlines():
                self._platform.add_source(str(folder / file))

    def _write_export(self, folder: Path) -> str:
        """Returns its warnings."""
        return _paneldrive("export", f"--output={folder}", *self._options, "--", self._panel).stderr

    def _add_top(self, outputs: dict[str, Any], ref_domain: str) -> None:
        pixels = self.lines.source
        inputs = self._add_registers(outputs, ref_domain) | {
            "clk_ref": ClockSignal(ref_domain),
            "rst": ResetSignal(ref_domain, allow_reset_less=True),
            "clk_stream": ClockSignal(self.clock_domain),
            "rst_stream": ResetSignal(self.clock_domain),
            "s_axis_tdata": pixels.data,
            "s_axis_tvalid": pixels.valid,
            "s_axis_tuser": pixels.first,
            "s_axis_tlast": pixels.last,
        }
        self.specials += Instance(
            self._name,
            p_DEPTH=16,  # the line buffer has the room
            p_SIM_SHORT_WAITS=int(self._simulation),
            o_s_axis_tready=pixels.ready,
            **{f"i_{port}": signal for port, signal in inputs.items()},
            **{f"o_{port}": signal for port, signal in outputs.items()},
        )

    def _pins(self, pads: Any, widths: dict[str, int]) -> dict[str, Any]:
        litex_names = {"ttl_clk": "clk", "ttl_de": "de", "ttl_hs": "hsync", "ttl_vs": "vsync"}
        alike = {port: getattr(pads, other, None) for port, other in litex_names.items()}
        if all(hasattr(pads, colour) for colour in "rgb"):
            alike["ttl_data"] = Cat(pads.b, pads.g, pads.r)
        pins = {}
        for port, width in widths.items():
            pad = getattr(pads, port, alike.get(port))
            if port in POWER_PINS:
                pins[port] = Signal(name=port)
                if pad is not None:
                    self.comb += pad.eq(pins[port])
            elif port.startswith(("lvds_", "ttl_")):
                if pad is None or len(pad) != width:
                    found = "there is none" if pad is None else f"it has {len(pad)}"
                    raise ValueError(f"this panel needs pads.{port} with a width of {width}, but {found}")
                pins[port] = pad
        return pins

    def _add_registers(self, outputs: dict[str, Any], ref_domain: str) -> dict[str, Any]:
        """Returns the inputs that they drive."""
        self.power = CSRStorage(1, reset=1, name="power", description="1 powers the panel up, and 0 down, in order.")
        self.brightness = CSRStorage(8, reset=255, name="brightness", description="The backlight's duty, in 256ths.")
        states = {
            "link_up": (~outputs["o_link_rst"], "The link is sending frames."),
            "backlight": (outputs["backlight_en"], "The backlight is on."),
            "off": (outputs["o_off"], "The supply is off, and the minimum off time has passed."),
            "fault": (outputs["o_fault"], "The panel shows black, because the video is absent, late or misshapen."),
        }
        fields = [CSRField(field, description=meaning) for field, (_, meaning) in states.items()]
        self.status = CSRStatus(fields=fields, name="status")
        self.specials += [MultiReg(level, getattr(self.status.fields, field)) for field, (level, _) in states.items()]

        inputs = {"i_power_on": Signal(name="power_on"), "i_brightness": Signal(8, name="duty")}
        self.specials += MultiReg(self.power.storage, inputs["i_power_on"], ref_domain)
        self.specials += MultiReg(self.brightness.storage, inputs["i_brightness"], ref_domain)
        return inputs

    def _constrain(self, outputs: dict[str, Any], rates: dict[str, float], domains: list[str]) -> None:
        for clock in sorted(rates.keys() & outputs.keys()):
            self._platform.add_period_constraint(outputs[clock], 1e9 / rates[clock])
        for domain in dict.fromkeys(["sys", *domains]):
            other = Signal(name=f"{domain}_beside_link")
            self.comb += other.eq(ClockSignal(domain))
            self._platform.add_false_path_constraints(other, outputs["clk_link"])


class _LineBuffer(LiteXModule):
    """From LiteX's video to a stream of pixels or of pairs, with `first` on a frame and `last` on each line.

    The only place where all of LiteX's sources can wait is the start of a line: its frame buffer does not
    stop in the blanking, and its colour bars start again if they are stopped in the picture. So a line is
    let in only when there is room for all of it.
    """

    def __init__(self, width: int, channels: int) -> None:
        spare = 32
        self.sink = sink = stream.Endpoint(video_data_layout)
        self.fifo = fifo = stream.SyncFIFO([("data", 24 * channels)], width // channels + spare, buffered=True)
        self.source = fifo.source

        x, earlier = Signal(hbits + 1, name="x"), Signal(24, name="earlier")
        starts_frame = Signal(reset=1, name="starts_frame")  # after a reset, LiteX starts at the top
        pixel, taken = Cat(sink.b, sink.g, sink.r), sink.valid & sink.ready & sink.de
        self.comb += [
            sink.ready.eq(~sink.de | (x != 0) | (fifo.level <= spare)),
            fifo.sink.valid.eq(taken if channels == 1 else taken & x[0]),
            fifo.sink.data.eq(pixel if channels == 1 else Cat(earlier, pixel)),
            fifo.sink.first.eq(starts_frame),
            fifo.sink.last.eq(x == width - 1),
        ]
        self.sync += [
            If(taken, x.eq(x + 1), earlier.eq(pixel)),
            If(~sink.de, x.eq(0)),
            If(fifo.sink.valid, starts_frame.eq(0)).Elif(sink.vsync & ~sink.de, starts_frame.eq(1)),
        ]


def _paneldrive(*arguments: str) -> "subprocess.CompletedProcess[str]":
    done = subprocess.run([PREFIX / "bin/paneldrive", *arguments], capture_output=True, text=True, check=False)
    if done.returncode != 0:
        raise ValueError(done.stderr.strip())
    return done


def _ports_of(top: str) -> tuple[dict[str, int], dict[str, float]]:
    """The width of each port of an exported top, and the rate in Hz that its comment gives a clock."""
    ports = re.findall(r"^ +(?:input|output) +wire +(?:\[(\d+):0] +)?(\w+),?(?: +// ([\d.]+) MHz)?", top, re.MULTILINE)
    widths = {name: int(high or 0) + 1 for high, name, _ in ports}
    return widths, {name: float(mhz) * 1e6 for _, name, mhz in ports if mhz}


def _timings_of(mode: dict[str, int], pixel_rate: float, clk_freq: float) -> tuple[str, dict[str, float]]:
    """LiteX's generator needs a sync and a back porch, which a panel with DE may lack."""
    timings: dict[str, float] = {"pix_clk": clk_freq}
    frame_rate = pixel_rate
    for axis in "hv":
        active, front, sync, back = (mode[axis + part] for part in ("active", "front", "sync", "back"))
        blanking = max(front + sync + back, 2)
        if active + blanking > 1 << hbits:
            raise ValueError(f"the mode has a total of {active + blanking}, but LiteX counts only to {1 << hbits}")
        front = min(front, blanking - 2)
        timings |= {
            f"{axis}_active": active,
            f"{axis}_blanking": blanking,
            f"{axis}_sync_offset": front,
            f"{axis}_sync_width": min(max(sync, 1), blanking - 1 - front),
        }
        frame_rate /= active + blanking
    return f"{mode['hactive']}x{mode['vactive']}@{frame_rate:.0f}Hz", timings
