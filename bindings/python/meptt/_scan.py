"""One question at many values of a physical parameter, with the answers joined into branches."""

from __future__ import annotations

import warnings
from collections import defaultdict
from dataclasses import dataclass
from typing import Any, Callable, Literal

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import c
from ._callbacks import Relay
from ._errors import Error, IncompleteWarning, Status, require
from ._handle import Handle, read_array
from ._input import kind_of, position, reals
from ._modes import set_points
from ._ode import ODE
from ._options import given, solver_call, warn_of_unused_count
from ._pickling import Versioned
from ._plots import plot_branches
from ._problem import Problem
from ._result import Result, counted, new_result, shortfall

Part = Literal["real", "imag", "abs"]


@dataclass(frozen=True, eq=False, repr=False)
class Branch(Versioned):
    """One mode, followed along a scan. ``len`` gives the number of its points.

    Attributes
    ----------
    at : array
        The scanned values at which it exists.
    values : (len, m) array
        Its tuple at each of them.
    points, pairs : arrays of int
        Tuple k is pair ``pairs[k]`` of the scan's ``results[points[k]]``.
    """

    at: NDArray[np.float64]
    values: NDArray[Any]
    points: NDArray[np.int64]
    pairs: NDArray[np.int64]

    def __len__(self) -> int:
        return len(self.points)

    def plot(self, parameter: int = -1, part: Part = "real", ax: Any = None, **style: Any) -> Any:
        """As `Scan.plot`, for this branch alone."""
        return _plot([self], parameter, part, ax, style)

    def __repr__(self) -> str:
        return f"<Branch of {counted(len(self), 'point')} from {self.at[0]:g} to {self.at[-1]:g}>"


def _plot(branches: list[Branch], parameter: int, part: Part, ax: Any, style: Any) -> Any:
    require(branches, "the scan has no branches to plot")
    j = position(parameter, branches[0].values.shape[1], "the parameter")
    return plot_branches([(b.at, b.values[:, j]) for b in branches], j, part, ax, style)


@dataclass(frozen=True, eq=False, repr=False)
class Scan(Versioned):
    """What `scan` found.

    Attributes
    ----------
    at : array
        The scanned values.
    branches : list of Branch
        In the order in which they begin. Every pair of every point lies on just one.
    results : list
        For each point, its `Result`, or the exception with which it failed.
    status : "ok", "fewer_found" or "stopped"
        "fewer_found" if a point failed or has that status.
    parameter : int
        The selected parameter.
    """

    at: NDArray[np.float64]
    branches: list[Branch]
    results: list[Result | Exception]
    status: Status
    parameter: int

    def plot(
        self, parameter: int | None = None, part: Part = "real", ax: Any = None, **style: Any
    ) -> Any:
        """Draws one parameter, by default the selected one, along each branch. Returns the axes.

        `part` is "real", "imag" or "abs". `style` goes to Matplotlib's ``plot``.
        """
        chosen = self.parameter if parameter is None else parameter
        return _plot(self.branches, chosen, part, ax, style)

    def __repr__(self) -> str:
        failed = sum(isinstance(result, Exception) for result in self.results)
        return (
            f"<Scan with {counted(len(self.branches), 'branch', 'es')} over "
            f"{counted(len(self.at), 'point')} ({self.status}{f', {failed} failed' * (failed > 0)})>"
        )


class _Source:
    """Lends the library the user's problem for each point, and notes why a point fails."""

    def __init__(self, function: Callable[[float], Any], first: float, points: Any) -> None:
        self._function, self._points = function, points
        self._first = self._model(first)
        self.is_ode = isinstance(self._first, ODE)
        require(self.is_ode or points is None, "points is an option for differential equations")
        self.failures: dict[int, list[Exception]] = defaultdict(list)

    def _model(self, value: float) -> Problem | ODE:
        model = self._function(value)
        if isinstance(model, tuple) and len(model) in (2, 3):
            return Problem(*model)
        if not isinstance(model, (Problem, ODE)):
            raise TypeError(
                "the function must return (A, B), (A, B, terms), a Problem or an ODE, not "
                + kind_of(model)
            )
        return model

    def _handle(self, point: int, value: float, relay: Relay) -> Handle:
        model = self._first if point == 0 else self._model(value)
        if isinstance(model, ODE) != self.is_ode or model.parameters != self._first.parameters:
            raise TypeError(f"the function returned {model}, unlike the first {self._first}")
        if isinstance(model, Problem):
            return model._handle
        handle = model._open(relay, self.failures[point])
        set_points(handle, self._points)
        return handle

    def callback(self, relay: Relay) -> Any:
        def lend(point: int, value: float, output: Any, _: object) -> int:
            try:
                self._lent = self._handle(point, value, relay)
            except Exception as exception:
                self.failures[point].append(exception)
                return c.MEPTT_ERROR_ARGUMENT
            output[0] = self._lent.address
            return c.MEPTT_OK

        prototype = c.meptt_ode_callback if self.is_ode else c.meptt_problem_callback
        return prototype(relay.guard(lend, c.MEPTT_STOPPED))

    def cause(self, point: int, reported: Error) -> Exception:
        return self.failures[point][0] if self.failures[point] else reported


def _result(found: Handle, point: int, source: _Source) -> Result | Exception:
    try:
        return new_result(c.meptt_scan_result, found, point)
    except Error as error:
        return source.cause(point, error.with_traceback(None))


def _branch(found: Handle, index: int, at: NDArray[np.float64], results: list[Any]) -> Branch:
    pairs = read_array(np.int64, len(at), c.meptt_scan_branch_pairs, found, index)
    points = np.flatnonzero(pairs >= 0)
    values = np.array([results[point].values[pairs[point]] for point in points])
    return Branch(at[points], values if values.imag.any() else values.real, points, pairs[points])


def _shortfall(found: Scan, asked: dict[str, Any]) -> str | None:
    if found.status == "stopped":
        return "the scan was stopped before it had finished all points"
    messages = [
        (value, repr(result) if isinstance(result, Exception) else shortfall(result, asked))
        for value, result in zip(found.at, found.results)
    ]
    lacking = [f"At {value:g}: {message}" for value, message in messages if message]
    if not lacking:
        return None
    return f"{len(lacking)} of {len(messages)} points failed or are incomplete. {lacking[0]}"


def scan(function: Callable[[float], Any], at: ArrayLike, **options: Any) -> Scan:
    """Asks one question at each of many values, and follows each mode by its vectors.

    Parameters
    ----------
    function : callable
        ``function(value)`` returns ``(A, B)``, ``(A, B, terms)``, a `Problem` or an `ODE`. It
        is called on this thread, once for each value, in no fixed order. If it raises at the first
        value, so does `scan`; later, that point alone fails.
    at : list of numbers
        The values of the physical parameter, such as frequencies.
    **options
        Those of `solve`. ``time_limit`` spans the scan, and ``progress`` counts its points.

    Warns
    -----
    IncompleteWarning
        If a point failed or was not reached, or its list is incomplete.

    Examples
    --------
    >>> found = meptt.scan(lambda t: ([np.diag([t, -t])], [[np.eye(2)]]), [-3, -1, 1, 3], count=2)
    >>> sorted(branch.values[:, 0].round(8).tolist() for branch in found.branches)
    [[-3.0, -1.0, 1.0, 3.0], [3.0, 1.0, -1.0, -3.0]]
    """
    values, asked = np.array(reals(at, "at")), given(options)
    require(len(values), "a scan needs at least one value")
    for name in ("monomials", "terms"):
        require(name not in asked, f"in a scan, the function returns (A, B, {name})")
    warn_of_unused_count(asked)
    source = _Source(function, float(values[0]), asked.pop("points", None))
    run = c.meptt_scan_odes if source.is_ode else c.meptt_scan_problems
    with solver_call(asked, len(values)) as (settings, relay):
        arguments = values, len(values), source.callback(relay), None, settings
        try:
            with np.errstate(all="ignore" if source.is_ode else None):
                handle = Handle(c.meptt_scan_destroy, run, *arguments)
        except Error as error:
            raise source.cause(0, error) from None
    results = [_result(handle, point, source) for point in range(len(values))]
    indices = range(c.meptt_scan_branch_count(handle))
    branches = [_branch(handle, index, values, results) for index in indices]
    found = Scan(values, branches, results, handle.status, int(asked.get("parameter", -1)))
    if message := _shortfall(found, asked):
        warnings.warn(message, IncompleteWarning, stacklevel=2)
    return found
