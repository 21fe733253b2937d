"""Separated differential equations."""

from __future__ import annotations

import ctypes
import math
from contextlib import contextmanager
from dataclasses import KW_ONLY, dataclass
from typing import Any, Iterator, Literal, Sequence, Union

import numpy as np

from . import c
from ._callbacks import Relay
from ._coefficients import Coefficient, Lender, is_coefficient
from ._errors import ArgumentError, check, require
from ._expressions import Expression
from ._handle import Handle
from ._input import kind_of, listed, numbers, real, reals, whole
from ._ode_terms import TermTable
from ._pickling import Versioned
from ._problem import Problem

_CONDITIONS = ("dirichlet", "neumann", "bounded", "periodic")


@dataclass(frozen=True)
class HalfLine(Versioned):
    """From `lower` to infinity, with the `scale` that collocation needs: about a mode's width."""

    lower: float
    scale: float


@dataclass(frozen=True)
class Robin(Versioned):
    """The end condition ``alpha y + beta y' = 0``. The two numbers may be complex."""

    alpha: complex
    beta: complex


@dataclass(frozen=True)
class Bloch(Versioned):
    """At both ends: y and its derivatives at the upper are `multiplier` times those at the lower."""

    multiplier: complex


Condition = Union[Literal["dirichlet", "neumann", "bounded", "periodic"], Robin, Bloch]


def _number(value: object, name: str) -> complex:
    array = numbers(value, name)
    if array.ndim:
        raise TypeError(f"{name} must be a number, not {kind_of(value)}")
    return complex(array)


def _expressions(given: Any, name: str) -> tuple[Expression, ...]:
    entries = [given] if isinstance(given, Expression) else listed(given, name)
    for entry in entries:
        if not isinstance(entry, Expression):
            raise TypeError(f"{name} must be made from meptt.symbols(), not {kind_of(entry)}")
        require(
            entry.parts and all(product.unknown is not None for product in entry.parts),
            f"each term of {name} must hold an unknown",
        )
    return tuple(entries)


@dataclass(frozen=True, eq=False)
class Equation(Versioned):
    """``p y'' + q y' + r y = (lambda_0 s[0] + ... + lambda_(m-1) s[m-1]) y``, or any linear one.

    Parameters
    ----------
    domain : (lower, upper) or HalfLine
        An end may be infinite, and y decays there.
    s, p, q, r
        Each coefficient is a real or complex number, or a function of one number t. In place of
        them, `s` may be an `Expression` such as ``y.d(4) == lam * y``, or a list with one for each
        unknown of a system; see `symbols`.
    lower, upper : "dirichlet", "neumann", "bounded", "periodic", Robin or Bloch
        "bounded" is for a singular end. "periodic" and Bloch go at both ends. The default is
        "dirichlet", unless there are `conditions`.
    conditions : list of Expression
        Further conditions, such as ``y.d()(1) == lam * y(1)``.
    rotation : angle or (angle, radius)
        Turns the infinite ends of an `Expression` into the complex plane, beyond that radius.
    flux_form : bool
        Makes the first term ``(p y')'``, so that ``p y'`` is continuous where p jumps.
    breakpoints : list of numbers
        Where a coefficient may jump or have a narrow feature.
    points : int
        Collocation on so many Chebyshev points. 0 leaves the discretisation to the library.
    """

    domain: Sequence[float] | HalfLine
    s: Sequence[Coefficient] | Expression | Sequence[Expression]
    _: KW_ONLY
    p: Coefficient = 1
    q: Coefficient = 0
    r: Coefficient = 0
    lower: Condition | None = None
    upper: Condition | None = None
    conditions: Sequence[Expression] = ()
    rotation: float | tuple[float, float] = 0
    flux_form: bool = False
    breakpoints: Sequence[float] = ()
    points: int = 0

    def __post_init__(self) -> None:
        s = [self.s] if isinstance(self.s, Expression) else listed(self.s, "s")
        has_rows = any(isinstance(entry, Expression) for entry in s)
        object.__setattr__(self, "s", _expressions(s, "an equation") if has_rows else tuple(s))
        object.__setattr__(self, "conditions", _expressions(self.conditions, "a condition"))
        for name in ("lower", "upper"):
            if getattr(self, name) is None and not self.conditions:
                object.__setattr__(self, name, "dirichlet")
        object.__setattr__(self, "breakpoints", tuple(listed(self.breakpoints, "breakpoints")))
        if not isinstance(self.domain, HalfLine):
            object.__setattr__(self, "domain", tuple(reals(self.domain, "domain", 2).tolist()))
        for name, value in self._coefficients().items():
            if not is_coefficient(value):
                raise TypeError(f"{name} must be a number or a function, not {kind_of(value)}")

    @property
    def _rows(self) -> list[Expression]:
        return [entry for entry in listed(self.s, "s") if isinstance(entry, Expression)]

    def _coefficients(self) -> dict[str, Any]:
        """In the order of the library's index j."""
        return {"p": self.p, "q": self.q, "r": self.r} | {
            f"s[{j}]": value for j, value in enumerate([] if self._rows else listed(self.s, "s"))
        }

    def _set(self, ode: Handle, i: int, lender: Lender, terms: TermTable) -> None:
        if isinstance(self.domain, HalfLine):
            ends = real(self.domain.lower, "lower"), math.inf
            check(c.meptt_ode_set_half_line(ode, i, ends[0], real(self.domain.scale, "scale")))
        else:
            ends = self.domain[0], self.domain[1]
            check(c.meptt_ode_set_interval(ode, i, *ends))
        self._set_ends(ode, i)
        self._set_conditions(ode, i, ends, terms)
        rotation: Any = self.rotation if np.iterable(self.rotation) else (self.rotation, 0)
        check(c.meptt_ode_set_rotation(ode, i, *reals(rotation, "rotation", 2)))
        check(c.meptt_ode_set_points(ode, i, whole(self.points, "points")))
        if whole(self.flux_form, "flux_form"):
            check(c.meptt_ode_set_flux_form(ode, i, 1))
        if len(breakpoints := reals(self.breakpoints, "breakpoints")):
            check(c.meptt_ode_set_breakpoints(ode, i, breakpoints, len(breakpoints)))
        for j, (name, value) in enumerate(self._coefficients().items(), c.MEPTT_P):
            lender.set(i, j, value, ends, f"{name} of equation {i}")
        for row, own in enumerate(self._rows):
            for product, value in own.parts.items():
                require(product.at is None, f"equation {i} holds a value at one point")
                place = row, product.unknown, min(product.derivative, 2**31 - 1)
                lender.add(i, (*place, terms.index(product)), value, ends)

    def _set_ends(self, ode: Handle, i: int) -> None:
        if isinstance(self.lower, Bloch) or isinstance(self.upper, Bloch):
            if not (isinstance(self.lower, Bloch) and self.lower == self.upper):
                raise ArgumentError(f"equation {i}: set Bloch at both ends, with one multiplier")
            multiplier = _number(self.lower.multiplier, "multiplier")
            check(c.meptt_ode_set_bloch(ode, i, multiplier.real, multiplier.imag))
            return
        for end, (name, kind) in enumerate((("lower", self.lower), ("upper", self.upper))):
            if isinstance(kind, Robin):
                factors = _number(kind.alpha, "alpha"), _number(kind.beta, "beta")
                if not any(factor.imag for factor in factors):
                    alpha, beta = (factor.real for factor in factors)
                    check(c.meptt_ode_set_condition(ode, i, end, c.MEPTT_ROBIN, alpha, beta))
                    continue
                for derivative, factor in enumerate(factors):
                    place = len(self.conditions) + end, end, 0, derivative, c.MEPTT_A
                    check(c.meptt_ode_add_to_condition(ode, i, *place, factor.real, factor.imag))
            elif kind is not None:
                require(
                    isinstance(kind, str) and kind in _CONDITIONS,
                    f"{name} is {kind!r}, but must be a Robin, a Bloch or one of {_CONDITIONS}",
                )
                number = getattr(c, f"MEPTT_{kind.upper()}")
                check(c.meptt_ode_set_condition(ode, i, end, number, 0, 0))

    def _set_conditions(
        self, ode: Handle, i: int, ends: tuple[float, float], terms: TermTable
    ) -> None:
        for row, condition in enumerate(self.conditions):
            for product, value in condition.parts.items():
                if product.at not in ends or not isinstance(value, (int, float, complex)):
                    raise ArgumentError(
                        f"condition {row} of equation {i} must take each term at an end of "
                        f"{ends}, as in y({ends[0]})"
                    )
                place = row, ends.index(product.at), product.unknown
                term = min(product.derivative, 2**31 - 1), terms.index(product)
                check(c.meptt_ode_add_to_condition(ode, i, *place, *term, value.real, value.imag))


class ODE(Versioned):
    """m separated equations with m parameters, as ``ODE(first, second)`` or ``ODE(a_list)``.

    `solve` finds its modes. `domains` holds the two ends of each equation.
    """

    def __init__(self, *equations: Equation | Sequence[Equation]) -> None:
        is_list = len(equations) == 1 and not isinstance(equations[0], Equation)
        given = listed(equations[0], "the equations") if is_list else list(equations)
        require(given, "an ODE needs at least one equation")
        for i, equation in enumerate(given):
            if not isinstance(equation, Equation):
                raise TypeError(f"equation {i} must be an Equation, not {kind_of(equation)}")
            entries = len(listed(equation.s, "s"))
            require(
                equation._rows or entries == len(given),
                f"s of equation {i} has {entries} entries, but needs one for each of the "
                f"{len(given)} equations",
            )
        self._begin(given, ())

    def _begin(self, equations: list[Equation], recipe: tuple[Any, ...]) -> None:
        """`recipe` is the name and the arguments of a function of the gallery."""
        self._equations, self._recipe = equations, recipe
        handle = self._open(Relay(), [])
        lower, upper = ctypes.c_double(), ctypes.c_double()
        self.domains: list[tuple[float, float]] = []
        for i in range(c.meptt_ode_parameters(handle)):
            check(c.meptt_ode_get_interval(handle, i, ctypes.byref(lower), ctypes.byref(upper)))
            self.domains.append((lower.value, upper.value))

    @property
    def parameters(self) -> int:
        """m, the number of equations and the length of a tuple."""
        return len(self.domains)

    def _open(self, relay: Relay, failures: list[Exception]) -> Handle:
        """A C object for one call, so that calls share no state."""
        if self._recipe:
            name, *arguments = self._recipe
            return Handle(c.meptt_ode_destroy, getattr(c, f"meptt_gallery_{name}"), *arguments)
        handle = Handle(c.meptt_ode_destroy, c.meptt_ode_create, len(self._equations))
        written = (x for own in self._equations for x in (*own._rows, *own.conditions))
        terms = TermTable(len(self._equations), written)
        terms.set(handle)
        for i, equation in enumerate(self._equations):
            equation._set(handle, i, Lender(handle, relay, failures), terms)
        return handle

    @contextmanager
    def _opened(self, relay: Relay) -> Iterator[Handle]:
        """The same, for a call that a coefficient's exception ends."""
        failures: list[Exception] = []
        try:
            with np.errstate(all="ignore"):
                yield self._open(relay, failures)
        finally:
            if failures:
                relay.keep(failures[0])

    def discretize(self, n: int) -> Problem:
        """The collocation matrices, on `n` points for each equation without its own number."""
        with Relay() as relay, self._opened(relay) as handle:
            return Problem._made_by(c.meptt_ode_discretize, handle, whole(n, "n"))

    def _state(self) -> dict[str, Any]:
        return {"equations": self._equations, "recipe": self._recipe}

    @classmethod
    def _from_state(cls, state: dict[str, Any]) -> ODE:
        ode = cls.__new__(cls)
        ode._begin(state["equations"], state["recipe"])
        return ode

    def __repr__(self) -> str:
        return f"<ODE with m = {self.parameters} on {', '.join(map(str, self.domains))}>"
