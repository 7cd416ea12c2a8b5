"""The virtual panel."""

import ctypes
import json
import operator
import os
import threading
import weakref
from collections.abc import Mapping
from typing import Any, Literal

import numpy as np
from numpy.typing import ArrayLike, NDArray

from paneldrive._library import EVERY_FRAME, FORMATS, c_text, checked, library
from paneldrive._pins import SAMPLE, Pins


def only_result(document: bytes) -> dict[str, Any]:
    result: dict[str, Any] = json.loads(document)["results"][0]
    return result


def _frame_number(frame: int | None) -> int:
    if frame is not None and not 0 <= operator.index(frame) < 1 << 63:
        raise ValueError(f"there is no frame {frame}: they count from 0")
    return EVERY_FRAME if frame is None else frame


class SimulatedPanel:
    """Watches a link's pins, and checks them against a panel's datasheet. Bad input raises ValueError."""

    def __init__(
        self,
        panel: str | os.PathLike[str] | None = None,
        *,
        modeline: str | None = None,
        mapping: str | None = None,
        channels: int = 1,
        partial: bool = False,
        resolution_ps: int = 1,
    ) -> None:
        """Takes a panel's name, part number or file; or else a modeline, a mapping and the channels."""
        if panel is not None and modeline is None and mapping is None and channels == 1:
            handle = library().paneldrive_open(c_text(panel))
        elif panel is None and modeline is not None and mapping is not None:
            handle = library().paneldrive_open_modeline(c_text(modeline), c_text(mapping), channels)
        else:
            raise ValueError("say what was meant: give either a panel, or both a modeline and a mapping")
        self._handle: int = checked(handle)
        weakref.finalize(self, library().paneldrive_close, handle).atexit = False  # a simulator may still call
        self._lock = threading.RLock()  # ctypes lets other threads run during a call
        self._pins: dict[str, Pins] = {}
        self._connected: int | None = None
        self._call("paneldrive_set_resolution", resolution_ps)
        if partial:
            self._call("paneldrive_allow_partial")

    @property
    def width(self) -> int:
        return int(library().paneldrive_width(self._handle))

    @property
    def height(self) -> int:
        return int(library().paneldrive_height(self._handle))

    @property
    def whole_frames(self) -> int:
        with self._lock:
            self._call("pd_panel_flush")
            return int(library().paneldrive_whole_frames(self._handle))

    def expect_pattern(self, name: str, frame: int | None = None) -> None:
        """Without `frame`, a picture is for every frame that is not yet whole, and has none of its own."""
        self._call("paneldrive_expect_pattern", c_text(name), _frame_number(frame))

    def expect_png(self, path: str | os.PathLike[str], frame: int | None = None) -> None:
        self._call("paneldrive_expect_png", c_text(path), _frame_number(frame))

    def expect_pixels(self, pixels: ArrayLike, frame: int | None = None) -> None:
        """Takes height x width x 3 whole numbers from 0 to 255."""
        array = np.asarray(pixels)
        if array.shape != (self.height, self.width, 3):
            raise ValueError(f"the picture's shape is {array.shape}, but must be {(self.height, self.width, 3)}")
        if array.dtype.kind not in "iu" or array.min() < 0 or array.max() > 255:
            raise ValueError("the picture must hold whole numbers from 0 to 255")
        self._call("paneldrive_expect_pixels", array.astype(np.uint8).tobytes(), array.size, _frame_number(frame))

    def lvds(
        self,
        ps: ArrayLike,
        clocks: ArrayLike,
        data: ArrayLike,
        *,
        unknown: Mapping[str, ArrayLike] | None = None,
        **others: ArrayLike,
    ) -> None:
        """Gives the pins from a time on, or from each of an array of times.

        `others` are the N wires, the power pins and the DDC pins, by their standard names. `unknown` gives the bits
        of any pin that are X or Z.
        """
        self._feed("lvds", ps, dict(lvds_clk=clocks, lvds_data=data, **others), unknown or {})

    def ttl(
        self,
        ps: ArrayLike,
        clock: ArrayLike,
        de: ArrayLike,
        hs: ArrayLike,
        vs: ArrayLike,
        data: ArrayLike,
        *,
        unknown: Mapping[str, ArrayLike] | None = None,
        **others: ArrayLike,
    ) -> None:
        """The same for parallel RGB."""
        levels = dict(ttl_clk=clock, ttl_de=de, ttl_hs=hs, ttl_vs=vs, ttl_data=data, **others)
        self._feed("ttl", ps, levels, unknown or {})

    def result(self) -> dict[str, Any]:
        """One result, as in the JSON report. The capture goes on."""
        return only_result(self._call("pd_panel_report", FORMATS.index("json")))

    def report(self, format: Literal["text", "json", "junit", "html"] = "text") -> str:
        if format not in FORMATS:
            raise ValueError(f"unknown format '{format}': the formats are {', '.join(FORMATS)}")
        return str(self._call("pd_panel_report", FORMATS.index(format)), errors="replace")

    def frame(self) -> NDArray[np.uint8]:
        """The last whole frame, as height x width x 3."""
        pixels = np.empty((self.height, self.width, 3), np.uint8)
        self._call("paneldrive_frame", pixels.ctypes.data, pixels.size)
        return pixels

    def save_png(self, path: str | os.PathLike[str]) -> None:
        self._call("paneldrive_save_png", c_text(path))

    def _call(self, function: str, *arguments: object) -> Any:
        with self._lock:
            return checked(getattr(library(), function)(self._handle, *arguments))

    def _feed(self, kind: str, ps: ArrayLike, levels: dict[str, ArrayLike], unknown: Mapping[str, ArrayLike]) -> None:
        if kind not in self._pins:
            clocks, data = ctypes.c_int(), ctypes.c_int()
            self._call("pd_panel_link", kind == "ttl", ctypes.byref(clocks), ctypes.byref(data))
            self._pins[kind] = Pins(kind, clocks.value, data.value)
        pins = self._pins[kind]
        samples = pins.samples(ps, levels, unknown)
        given = pins.lowest_bits({**levels, **unknown})
        if self._connected is None:
            self._call("paneldrive_connect", given)
        elif given & ~self._connected:
            late = [name for name in (*levels, *unknown) if pins.lowest_bits({name: 0}) & ~self._connected]
            raise ValueError(f"give {late[0]} in the first call too, so that the panel knows that it is connected")
        self._call("paneldrive_feed", samples, len(samples) // SAMPLE.size)
        self._connected = self._connected or given
        pins.keep_last(samples)
