"""The pairs that a solve found, copied into NumPy arrays."""

from __future__ import annotations

import ctypes
from dataclasses import dataclass, field
from functools import cache
from typing import TYPE_CHECKING, Any, Callable, Literal

import numpy as np
from numpy.typing import NDArray

from . import c
from ._errors import Status, check, require
from ._handle import Function, Handle, read_array, read_numbers, read_real, read_sizes
from ._input import position
from ._pickling import Versioned
from ._plots import plot_plane
from ._rates import rates_problem

Completeness = Literal["searched", "counted", "exhaustive"]
COMPLETENESS: dict[int, Completeness] = {
    c.MEPTT_SEARCHED: "searched",
    c.MEPTT_COUNTED: "counted",
    c.MEPTT_EXHAUSTIVE: "exhaustive",
}
_SHOWN_PAIRS = 20
_CLEAR_MARGIN = 10  # the errors within which the library takes a value for real


def counted(count: int, noun: str, plural: str = "s") -> str:
    return f"{count} {noun}{'' if count == 1 else plural}"


def plain(numbers: NDArray[Any]) -> NDArray[Any]:
    """Real, unless an entry that is a number has an imaginary part."""
    return numbers if numbers.imag[~np.isnan(numbers)].any() else np.array(numbers.real)


@dataclass(frozen=True)
class Origin:
    """What a result remembers of its problem and its question."""

    terms: list[Any] = field(default_factory=list)
    question: dict[str, Any] = field(default_factory=dict)

    @classmethod
    def of(cls, problem: Any, asked: dict[str, Any]) -> Origin:
        names = asked.keys() & {"parameter", "target", "interval", "region"}
        return cls(getattr(problem, "_terms", []), {name: asked[name] for name in names})


@dataclass(frozen=True, eq=False, repr=False)
class Result(Versioned):
    """The pairs that a solve found, in the order of its question. ``len`` gives their number.

    Values and vectors are float64 if all pairs are real, and complex128 otherwise.

    Attributes
    ----------
    values : (count, m) array
        ``values[k]`` is tuple k.
    vectors, left_vectors : lists of (n_i, count) arrays
        ``vectors[i][:, k]`` is the unit vector of pair k for equation i.
    is_real, multiplicities, backward_errors : (count,) arrays
        The multiplicity is the algebraic one of the tuple.
    has_real_value : (count,) array
        Whether every parameter is real within its error. With `is_real`, the vectors are real too.
    error_estimates : (count, m) array
        The estimated absolute error of each value.
    certified : (count,) array
        Whether the option ``certify`` has proved that exactly one eigenvalue lies within the errors.
    multi_indices : (count, m) array or None
        From the index method. For differential equations, the zeros of each factor.
    status : "ok", "fewer_found" or "stopped"
    completeness : "searched", "counted" or "exhaustive"
        With "searched", nothing shows that no wanted pair is missing.
    singular : bool
        Whether the problem also has curves of solutions.
    method, reason : str
        The method that ran; and why, with the evidence for the completeness.
    warning : str
        Empty, unless "auto" has ended with a search and no claim, or the list may mislead.
    statistics : dict
        Counters and times by name.
    exact_ranks, rounded_ranks : tuple
        The ranks of the sweeps' operator, or zeros.
    """

    values: NDArray[Any]
    vectors: list[NDArray[Any]]
    left_vectors: list[NDArray[Any]]
    is_real: NDArray[np.bool_]
    multiplicities: NDArray[np.int64]
    backward_errors: NDArray[np.float64]
    error_estimates: NDArray[np.float64]
    multi_indices: NDArray[np.int64] | None
    status: Status
    completeness: Completeness
    singular: bool
    method: str
    reason: str
    statistics: dict[str, float]
    exact_ranks: tuple[int, ...]
    rounded_ranks: tuple[int, ...]
    certified: NDArray[np.bool_] = field(default_factory=lambda: np.zeros(0, bool), kw_only=True)
    # Factories, since a default would be an attribute of the class, and hide `__getattr__`.
    warning: str = field(default_factory=str, kw_only=True)
    has_real_value: NDArray[np.bool_] = field(
        default_factory=lambda: np.zeros(0, bool), kw_only=True
    )
    _handle: Handle | None = field(default_factory=lambda: None, kw_only=True)
    _origin: Origin = field(default_factory=Origin, kw_only=True)

    @classmethod
    def _from_state(cls, state: dict[str, Any]) -> Versioned:
        """Format 1 has no proofs, and format 2 does not say which values are real."""
        values = state["values"]
        is_real = (abs(values.imag) <= _CLEAR_MARGIN * state["error_estimates"]).all(axis=1)
        return cls(**{"certified": np.zeros(len(values), bool), "has_real_value": is_real, **state})

    if not TYPE_CHECKING:

        def __getattr__(self, name: str) -> Any:
            """The results of a scan leave the library when they are first read."""
            if (read := vars(self).get("_read")) and name in self.__dataclass_fields__:
                vars(self).update(vars(read()), _read=None)
            return object.__getattribute__(self, name)

    def derivative(self, dA: Any = 0, dB: Any = 0, *, terms: Any = None) -> NDArray[Any]:
        """d(tuple)/dt for each pair, shaped like `values`, when the matrices move at these rates.

        `dA` and `dB` are laid out as `A` and `B` were, and 0 stands for any part that stays. With
        other `terms` than the problem's, `dB` belongs to those. The copies of a multiple tuple get
        the slopes of its branches, and a defective tuple gets NaN.

        Examples
        --------
        >>> result = meptt.solve(np.diag([1.0, 2.0]), np.eye(2))
        >>> result.derivative([[5, 1], [1, 7]], 0)[:, 0].round(8)
        array([5., 7.])
        """
        require(self._handle is not None, "a result that was pickled cannot be differentiated")
        shapes = [(len(y), len(x)) for y, x in zip(self.left_vectors, self.vectors)]
        rates = rates_problem(dA, dB, self._origin.terms if terms is None else terms, shapes)
        getter = c.meptt_result_derivative
        slopes = read_numbers(False, self.values.size, getter, self._handle, rates._handle)
        return plain(slopes).reshape(self.values.shape)

    def plot(self, parameter: int | None = None, ax: Any = None, **style: Any) -> Any:
        """Draws one parameter, by default the selected one, in the complex plane. Returns the axes.

        It also shows the region, the interval or the target. `style` goes to Matplotlib's ``plot``.
        """
        m, question = self.values.shape[1], self._origin.question
        selected = position(question.get("parameter", -1), m, "the parameter")
        j = selected if parameter is None else position(parameter, m, "the parameter")
        shown = question if j == selected else {}
        return plot_plane(self.values[:, j], self.multiplicities, j, m, shown, ax, style)

    def __len__(self) -> int:
        return len(self.values)

    def _remark(self, k: int) -> str:
        remark = f"  multiplicity {self.multiplicities[k]}" if self.multiplicities[k] > 1 else ""
        if self.multi_indices is not None:
            remark += f"  index {tuple(self.multi_indices[k].tolist())}"
        return remark

    def __repr__(self) -> str:
        verdict = f"{self.status}, {self.completeness}{', singular' if self.singular else ''}"
        lines = [
            f"{type(self).__name__}: {counted(len(self), 'pair')} by {self.method} ({verdict})"
        ]
        shown = self.values[:_SHOWN_PAIRS].tolist()
        cells = [[f"{x if x.imag else x.real:.10g}" for x in row] for row in shown]
        widths = [max(map(len, column)) for column in zip(*cells)]
        for k, row in enumerate(cells):
            lines.append(f"{k:4}  {'  '.join(map(str.rjust, row, widths))}{self._remark(k)}")
        if len(self) > len(cells):
            lines.append(f"      and {len(self) - len(cells)} more")
        return "\n".join(lines)


@cache
def _statistic_names() -> list[bytes]:
    names = [ctypes.c_char_p() for _ in range(c.meptt_statistic_count())]
    for index, name in enumerate(names):
        check(c.meptt_statistic_describe(index, ctypes.byref(name), None))
    return [name.value or b"" for name in names]


def read_statistics(getter: Function, handle: Handle) -> dict[str, float]:
    return {name.decode(): read_real(getter, handle, name) for name in _statistic_names()}


def read_fields(handle: Handle, status: Status) -> dict[str, Any]:
    """The arguments of Result."""
    count, m = c.meptt_result_count(handle), c.meptt_result_parameters(handle)
    sizes = [c.meptt_result_size(handle, i) for i in range(c.meptt_result_equations(handle))]
    is_real = read_array(np.int64, count, c.meptt_result_real_flags, handle) == 1
    real = bool(is_real.all())

    def table(dtype: type, getter: Function) -> NDArray[Any]:
        return read_array(dtype, count * m, getter, handle).reshape(count, m)

    def rows(n: int, getter: Function, *arguments: int) -> NDArray[Any]:
        return read_numbers(real, count * n, getter, handle, *arguments).reshape(count, n)

    def vectors(side: int, extra_rows: int) -> list[NDArray[Any]]:
        getter = c.meptt_result_eigenvectors
        return [rows(n + extra_rows, getter, i, side).T for i, n in enumerate(sizes)]

    is_indexed = c.meptt_result_has_multi_indices(handle) == 1
    return {
        "values": rows(m, c.meptt_result_eigenvalues),
        "vectors": vectors(c.MEPTT_RIGHT, 0),
        "left_vectors": vectors(c.MEPTT_LEFT, m - len(sizes)),
        "is_real": is_real,
        "multiplicities": read_array(np.int64, count, c.meptt_result_multiplicities, handle),
        "backward_errors": read_array(np.float64, count, c.meptt_result_backward_errors, handle),
        "error_estimates": table(np.float64, c.meptt_result_error_estimates),
        "multi_indices": table(np.int64, c.meptt_result_multi_indices) if is_indexed else None,
        "status": status,
        "completeness": COMPLETENESS[c.meptt_result_completeness(handle)],
        "singular": c.meptt_result_is_singular(handle) == 1,
        "method": c.meptt_result_method(handle).decode(),
        "reason": c.meptt_result_reason(handle).decode(),
        "statistics": read_statistics(c.meptt_result_statistic, handle),
        "exact_ranks": read_sizes(m + 1, c.meptt_result_operator_ranks, handle, 0),
        "rounded_ranks": read_sizes(m + 1, c.meptt_result_operator_ranks, handle, 1),
        "certified": read_array(np.int64, count, c.meptt_result_certified_flags, handle) == 1,
        "warning": c.meptt_result_warning(handle).decode(),
        "has_real_value": read_array(np.int64, count, c.meptt_result_real_value_flags, handle) == 1,
        "_handle": handle,
    }


def new_result(origin: Origin, construct: Function, *arguments: Any) -> Result:
    handle = Handle(c.meptt_result_destroy, construct, *arguments)
    return Result(**read_fields(handle, handle.status), _origin=origin)


def unread_result(read: Callable[[], Result]) -> Result:
    """It calls `read` when one of its attributes is first needed."""
    result = object.__new__(Result)
    vars(result)["_read"] = read
    return result


def shortfall(result: Result, asked: dict[str, Any]) -> str | None:
    """Why the list is not all that was asked for, or not known to be."""
    pairs, is_proved = counted(len(result), "pair"), result.completeness != "searched"
    if result.status == "stopped":
        return f"the solve was stopped after finding {pairs}"
    if result.warning and (result.status == "ok" or is_proved):
        return result.warning
    if asked.keys() & {"interval", "region", "all"}:
        if is_proved and result.status == "ok":
            return None
        return f"the list of {pairs} is not known to be complete: {result.reason}"
    # A complete list that is shorter than the default count lacks nothing that the user wanted.
    if result.status == "ok" or (is_proved and not asked.keys() & {"count", "multi_index"}):
        return None
    return f"found {pairs}, fewer than asked for: {result.reason}"
