"""One question at many values of a physical parameter, with the answers joined into branches."""

from __future__ import annotations

import ctypes
import warnings
from collections import defaultdict
from dataclasses import dataclass, field
from functools import partial
from typing import Any, Callable, Literal

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import c
from ._callbacks import Relay
from ._diagrams import Eigenvalue, Part, Quantity, plot_branches
from ._errors import Error, IncompleteWarning, Status, check, require
from ._handle import Handle, read_array, read_numbers
from ._input import kind_of, reals
from ._modes import set_points
from ._ode import ODE
from ._options import given, solver_call, warn_of_unused_count
from ._pickling import Versioned
from ._problem import Problem
from ._result import Origin, Result, counted, new_result, plain, shortfall, unread_result

Kind = Literal["extremum", "merge", "zero_real", "zero_imag"]
_KINDS: dict[int, Kind] = {
    c.MEPTT_EVENT_EXTREMUM: "extremum",
    c.MEPTT_EVENT_MERGE: "merge",
    c.MEPTT_EVENT_ZERO_REAL: "zero_real",
    c.MEPTT_EVENT_ZERO_IMAG: "zero_imag",
}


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
    slopes : (len, m) array or None
        d(tuple)/d(scanned value), with the option ``slopes`` or ``events``. NaN where the tuple is
        defective.
    """

    at: NDArray[np.float64]
    values: NDArray[Any]
    points: NDArray[np.int64]
    pairs: NDArray[np.int64]
    slopes: NDArray[Any] | None = None

    def __len__(self) -> int:
        return len(self.points)

    def plot(self, parameter: int = -1, part: Part = "real", ax: Any = None, **style: Any) -> Any:
        """As `Scan.plot`, for this branch alone."""
        return plot_branches([self], [], parameter, part, ax, **style)

    def __repr__(self) -> str:
        return f"<Branch of {counted(len(self), 'point')} from {self.at[0]:g} to {self.at[-1]:g}>"


@dataclass(frozen=True, eq=False, repr=False)
class Event(Versioned):
    """A place at which the selected parameter does something.

    Attributes
    ----------
    kind : str
        "extremum": it is real, and its slope changes sign. "merge": two branches meet in a
        defective value. "zero_real" and "zero_imag": that part changes sign.
    at : float
        The scanned value.
    value : (m,) array
        The tuple there.
    branches : tuple of int
        Positions in the scan's ``branches``.
    """

    kind: Kind
    at: float
    value: NDArray[Any]
    branches: tuple[int, ...]

    def __repr__(self) -> str:
        value = ", ".join(f"{x if x.imag else x.real:.10g}" for x in self.value.tolist())
        return f"<{self.kind} at {self.at:.10g}: ({value}) on branches {list(self.branches)}>"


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
    events : list of Event
        In the order of the scan. Empty without the option ``events``.
    """

    at: NDArray[np.float64]
    branches: list[Branch]
    results: list[Result | Exception]
    status: Status
    parameter: int
    events: list[Event] = field(default_factory=list)

    def plot(
        self,
        parameter: int | None = None,
        part: Part = "real",
        ax: Any = None,
        *,
        show: Quantity | None = None,
        eigenvalue: Eigenvalue = "k",
        events: bool = True,
        **style: Any,
    ) -> Any:
        """Draws one parameter, by default the selected one, along each branch. Returns the axes.

        Parameters
        ----------
        part : "real", "imag" or "abs"
            What is drawn against the scanned value. "plane" draws the root loci instead.
        show : "phase_velocity", "group_velocity", "attenuation", "wavenumber" or "frequency"
            Draws a dispersion diagram of the waves exp(i(kx - wt)) with Re k >= 0. The frequency
            is drawn against the wavenumber, and the others against the frequency. The group
            velocity needs the option ``slopes``.
        eigenvalue : "k", "ik", "omega", "omega^2" or "s"
            What the parameter is in that diagram, where s = -i omega. With the first two the scan
            is over omega, and with the others over k.
        events : bool
            Whether to mark them.
        **style
            Goes to Matplotlib's ``plot``. ``color="attenuation"`` colours the lines by it.
        """
        chosen = self.parameter if parameter is None else parameter
        marked = self.events if events else []
        return plot_branches(self.branches, marked, chosen, part, ax, show, eigenvalue, **style)

    def __repr__(self) -> str:
        failed = sum(isinstance(result, Exception) for result in self.results)
        return (
            f"<Scan with {counted(len(self.branches), 'branch', 'es')} over "
            f"{counted(len(self.at), 'point')} ({self.status}{f', {failed} failed' * (failed > 0)})>"
        )


class _Source:
    """Lends the library the user's problem for each point, and notes why a point fails."""

    def __init__(
        self, function: Callable[[float], Any], first: float, asked: dict[str, Any]
    ) -> None:
        points = asked.pop("points", None)
        self._function, self._points, self._asked = function, points, asked
        self._first = self._model(first)
        self.is_ode, self.parameters = isinstance(self._first, ODE), self._first.parameters
        require(self.is_ode or points is None, "points is an option for differential equations")
        self.failures: dict[int, list[Exception]] = defaultdict(list)  # -1 is between the points
        self.origins: dict[int, Origin] = {}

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
        if isinstance(model, ODE) != self.is_ode or model.parameters != self.parameters:
            raise TypeError(f"the function returned {model}, unlike the first {self._first}")
        self.origins[point] = Origin.of(model, self._asked)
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


def _results(found: Handle, statuses: NDArray[np.int64], source: _Source) -> list[Any]:
    def read(point: int) -> Any:
        return partial(
            new_result, source.origins.get(point, Origin()), c.meptt_scan_result, found, point
        )

    # The points that were not reached are all alike, and may be very many.
    stopped = np.flatnonzero(statuses == c.MEPTT_STOPPED)
    results: list[Any] = [unread_result(read(int(stopped[0]))) if len(stopped) else None] * len(
        statuses
    )
    for point in np.flatnonzero(statuses != c.MEPTT_STOPPED).tolist():
        try:
            results[point] = unread_result(read(point)) if statuses[point] >= 0 else read(point)()
        except Error as error:
            results[point] = source.cause(point, error.with_traceback(None))
    return results


def _branch(found: Handle, index: int, at: NDArray[np.float64], m: int) -> Branch:
    pairs = read_array(np.int64, len(at), c.meptt_scan_branch_pairs, found, index)
    points = np.flatnonzero(pairs >= 0)

    def along(getter: Any) -> NDArray[Any]:
        columns = [read_numbers(False, len(at), getter, found, index, j)[points] for j in range(m)]
        return plain(np.stack(columns, axis=1))

    slopes = along(c.meptt_scan_branch_slopes) if c.meptt_scan_has_slopes(found) else None
    return Branch(at[points], along(c.meptt_scan_branch_values), points, pairs[points], slopes)


def _event(found: Handle, index: int, m: int) -> Event:
    kind, at, count = ctypes.c_int32(), ctypes.c_double(), ctypes.c_int64()
    check(
        c.meptt_scan_event(found, index, ctypes.byref(kind), ctypes.byref(at), ctypes.byref(count))
    )
    value = plain(read_numbers(False, m, c.meptt_scan_event_value, found, index))
    branches = read_array(np.int64, count.value, c.meptt_scan_event_branches, found, index)
    return Event(_KINDS[kind.value], at.value, value, tuple(branches.tolist()))


def _shortfall(found: Scan, doubtful: NDArray[np.int64], asked: dict[str, Any]) -> str | None:
    results = [(found.at[point], found.results[point]) for point in doubtful]
    messages = [
        (value, repr(result) if isinstance(result, Exception) else shortfall(result, asked))
        for value, result in results
    ]
    lacking = [f"At {value:g}: {message}" for value, message in messages if message]
    if not lacking:
        return None
    return f"{len(lacking)} of {len(found.at)} points failed or are incomplete. {lacking[0]}"


def _warning(
    found: Scan, handle: Handle, statuses: NDArray[np.int64], source: _Source, asked: dict[str, Any]
) -> str:
    if (statuses == c.MEPTT_STOPPED).any():
        return "the scan was stopped before it had finished all points"
    claims = read_array(np.int64, len(statuses), c.meptt_scan_completeness, handle)
    is_short = (statuses != c.MEPTT_OK) & (
        (statuses < 0) | bool(asked.keys() & {"count", "multi_index"})
    )
    short = _shortfall(found, np.flatnonzero(is_short | (claims == c.MEPTT_SEARCHED)), asked) or ""
    own: str = c.meptt_scan_warning(handle).decode()
    if own and source.failures[-1]:
        own += f". The function raised {source.failures[-1][0]!r}"
    return short if own in short else f"{short}. Also, {own}" if short else own


def scan(function: Callable[[float], Any], at: ArrayLike, **options: Any) -> Scan:
    """Asks one question at each of many values, and follows each mode by its vectors.

    Parameters
    ----------
    function : callable
        ``function(value)`` returns ``(A, B)``, ``(A, B, terms)``, a `Problem` or an `ODE`. It
        is called on this thread, once for each value, in no fixed order. If it raises at the first
        value, so does `scan`; later, that point alone fails. With ``slopes`` or ``events``, it is
        also called between the values.
    at : list of numbers
        The values of the physical parameter, such as frequencies.
    **options
        Those of `solve`. ``time_limit`` spans the scan, and ``progress`` counts its points.
        ``slopes=True`` gives each branch its ``slopes``. ``events=True`` does that too, and locates
        the scan's ``events``.

    Warns
    -----
    IncompleteWarning
        If a point failed or was not reached, or its list is incomplete; or if a slope or an event
        was lost.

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
    source = _Source(function, float(values[0]), asked)
    run = c.meptt_scan_odes if source.is_ode else c.meptt_scan_problems
    with solver_call(asked, len(values)) as (settings, relay):
        arguments = values, len(values), source.callback(relay), None, settings
        try:
            with np.errstate(all="ignore" if source.is_ode else None):
                handle = Handle(c.meptt_scan_destroy, run, *arguments)
        except Error as error:
            raise source.cause(0, error) from None
    m = source.parameters
    statuses = read_array(np.int64, len(values), c.meptt_scan_statuses, handle)
    found = Scan(
        values,
        [_branch(handle, index, values, m) for index in range(c.meptt_scan_branch_count(handle))],
        _results(handle, statuses, source),
        handle.status,
        int(asked.get("parameter", -1)),
        [_event(handle, index, m) for index in range(c.meptt_scan_event_count(handle))],
    )
    if message := _warning(found, handle, statuses, source, asked):
        warnings.warn(message, IncompleteWarning, stacklevel=2)
    return found
