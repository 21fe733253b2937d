"""The branches of a scan on Matplotlib's axes: as they are, or as a dispersion diagram."""

from __future__ import annotations

from typing import Any, Callable, Literal, NamedTuple, Sequence, get_args

import numpy as np
from numpy.typing import NDArray

from ._errors import require
from ._extras import optional
from ._input import position
from ._plots import new_axes, symbol

Part = Literal["real", "imag", "abs", "plane"]
Quantity = Literal["phase_velocity", "group_velocity", "attenuation", "wavenumber", "frequency"]
Eigenvalue = Literal["k", "ik", "omega", "omega^2", "s"]

_MARKS = {
    "extremum": ("o", "extremum"),
    "merge": ("D", "merge"),
    "zero_real": ("s", "Re changes sign"),
    "zero_imag": ("^", "Im changes sign"),
}
_NEGLIGIBLE = 1e-9  # of a typical branch: a part that is rounding errors
_FASTEST_SHOWN = 3  # times the median phase velocity, which is infinite at every cut-off
_SHOWN_DECADES = 4  # of the attenuation


class _Curve(NamedTuple):
    """One parameter along a branch."""

    at: NDArray[Any]
    value: NDArray[Any]
    slope: NDArray[Any]


class _Waves:
    """The waves exp(i(kx - wt)) of a curve. Those with Re k < 0 or Re w < 0 are mirror images."""

    def __init__(self, curve: _Curve, eigenvalue: Eigenvalue, size: float) -> None:
        self.is_spatial = eigenvalue in ("k", "ik")
        factor = {"ik": -1j, "s": 1j}.get(eigenvalue, 1 + 0j)
        own, slope = factor * curve.value, factor * curve.slope
        if eigenvalue == "omega^2":
            own = np.sqrt(own)
            slope = slope / (2 * own)
        least = _NEGLIGIBLE * (np.sqrt(size) if eigenvalue == "omega^2" else size)
        own = np.where(own.real < -least, np.nan, own)
        self.k, self.omega = (own.real, curve.at) if self.is_spatial else (curve.at, own.real)
        self.attenuation = np.where(abs(own.imag) > least, abs(own.imag), 0 * own.real)
        # A wave that decays by more than e within a period has no velocity to speak of.
        travels = own.real + least >= 2 * np.pi * self.attenuation
        self.phase_velocity = np.where(travels & (own.real > least), self.omega / self.k, np.nan)
        velocity = (
            np.where(np.isinf(curve.slope), 0, 1 / slope.real) if self.is_spatial else slope.real
        )
        self.group_velocity = np.where(travels, velocity, np.nan)

    def drawn(self, show: Quantity) -> tuple[NDArray[Any], NDArray[Any]]:
        if show == "frequency":
            return self.k, self.omega
        return self.omega, self.k if show == "wavenumber" else getattr(self, show)


def _wave_labels(show: Quantity, is_spatial: bool) -> tuple[str, str]:
    k, omega = "wavenumber $k$", r"angular frequency $\omega$"
    names = {
        "phase_velocity": r"phase velocity $\omega/k$",
        "group_velocity": r"group velocity $d\omega/dk$",
        "attenuation": "attenuation |Im $k$|" if is_spatial else r"attenuation |Im $\omega$|",
        "wavenumber": k,
    }
    return (k, omega) if show == "frequency" else (omega, names[show])


def _part(curve: _Curve, part: Part) -> tuple[NDArray[Any], NDArray[Any]]:
    z = curve.value
    if part == "plane":
        return z.real, z.imag
    return curve.at, {"real": np.real, "imag": np.imag, "abs": np.abs}[part](z)


def _part_labels(part: Part, name: str) -> tuple[str, str]:
    if part == "plane":
        return f"Re {name}", f"Im {name}"
    return "scanned value", {"real": f"Re {name}", "imag": f"Im {name}", "abs": f"|{name}|"}[part]


def _event_slope(event: Any, branches: Sequence[Any], j: int) -> complex:
    """Infinite in a fold. Elsewhere that of the first branch, from the two nearest points."""
    branch = branches[event.branches[0]]
    if event.kind == "merge":
        return np.inf
    order = np.argsort(branch.at)
    return complex(np.interp(event.at, branch.at[order], branch.slopes[order, j]))


def _curve(branch: Any, index: int, events: Sequence[Any], j: int) -> _Curve:
    """With its merges, which lie between the points where it is steepest."""
    slopes = np.full(len(branch), np.nan) if branch.slopes is None else branch.slopes[:, j]
    curve = _Curve(branch.at, branch.values[:, j] + 0j, slopes + 0j)
    steps = np.diff(branch.at)
    merges = [e for e in events if e.kind == "merge" and index in e.branches]
    if not merges or not ((steps > 0).all() or (steps < 0).all()):
        return curve
    more = [e.at for e in merges], [e.value[j] for e in merges], [np.inf] * len(merges)
    joined = [np.r_[own, extra] for own, extra in zip(curve, more)]
    return _Curve(*(array[np.argsort(joined[0], kind="stable")] for array in joined))


def _draw_coloured(
    panel: Any,
    lines: list[tuple[NDArray[Any], NDArray[Any]]],
    heights: list[NDArray[Any]],
    label: str,
    style: Any,
) -> None:
    matplotlib = optional("matplotlib", "plot()")
    points = [np.column_stack(line) for line in lines]
    segments = np.concatenate([np.stack([p[:-1], p[1:]], axis=1) for p in points])
    colours = np.concatenate([(h[:-1] + h[1:]) / 2 for h in heights])
    shown = np.isfinite(segments).all(axis=(1, 2))
    segments, colours = segments[shown], colours[shown]
    most = colours.max(initial=0) or 1
    least = max(colours.min(initial=most), most / 10**_SHOWN_DECADES)
    norm = matplotlib.colors.LogNorm(min(least, most / 10), most)
    order = np.argsort(-colours)  # The waves that travel farthest lie on top.
    collection = matplotlib.collections.LineCollection(
        segments[order],
        array=np.maximum(colours[order], least),
        norm=norm,
        capstyle="round",
        **style,
    )
    panel.add_collection(collection)
    panel.autoscale_view()
    panel.figure.colorbar(collection, ax=panel, label=label)


def _mark(
    panel: Any, events: Sequence[Any], place: Callable[[Any], tuple[NDArray[Any], NDArray[Any]]]
) -> None:
    is_any_shown = False
    for kind, (marker, label) in _MARKS.items():
        spots = np.array([np.ravel(place(e)) for e in events if e.kind == kind]).reshape(-1, 2)
        if len(spots := spots[np.isfinite(spots).all(axis=1)]):
            look = {"color": "black", "markerfacecolor": "white", "markersize": 5, "zorder": 3}
            panel.plot(*spots.T, marker, label=label, **look)
            is_any_shown = True
    if is_any_shown:
        panel.legend()


def plot_branches(
    branches: Sequence[Any],
    events: Sequence[Any],
    parameter: int,
    part: Part,
    ax: Any,
    show: Quantity | None = None,
    eigenvalue: Eigenvalue = "k",
    **style: Any,
) -> Any:
    require(branches, "the scan has no branches to plot")
    m = branches[0].values.shape[1]
    j = position(parameter, m, "the parameter")
    for name, given, kind in (("part", part, Part), ("eigenvalue", eigenvalue, Eigenvalue)):
        require(
            given in get_args(kind), f"{name} is {given!r}, but must be one of {get_args(kind)}"
        )
    require(
        show in (None, *get_args(Quantity)),
        f"show is {show!r}, but must be one of {get_args(Quantity)}",
    )
    require(
        show != "group_velocity" or branches[0].slopes is not None,
        "the group velocity needs the slopes; scan with slopes=True",
    )

    size = float(np.median([abs(branch.values[:, j]).max() for branch in branches]))

    def drawn(curve: _Curve) -> tuple[NDArray[Any], NDArray[Any]]:
        return _part(curve, part) if show is None else _Waves(curve, eigenvalue, size).drawn(show)

    def place(event: Any) -> tuple[NDArray[Any], NDArray[Any]]:
        slope = 0 if event.kind == "extremum" else _event_slope(event, branches, j)
        return drawn(_Curve(np.array([event.at]), event.value[[j]] + 0j, np.array([slope + 0j])))

    (panel,) = new_axes(ax, 1)
    is_spatial = eigenvalue in ("k", "ik")
    curves = [_curve(branch, index, events, j) for index, branch in enumerate(branches)]
    with np.errstate(all="ignore"):
        lines = [drawn(curve) for curve in curves]
        if isinstance(style.get("color"), str) and style["color"] == "attenuation":
            del style["color"]
            heights = [_Waves(curve, eigenvalue, size).attenuation for curve in curves]
            _draw_coloured(panel, lines, heights, _wave_labels("attenuation", is_spatial)[1], style)
        else:
            for x, y in lines:
                # A line through one point would not show.
                panel.plot(x, y, **(({"marker": "."} if len(x) == 1 else {}) | style))
        _mark(panel, events, place)
    speeds = np.concatenate([y[np.isfinite(y)] for _, y in lines])
    if show == "phase_velocity" and len(speeds):
        panel.set_ylim(0, min(panel.get_ylim()[1], _FASTEST_SHOWN * np.median(speeds)))
    labels = _part_labels(part, symbol(j, m)) if show is None else _wave_labels(show, is_spatial)
    panel.set(xlabel=labels[0], ylabel=labels[1])
    return panel
