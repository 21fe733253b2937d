"""Functions of t that were built from `symbols`, and so can be evaluated at many points at once."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any, Callable, TypeAlias

import numpy as np
from numpy.typing import NDArray

from ._pickling import Versioned

_COMPARISONS = (np.less, np.less_equal, np.greater, np.greater_equal)
Points: TypeAlias = "NDArray[Any]"
# Evaluates a function of one number at each of the points.
Pointwise = Callable[[Any, Points], Points]


@dataclass(frozen=True, eq=False)
class Formula(Versioned):
    """``operation(*arguments)``, where an argument is a number or a coefficient.

    Without an operation it is t. An operation that is not NumPy's takes one number.
    """

    operation: Any = None
    arguments: tuple[Any, ...] = ()

    def evaluate(self, t: Points, pointwise: Pointwise) -> Any:
        if self.operation is None:
            return t
        values = [x.evaluate(t, pointwise) if isinstance(x, Formula) else x for x in self.arguments]
        if self.operation in _COMPARISONS:  # A rotated end is complex.
            return 1.0 * self.operation(*map(np.real, values))
        if self.operation is np.where or isinstance(self.operation, np.ufunc):
            return self.operation(*values)
        return pointwise(self.operation, values[0])

    def at(self, t: float) -> complex:
        def pointwise(function: Any, points: Points) -> Points:
            return np.array([function(x) for x in points])

        return complex(self.evaluate(np.array([t]), pointwise)[0])


def applied(operation: Any, *arguments: complex | Formula) -> complex | Formula:
    """A number if all arguments are."""
    if not any(isinstance(x, Formula) for x in arguments):
        return operation(*arguments).item()  # type: ignore[no-any-return]
    if operation is np.multiply:
        for factor, other in arguments, arguments[::-1]:
            if factor in (0, 1):
                return other if factor == 1 else 0.0
    return Formula(operation, arguments)
