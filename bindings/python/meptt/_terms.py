"""The terms of a problem that are not monomials."""

from __future__ import annotations

import math
import threading
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Any, Callable, Iterator, Sequence, Union

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import c
from ._callbacks import Relay
from ._errors import ArgumentError, check, require
from ._handle import Handle
from ._input import kind_of, numbers, parts, position, real, whole
from ._pickling import Versioned

_LENT = threading.local()  # the relay and the latest exception of the solve on this thread


@dataclass(frozen=True, repr=False)
class Term(Versioned):
    """What `exp`, `rational` and `power` return: a function of one parameter, for ``terms``."""

    kind: str
    arguments: tuple[Any, ...]
    parameter: int

    def _add_to(self, handle: Handle, m: int, name: str) -> None:
        j = position(self.parameter, m, f"the parameter of {name}")
        first, *rest = self.arguments
        if self.kind == "exp":
            status = c.meptt_problem_add_exp(handle, j, first.real, first.imag, None)
        elif self.kind == "rational":
            polynomials = (*parts([np.array(first)]), *parts([np.array(rest[0])]))
            status = c.meptt_problem_add_rational(handle, j, *polynomials, None)
        else:
            status = c.meptt_problem_add_power(handle, j, *parts([np.array(first)]), *rest, None)
        check(status, name)

    def __repr__(self) -> str:
        shown = self.arguments[: 2 if self.arguments[-1] == math.pi else None]
        where = "" if self.parameter == -1 else f", parameter={self.parameter}"
        return f"{self.kind}({', '.join(map(repr, shown))}{where})"


AnyTerm = Union[Sequence[int], Term, Callable[[NDArray[np.complex128]], complex]]


def _coefficients(values: ArrayLike, name: str) -> tuple[complex, ...]:
    array = np.atleast_1d(numbers(values, name))
    require(array.ndim == 1 and len(array), f"{name} must be a list of at least one number")
    return tuple(array.tolist())


def exp(rate: complex, *, parameter: int = -1) -> Term:
    """The term ``exp(rate * z)``, where z is that parameter. A delay tau has the rate -tau."""
    array = numbers(rate, "rate")
    if array.ndim:
        raise TypeError(f"rate must be a number, not {kind_of(rate)}")
    return Term("exp", (array.item(),), whole(parameter, "parameter"))


def rational(numerator: ArrayLike, denominator: ArrayLike, *, parameter: int = -1) -> Term:
    """The term ``p(z) / q(z)``. Coefficients run from the constant term upward.

    A root of q is never returned as an eigenvalue.
    """
    polynomials = _coefficients(numerator, "numerator"), _coefficients(denominator, "denominator")
    return Term("rational", polynomials, whole(parameter, "parameter"))


def power(
    coefficients: ArrayLike, exponent: float, cut: float = math.pi, *, parameter: int = -1
) -> Term:
    """The term ``p(z) ** exponent``. Coefficients run from the constant term upward.

    The argument of p(z) lies in ``(cut - 2 pi, cut]``. So the default is the principal branch,
    ``2 * pi`` puts the cut where p(z) is positive, and ``3 * pi`` is the next sheet.
    """
    base = _coefficients(coefficients, "coefficients")
    arguments = base, real(exponent, "exponent"), real(cut, "cut")
    return Term("power", arguments, whole(parameter, "parameter"))


def add_function(handle: Handle, function: Callable[..., Any], name: str) -> None:
    """Lends the function to the library. Where it raises, its value is NaN."""

    def evaluate(value: NDArray[np.complex128]) -> complex:
        _LENT.failure = None
        try:
            with np.errstate(all="ignore"):
                answer = function(value)
            if isinstance(answer, (float, complex)):
                return answer
            array = numbers(answer, f"the value of {name}")
            if array.size != 1:
                raise TypeError(f"{name} must return one number, not {array.size}")
            return complex(array.item())
        except Exception as exception:
            _LENT.failure = exception
            return math.nan

    def write(value_re: Any, value_im: Any, m: int, _: object, re: Any, im: Any) -> None:
        relay: Relay = getattr(_LENT, "relay", None) or Relay()
        value = np.array(list(map(complex, value_re[:m], value_im[:m])))
        answer = relay.guard(evaluate, math.nan)(value)
        re[0], im[0] = answer.real, answer.imag

    pointer = c.meptt_term_callback(write)
    handle.borrowed.append(pointer)
    check(c.meptt_problem_add_function(handle, pointer, None, None), name)


@contextmanager
def calling_terms(relay: Relay) -> Iterator[None]:
    """Spans a solve. If a function's exception ends it, that becomes the cause of its error."""
    outer, _LENT.relay, _LENT.failure = getattr(_LENT, "relay", None), relay, None
    try:
        yield
    except ArgumentError as error:
        if (cause := _LENT.failure) is None:
            raise
        raise ArgumentError(f"{error}. It raised {cause!r}") from cause
    finally:
        _LENT.relay, _LENT.failure = outer, None
