"""The virtual panel as a monitor for cocotb 2. docs/verifier/python.md describes it."""

import contextlib
import ctypes
import logging
import os
import re
from collections.abc import Sequence
from typing import Any

import cocotb
import cocotb.handle
import cocotb.simtime
import numpy as np
from cocotb.handle import HierarchyObject, LogicArrayObject, LogicObject, SimHandleBase
from cocotb.triggers import Event, Timer
from numpy.typing import NDArray

from paneldrive._library import FORMATS, POWER_PINS, c_text, checked, library, vpi_module
from paneldrive._panel import SimulatedPanel, only_result

__all__ = ["PanelMonitor"]

_log = logging.getLogger(__name__)
_log.setLevel(logging.INFO)


class PanelMonitor:
    """Watches a design's pins from now until the test ends, and fails the test if they break a rule."""

    def __init__(
        self,
        scope: HierarchyObject,
        panel: SimulatedPanel | str | os.PathLike[str],
        *,
        power_pins: bool = True,
        **signals: SimHandleBase | str,
    ) -> None:
        """Finds the pins in `scope` by their names. `signals` names others, as in `lvds_clk=dut.strobe`."""
        self._probe: int | None = None
        self._taps: list[int] = []
        self.panel = panel if isinstance(panel, SimulatedPanel) else SimulatedPanel(panel)
        self._frame_time: int | None = None  # when frame() last returned
        self._last_result: dict[str, Any] = {}
        named = [_handle_of(scope, role, signal) for role, signal in signals.items()]
        found = [net for net in scope if power_pins or net._name not in POWER_PINS]
        nets = list({net._path: net for net in [*found, *named] if _is_logic(net)}.values())
        options = [f"{role}={it if isinstance(it, str) else _name_of(it)}" for role, it in signals.items()]
        self._probe = self._find_pins(scope, nets, options)
        self._tap(nets)
        cocotb.start_soon(self._check_as_the_test_ends())

    def __del__(self) -> None:
        self._detach()

    async def frame(self, timeout_ms: float | None = None) -> NDArray[np.uint8]:
        """Waits until the next frame is whole, and returns it. Fails if a rule is broken, or no frame comes."""
        if timeout_ms is not None and not timeout_ms > 0:
            raise ValueError(f"timeout_ms is {timeout_ms}, but must be more than 0")
        line = Timer(library().pd_probe_await(self._attached(), _now_ps(), timeout_ms or 0), "ps", round_mode="ceil")
        frames = library().paneldrive_whole_frames(self.panel._handle)
        overdue = False
        while not overdue and library().paneldrive_whole_frames(self.panel._handle) == frames:
            await line
            overdue = library().pd_probe_poll(self._attached(), _now_ps(), frames)
        self._frame_time = None if overdue else _now_ps()
        if not self._passes():
            report = self._text()
            self._detach()
            raise AssertionError(report)
        return self.panel.frame()

    def stop(self) -> dict[str, Any]:
        """Stops watching, and returns the result. It fails no test, so it suits one that expects a fault."""
        if self._probe is not None:
            self._passes()
            self._detach()
        return self._last_result

    def _find_pins(self, scope: HierarchyObject, nets: Sequence[Any], options: Sequence[str]) -> int:
        ranges = [(0, 0) if isinstance(net, LogicObject) else (net.range.left, net.range.right) for net in nets]
        return int(
            self.panel._call(
                "pd_probe_open",
                c_text(scope._path),
                cocotb.simtime.time_precision,
                len(nets),
                _array(ctypes.c_char_p, [c_text(_name_of(net)) for net in nets]),
                _array(ctypes.c_int, [left for left, _ in ranges]),
                _array(ctypes.c_int, [right for _, right in ranges]),
                len(options),
                _array(ctypes.c_char_p, [c_text(option) for option in options]),
            )
        )

    def _tap(self, nets: Sequence[Any]) -> None:
        access = {"icarus": 1, "ghdl": 2}.get(cocotb.SIM_NAME.lower().split()[0], 0)  # a NetWatch::Access
        with contextlib.suppress(OSError):  # GHDL keeps its VPI functions in a library that only cocotb sees
            ctypes.CDLL("libghdlvpi.so", os.RTLD_NOLOAD | os.RTLD_GLOBAL)
        try:
            vpi = vpi_module()
        except OSError as error:
            raise RuntimeError(f"the monitor needs VPI, which {cocotb.SIM_NAME} does not offer: {error}") from None
        for number, net in enumerate(nets, 1):
            if not library().pd_probe_wants(self._probe, number):
                continue
            tap = vpi.pd_vpi_tap(self._probe, number, c_text(net._path), access)
            if not tap:
                raise RuntimeError(f"{cocotb.SIM_NAME} cannot watch {net._path} through VPI")
            self._taps.append(tap)

    def _attached(self) -> int:
        if self._probe is None:
            raise RuntimeError("the monitor has stopped")
        return self._probe

    def _detach(self) -> None:
        while self._taps:
            vpi_module().pd_vpi_untap(self._taps.pop())
        library().pd_probe_close(self._probe)
        self._probe = None

    def _report(self, format: str) -> bytes:
        # When frame() has just returned, the test has had no chance to say what the next frame should show.
        whole_frames_only = self._frame_time == _now_ps()
        arguments = (self._attached(), _now_ps(), whole_frames_only, FORMATS.index(format))
        return bytes(checked(library().pd_probe_report(self.panel._handle, *arguments)))

    def _passes(self) -> bool:
        self._last_result = only_result(self._report("json"))
        return bool(self._last_result["pass"])

    def _text(self) -> str:
        return self._report("text").decode(errors="replace").rstrip()

    async def _check_as_the_test_ends(self) -> None:
        try:
            await Event().wait()  # cocotb cancels every task as its test ends
        finally:
            if self._probe is not None:
                passed, report = self._passes(), self._text()
                self._detach()
                _log.log(logging.INFO if passed else logging.ERROR, "%s", report)
                if not passed:  # cocotb drops the message of what a cancelled task raises
                    raise AssertionError(report)


def _handle_of(scope: HierarchyObject, role: str, signal: SimHandleBase | str) -> Any:
    """Text may be a path into the scope, and may end in a choice of bits."""
    if isinstance(signal, str):
        found: Any = scope
        for name in re.sub(r"\[[^]]*]$", "", signal).removeprefix(scope._path + ".").split("."):
            found = getattr(found, name, None)
        return found
    if not _is_logic(signal):
        raise TypeError(f"{role} must be the handle of a wire or a vector, or its name, and not {signal!r}")
    return signal


def _name_of(net: SimHandleBase) -> str:
    """The index of an array's element must not read as a choice of bits."""
    return re.sub(r"\[(-?\d+)]$", r"{\1}", net._path)


def _is_logic(net: Any) -> bool:
    packed: Any = getattr(cocotb.handle, "PackedObject", LogicArrayObject)  # Verilog's vectors, from cocotb 2.1
    return isinstance(net, (LogicObject, LogicArrayObject, packed)) and not net.is_const


def _array(kind: Any, items: Sequence[object]) -> Any:
    return (kind * len(items))(*items)


def _now_ps() -> int:
    steps, precision = int(cocotb.simtime.get_sim_time("step")), cocotb.simtime.time_precision
    femtoseconds: int = steps * 10 ** (precision + 15)
    return (femtoseconds + 500) // 1000
