"""The modes of differential equations."""

from __future__ import annotations

import ctypes
from dataclasses import dataclass
from typing import Any, Iterable

import numpy as np
from numpy.typing import NDArray

from . import c
from ._eigenfunction import Eigenfunction
from ._errors import check, require
from ._handle import Handle
from ._input import position, wholes
from ._ode import ODE
from ._options import solver_call
from ._plots import plot_modes
from ._result import Result, read_fields

_PLOTTED_MODES = 6


@dataclass(frozen=True, eq=False, repr=False)
class Modes(Result):
    """The `Result` of an `ODE`, with its eigenfunctions.

    Attributes
    ----------
    eigenfunctions : list of lists of Eigenfunction
        ``eigenfunctions[k][i](t)`` is factor i of mode k.
    resolved : (count,) array of bool
        False for a pair that may be no mode of the equations, but only of their matrices.
    points : tuple of int
        The size of each equation's discretisation.
    continuum : float or None
        The value of the selected parameter at which a continuous spectrum was found to begin.
    """

    eigenfunctions: list[list[Eigenfunction]]
    resolved: NDArray[np.bool_]
    points: tuple[int, ...]
    continuum: float | None

    def plot(  # type: ignore[override]
        self, modes: int | Iterable[int] | None = None, ax: Any = None, **style: Any
    ) -> Any:
        """Draws the factors of some modes, by default the first six, and returns the m axes.

        `ax` holds one of Matplotlib's axes for each equation, and `style` goes to their ``plot``.
        The imaginary part of a complex mode is dashed.
        """
        wanted: Any = range(min(len(self), _PLOTTED_MODES)) if modes is None else modes
        listing = wanted if np.iterable(wanted) else [wanted]
        chosen = [position(k, len(self), "the mode") for k in listing]
        return plot_modes({k: self.eigenfunctions[k] for k in chosen}, len(self.points), ax, style)

    def _remark(self, k: int) -> str:
        return super()._remark(k) + ("" if self.resolved[k] else "  not resolved")

    def __repr__(self) -> str:
        edge = self.continuum
        return super().__repr__() + ("" if edge is None else f"\ncontinuum from {edge:.10g}")


def set_points(ode: Handle, points: Any) -> None:
    """`points` is None, one number, or one for each equation."""
    if points is not None:
        m = c.meptt_ode_parameters(ode)
        sizes = wholes(points if np.iterable(points) else [points] * m, "points")
        require(len(sizes) == m, f"points must be one number, or {m} of them")
        for i, n in enumerate(sizes.tolist()):
            check(c.meptt_ode_set_points(ode, i, n))


def solve_ode(ode: ODE, keywords: dict[str, Any]) -> Modes:
    keywords = dict(keywords)
    points = keywords.pop("points", None)
    with solver_call(keywords) as (settings, relay), ode._opened(relay) as equations:
        set_points(equations, points)
        modes = Handle(c.meptt_modes_destroy, c.meptt_ode_solve, equations, settings)
    fields = read_fields(Handle(c.meptt_result_destroy, c.meptt_modes_result, modes), modes.status)
    flags, edge = fields["is_real"].tolist(), ctypes.c_double()
    has_continuum = check(c.meptt_modes_continuum(modes, ctypes.byref(edge)))
    functions = [
        [Eigenfunction((modes, k, i), domain, is_real) for i, domain in enumerate(ode.domains)]
        for k, is_real in enumerate(flags)
    ]
    for i, domain in enumerate(ode.domains):
        for unknown in range(1, c.meptt_modes_unknowns(modes, i)):
            own = Handle(c.meptt_modes_destroy, c.meptt_modes_select_unknown, modes, i, unknown)
            for k, is_real in enumerate(flags):
                functions[k][i]._further.append(Eigenfunction((own, k, i), domain, is_real))
    return Modes(
        **fields,
        eigenfunctions=functions,
        resolved=np.array([c.meptt_modes_is_resolved(modes, k) for k in range(len(flags))]) == 1,
        points=tuple(c.meptt_modes_points(modes, i) for i in range(ode.parameters)),
        continuum=edge.value if has_continuum else None,
    )
