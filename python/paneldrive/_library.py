"""The calls of libpaneldrive, as paneldrive_c.h and simulator_calls.h declare them."""

import ctypes
import functools
import os
from ctypes import c_bool, c_char_p, c_double, c_int, c_int64, c_size_t, c_uint64, c_void_p
from pathlib import Path
from typing import Any, TypeVar

PREFIX = Path(__file__).resolve().parent / "_prefix"
FORMATS = ("text", "json", "junit", "html")  # in the order of paneldrive_format
EVERY_FRAME = -1
POWER_PINS = ("panel_vcc_en", "panel_enable", "backlight_en", "backlight_pwm")

_Value = TypeVar("_Value")
_Signatures = dict[str, list[Any]]  # the result, and then the arguments

_LIBRARY: _Signatures = {
    "paneldrive_open": [c_void_p, c_char_p],
    "paneldrive_open_modeline": [c_void_p, c_char_p, c_char_p, c_int],
    "paneldrive_close": [None, c_void_p],
    "paneldrive_error": [c_char_p],
    "paneldrive_width": [c_int, c_void_p],
    "paneldrive_height": [c_int, c_void_p],
    "paneldrive_connect": [c_bool, c_void_p, c_uint64],
    "paneldrive_allow_partial": [c_bool, c_void_p],
    "paneldrive_set_resolution": [c_bool, c_void_p, c_int64],
    "paneldrive_expect_pattern": [c_bool, c_void_p, c_char_p, c_int64],
    "paneldrive_expect_png": [c_bool, c_void_p, c_char_p, c_int64],
    "paneldrive_expect_pixels": [c_bool, c_void_p, c_void_p, c_size_t, c_int64],
    "paneldrive_feed": [c_bool, c_void_p, c_void_p, c_size_t],
    "paneldrive_whole_frames": [c_int64, c_void_p],
    "paneldrive_frame": [c_bool, c_void_p, c_void_p, c_size_t],
    "pd_panel_report": [c_char_p, c_void_p, c_int],
    "paneldrive_save_png": [c_bool, c_void_p, c_char_p],
    "pd_panel_link": [c_bool, c_void_p, c_bool, c_void_p, c_void_p],
    "pd_panel_flush": [c_bool, c_void_p],
    "pd_probe_open": [c_void_p, c_void_p, c_char_p, c_int, c_int, c_void_p, c_void_p, c_void_p, c_int, c_void_p],
    "pd_probe_close": [None, c_void_p],
    "pd_probe_wants": [c_bool, c_void_p, c_int],
    "pd_probe_await": [c_int64, c_void_p, c_int64, c_double],
    "pd_probe_poll": [c_bool, c_void_p, c_int64, c_int64],
    "pd_probe_report": [c_char_p, c_void_p, c_void_p, c_int64, c_bool, c_int],
}
_VPI_MODULE: _Signatures = {
    "pd_vpi_tap": [c_void_p, c_void_p, c_int, c_char_p, c_int],
    "pd_vpi_untap": [None, c_void_p],
}


def _load(name: str, signatures: _Signatures) -> ctypes.CDLL:
    path = next(PREFIX.glob(f"lib*/**/{name}"), None)
    if path is None:
        raise ImportError(f"{name} is not in {PREFIX}: install the package with pip")
    loaded = ctypes.CDLL(str(path))
    for function, (result, *arguments) in signatures.items():
        getattr(loaded, function).restype = result
        getattr(loaded, function).argtypes = arguments
    return loaded


@functools.cache
def library() -> ctypes.CDLL:
    return _load("libpaneldrive.so.0", _LIBRARY)


@functools.cache
def vpi_module() -> ctypes.CDLL:
    """It loads only inside a simulator that has VPI."""
    return _load("paneldrive.vpi", _VPI_MODULE)


def checked(value: _Value | None) -> _Value:
    """Raises the library's error if a call gave false or NULL."""
    if not value:
        raise ValueError(library().paneldrive_error().decode(errors="replace"))
    return value


def c_text(text: str | os.PathLike[str]) -> bytes:
    encoded = os.fsencode(text)
    if b"\0" in encoded:
        raise ValueError(f"{text!r} has a null character")
    return encoded
