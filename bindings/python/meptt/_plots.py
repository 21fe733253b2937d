"""Modes and eigenvalues on Matplotlib's axes."""

from __future__ import annotations

from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._eigenfunction import Eigenfunction
from ._errors import require
from ._extras import optional

_LEAST_SAMPLES = 400
_SAMPLES_PER_PIECE = 32
_NARROWEST = 1e-9  # of the wider axis
_VISIBLE = 1e-3  # of a factor's largest magnitude, which is 1


def new_axes(given: Any, count: int) -> list[Any]:
    if given is not None:
        axes = list(given) if np.iterable(given) else [given]
        require(len(axes) == count, f"ax must hold {count} axes, not {len(axes)}")
        return axes
    pyplot = optional("matplotlib.pyplot", "plot()")
    width, height = pyplot.rcParams["figure.figsize"]
    size = (width * (1 + count) / 2, height)
    return list(pyplot.subplots(1, count, squeeze=False, figsize=size, layout="tight")[1][0])


def _samples(y: Eigenfunction) -> NDArray[np.float64]:
    """Dense where y varies fast. Towards an infinite end, they stop where it has decayed."""
    edges = y.series()[0]
    pieces = len(edges) - 1
    places = np.linspace(0, pieces, max(_LEAST_SAMPLES, _SAMPLES_PER_PIECE * pieces))
    t: NDArray[np.float64] = np.interp(places, np.arange(len(edges)), edges)
    visible = np.flatnonzero(abs(y(t)) > _VISIBLE)
    first = visible[0] if np.isinf(y.domain[0]) else 0
    return t[first : visible[-1] + 1 if np.isinf(y.domain[1]) else len(t)]


def plot_modes(
    modes: dict[int, list[Eigenfunction]], m: int, ax: Any, style: dict[str, Any]
) -> list[Any]:
    axes = new_axes(ax, m)
    for i, panel in enumerate(axes):
        for k, factors in modes.items():
            t = _samples(factors[i])
            y = factors[i](t)
            (line,) = panel.plot(t, y.real, **({"label": f"mode {k}"} | style))
            if not factors[i].is_real:
                panel.plot(t, y.imag, "--", color=line.get_color())
        panel.set(xlabel="$t$", ylabel=f"$y_{{{i}}}$")
    if modes:
        axes[-1].legend()
    return axes


def symbol(j: int, m: int) -> str:
    return rf"$\lambda_{{{j}}}$" if m > 1 else r"$\lambda$"


def _draw_question(panel: Any, question: dict[str, Any], j: int) -> None:
    """An infinite end lies beyond the axes, and leaves their limits alone."""
    if "target" in question:
        target = np.asarray(question["target"], complex)
        if np.isfinite(z := target[j] if target.ndim else target[()]):
            panel.plot(z.real, z.imag, "x", color="C3", label="target")
    elif question.keys() & {"region", "interval"}:
        name = "region" if "region" in question else "interval"
        ends = np.resize(np.r_[question[name], 0, 0], (2, 2)).astype(float)
        middle = np.array([panel.get_xlim(), panel.get_ylim()]).mean(axis=1, keepdims=True)
        panel.update_datalim(
            np.where(np.isfinite(ends), ends, np.clip(middle, ends[:, :1], ends[:, 1:])).T
        )
        panel.autoscale_view()
        limits = np.array([panel.get_xlim(), panel.get_ylim()])
        far = np.ptp(limits, axis=1, keepdims=True) * [-1, 1] + limits
        x, y = np.clip(ends, far[:, :1], far[:, 1:])
        corners = x[[0, 1, 1, 0]], y[[0, 0, 1, 1]]
        panel.fill(*corners, facecolor="0.93", edgecolor="C3", zorder=0, label=name)
        panel.set(xlim=limits[0], ylim=limits[1])


def plot_plane(
    values: NDArray[Any],
    multiplicities: NDArray[np.int64],
    j: int,
    m: int,
    question: dict[str, Any],
    ax: Any,
    style: dict[str, Any],
) -> Any:
    (panel,) = new_axes(ax, 1)
    dots = {"marker": "o", "markersize": 4, "linestyle": "", "label": "eigenvalues"}
    (line,) = panel.plot(values.real, values.imag, **(dots | style))
    if len(multiple := values[multiplicities > 1]):
        rings = {"color": line.get_color(), "fillstyle": "none", "markersize": 10}
        panel.plot(multiple.real, multiple.imag, "o", label="multiple", **rings)
    _draw_question(panel, question, j)
    # Rounding errors across a line of values are nothing to show.
    limits = np.array([panel.get_xlim(), panel.get_ylim()])
    widths = np.ptp(limits, axis=1)
    if widths.min() < _NARROWEST * widths.max():
        narrow = limits[widths.argmin()].mean() + widths.max() * np.array([-0.25, 0.25])
        (panel.set_ylim if widths.argmin() else panel.set_xlim)(narrow)
    panel.set(xlabel=f"Re {symbol(j, m)}", ylabel=f"Im {symbol(j, m)}")
    panel.grid(alpha=0.3)
    panel.legend()
    return panel
