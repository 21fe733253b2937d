"""The coefficients of a differential equation, as functions that C can call."""

from __future__ import annotations

import ctypes
import math
from numbers import Number
from typing import Any, Callable, Union

import numpy as np

from . import c
from ._callbacks import Relay
from ._errors import check
from ._formulas import Formula, Points
from ._handle import Handle
from ._input import kind_of

Coefficient = Union[complex, Callable[[float], complex]]
_DEFAULTS = {c.MEPTT_P: 1}
# The library examines each end, and the origin of an infinite domain, down to
# where a formula may lose all digits.
_BESIDE_END = 1e-12
_ANY_ARRAY = ctypes.POINTER(ctypes.c_double * 2**27)


def is_coefficient(value: object) -> bool:
    return callable(value) or isinstance(value, (Number, np.bool_))


def _value(function: Any, t: complex, ends: tuple[float, float], name: str) -> complex:
    try:
        # A NumPy number overflows and divides by 0 as in C, where a float would raise.
        value = function(np.complex128(t) if t.imag else np.float64(t.real))
    except (ArithmeticError, ValueError) as error:
        endless = math.isinf(ends[1] - ends[0])
        points = (*ends, 0) if endless else ends
        near = _BESIDE_END * (1 if endless else ends[1] - ends[0])
        if min(abs(t - point) for point in points) < near:
            return math.inf  # such as math.log(0): the library asks whether the end is singular
        if endless and isinstance(error, OverflowError):
            return math.nan  # such as 1 / math.cosh(1000): a fault only if a mode reaches so far
        raise
    if isinstance(value, (float, Number, np.bool_)) or (
        isinstance(value, np.ndarray) and value.ndim == 0
    ):
        return complex(value)  # type: ignore[arg-type]
    raise TypeError(f"{name} must return one number, not {kind_of(value)}")


class Lender:
    """Lends Python's functions to one C object. The first exception fails its solve."""

    def __init__(self, handle: Handle, relay: Relay, failures: list[Exception]) -> None:
        self._handle, self._relay, self._failures = handle, relay, failures

    def set(self, i: int, j: int, given: Any, ends: tuple[float, float], name: str) -> None:
        if not callable(given) and given == _DEFAULTS.get(j, 0):
            return
        constant, failures = None if callable(given) else complex(given), self._failures

        def evaluate(t: float) -> complex:
            try:
                return _value(given, t, ends, name) if constant is None else constant
            except Exception as exception:
                failures.append(exception)
                return math.nan

        guarded = self._relay.guard(evaluate, math.nan)

        def write(t: float, _: object, re: Any, im: Any) -> None:
            value = guarded(t)
            re[0], im[0] = value.real, value.imag

        pointer = c.meptt_complex_coefficient_callback(write)
        self._handle.borrowed.append(pointer)
        check(c.meptt_ode_set_coefficient_complex(self._handle, i, j, pointer, None))

    def add(self, i: int, place: tuple[Any, ...], given: Any, ends: tuple[float, float]) -> None:
        """`place` holds the row, the unknown, the derivative and j."""
        if not isinstance(given, Formula):
            check(c.meptt_ode_add_term(self._handle, i, *place, given.real, given.imag, None, None))
            return
        failures, name = self._failures, f"a function in equation {i}"

        def pointwise(function: Any, points: Points) -> Points:
            values = np.array([_value(function, t, ends, name) for t in points.tolist()])
            return values if values.imag.any() else values.real

        def evaluate(t: Points) -> Any:
            try:
                with np.errstate(all="ignore"):
                    return given.evaluate(t, pointwise)
            except Exception as exception:
                failures.append(exception)
                return math.nan

        guarded = self._relay.guard(evaluate, math.nan)

        def write(t_re: Any, t_im: Any, count: int, _: object, re: Any, im: Any) -> None:
            t, height, re, im = (_array(x, count) for x in (t_re, t_im, re, im))
            values = guarded(t + 1j * height if height.any() else t)
            re[:], im[:] = values.real, values.imag

        pointer = c.meptt_batch_coefficient_callback(write)
        self._handle.borrowed.append(pointer)
        check(c.meptt_ode_add_term(self._handle, i, *place, 1, 0, pointer, None))


def _array(pointer: Any, count: int) -> Points:
    """A view of C's memory. An array type of ctypes would stay in its cache, for each count."""
    return np.frombuffer(ctypes.cast(pointer, _ANY_ARRAY).contents, np.float64, count)
