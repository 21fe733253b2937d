"""One factor of a mode. It lives in the library, or as plain arrays once it has been pickled."""

from __future__ import annotations

from typing import Any

import numpy as np
from numpy.polynomial.chebyshev import chebval
from numpy.typing import ArrayLike, NDArray

from . import c
from ._errors import ArgumentError, UnsuitableError, check, require
from ._handle import Handle, joined, read_numbers
from ._input import numbers, whole
from ._pickling import Versioned

Series = tuple["NDArray[np.float64]", "NDArray[Any]"]
_DERIVATIVES = range(3)


def _derivative(value: object) -> int:
    order = whole(value, "derivative")
    require(order in _DERIVATIVES, f"the derivative is {order}; it must be 0, 1 or 2")
    return order


def _summed(series: Series, t: NDArray[np.float64]) -> NDArray[Any]:
    edges, coefficients = series
    inside = np.clip(t, edges[0], edges[-1])
    piece = np.clip(np.searchsorted(edges, inside, "right"), 1, len(edges) - 1) - 1
    x = 2 * (inside - edges[piece]) / (edges[piece + 1] - edges[piece]) - 1
    return np.where(t == inside, chebval(x, coefficients[piece].T, tensor=False), 0)


class Eigenfunction(Versioned):
    """``y(t)`` or ``y(t, derivative=1)``, for a number or an array of points in its `domain`.

    Its largest magnitude is about 1, and its first lobe is positive. For a system it is the first
    of the `unknowns`, and that magnitude is the largest of them all.
    """

    def __init__(
        self, place: tuple[Handle, int, int] | None, domain: tuple[float, float], is_real: bool
    ) -> None:
        self._place = place  # the modes, k and i
        self._stored: dict[str, Any] = {}
        self.domain, self.is_real = domain, is_real
        self._further: list[Eigenfunction] = []

    @property
    def unknowns(self) -> list[Eigenfunction]:
        """One function for each unknown of the equation, in the order of `symbols`."""
        return [self, *self._further]

    def __call__(self, t: ArrayLike, derivative: int = 0) -> Any:
        given, order = numbers(t, "t"), _derivative(derivative)
        require(given.dtype == np.float64, "t must be real")
        points = self._within_domain(given.ravel())
        if self._place is None:
            values = _summed(self._stored["series"][order], points)
        else:
            getter = c.meptt_modes_evaluate
            values = read_numbers(self.is_real, len(points), getter, *self._place, order, points)
        return values.reshape(given.shape)[()]

    def _within_domain(self, t: NDArray[np.float64]) -> NDArray[np.float64]:
        """As in the library, points that rounding has put just outside count as the ends."""
        lower, upper = self.domain
        slack = 4 * np.finfo(float).eps * sum(abs(end) for end in self.domain if np.isfinite(end))
        outside = t[~((t >= lower - slack) & (t <= upper + slack))]
        if len(outside):
            raise ArgumentError(f"t = {outside[0]} is not in the interval [{lower}, {upper}]")
        return np.clip(t, lower, upper)

    @property
    def zeros(self) -> int:
        """The number of sign changes inside the domain. The mode must be real."""
        if not self.is_real:
            raise UnsuitableError("the mode is complex, so it has no sign changes to count")
        if self._place is None:
            return int(self._stored["zeros"])
        return check(c.meptt_modes_zeros(*self._place))

    def series(self, derivative: int = 0) -> Series:
        """``edges, c``: row n of c holds the Chebyshev series from edges[n] to edges[n + 1].

        Outside the edges, the function is 0.
        """
        order = _derivative(derivative)
        if self._place is None:
            edges, coefficients = self._stored["series"][order]
            return edges.copy(), coefficients.copy()
        pieces = check(c.meptt_modes_series_pieces(*self._place, order))
        edges, (re, im) = np.empty(pieces + 1), np.empty((2, pieces, c.MEPTT_SERIES_TERMS))
        check(c.meptt_modes_series(*self._place, order, edges, re, im, pieces))
        return edges, re.copy() if self.is_real else joined(re, im)

    def _state(self) -> dict[str, Any]:
        return {
            "domain": self.domain,
            "is_real": self.is_real,
            "zeros": self.zeros if self.is_real else None,
            "series": [self.series(order) for order in _DERIVATIVES],
            "further": self._further,
        }

    @classmethod
    def _from_state(cls, state: dict[str, Any]) -> Eigenfunction:
        function = cls(None, state["domain"], state["is_real"])
        function._stored, function._further = state, state.get("further", [])
        return function

    def __repr__(self) -> str:
        return f"<{'real' if self.is_real else 'complex'} Eigenfunction on {self.domain}>"
