"""From pins by their names, as numbers or arrays, to the samples of the C interface."""

import operator
import struct
from collections.abc import Mapping
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

# The lowest bit of each in a sample, as in paneldrive_c.h.
PLACES = {
    "lvds_data": 0, "lvds_data_n": 8, "lvds_clk_n": 16, "lvds_clk": 48,
    "ttl_data": 0, "ttl_clk": 48, "ttl_de": 50, "ttl_hs": 51, "ttl_vs": 52,
    "panel_vcc_en": 53, "backlight_en": 54, "backlight_pwm": 55, "ddc_scl": 56, "ddc_sda": 57, "panel_enable": 58,
}  # fmt: skip
SAMPLE = struct.Struct("qQQ")  # the time, the high pins and the unknown ones
_TIME_BITS = 63


class Pins:
    """The pins of one link. A pin that a call leaves out keeps its level."""

    def __init__(self, kind: str, clocks: int, data: int) -> None:
        other = "ttl" if kind == "lvds" else "lvds"
        self._widths = {
            name: data if "_data" in name else clocks if "_clk" in name else 1
            for name in PLACES
            if not name.startswith(other)
        }
        self._high = 0

    def lowest_bits(self, names: Mapping[str, object]) -> int:
        for name in names.keys() - self._widths.keys():
            raise ValueError(f"unknown pin '{name}': this link has {', '.join(self._widths)}")
        return sum(1 << PLACES[name] for name in names)

    def samples(self, ps: ArrayLike, levels: Mapping[str, ArrayLike], unknown: Mapping[str, ArrayLike]) -> bytes:
        self.lowest_bits({**levels, **unknown})
        time = _whole("ps", ps, _TIME_BITS)
        kept = self._high
        for name in levels:
            kept &= ~((1 << self._widths[name]) - 1 << PLACES[name])
        parts = (time, self._joined(levels) | kept, self._joined(unknown))
        if all(isinstance(part, int) for part in parts):
            return SAMPLE.pack(*parts)
        if np.size(time) != np.broadcast(*parts).size:
            raise ValueError("ps must have a time for each value of the pins")
        return np.stack(np.broadcast_arrays(*(np.asarray(part, np.uint64) for part in parts)), axis=-1).tobytes()

    def keep_last(self, samples: bytes) -> None:
        if samples:
            self._high = SAMPLE.unpack(samples[-SAMPLE.size :])[1]

    def _joined(self, pins: Mapping[str, ArrayLike]) -> Any:
        joined: Any = 0
        for name, value in pins.items():
            joined = joined | _whole(name, value, self._widths[name]) << PLACES[name]
        return joined


def _whole(name: str, value: Any, bits: int) -> int | NDArray[np.uint64]:
    """Refuses what is no whole number of that many bits, which NumPy or ctypes would cut to fit."""
    if isinstance(value, int) or np.ndim(value) == 0:
        try:
            least = most = whole = int(value) if isinstance(value, np.bool_) else operator.index(value)
        except TypeError:
            raise TypeError(f"{name} must be a whole number, and not {value!r}") from None
        if 0 <= whole < 1 << bits:
            return whole
    else:
        array = np.asarray(value)
        if array.ndim != 1 or (array.size and array.dtype.kind not in "biu"):
            raise TypeError(f"{name} must be one row of whole numbers, and not {array.shape} of {array.dtype}")
        least, most = int(array.min(initial=0)), int(array.max(initial=0))
        if least >= 0 and most < 1 << bits:
            return array.astype(np.uint64)
    raise ValueError(f"{name} is {least if least < 0 else most}, but must be from 0 to {(1 << bits) - 1}")
