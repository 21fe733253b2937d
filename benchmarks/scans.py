"""Scans of a three-layer plate: beside loops of LAPACK, with slopes, and for its ZGV points.

The last table needs Octave, and GEWTOOL to name a copy of that toolbox.
"""

from __future__ import annotations

import os
import subprocess
import tempfile
import time
import warnings
from functools import partial
from pathlib import Path
from typing import Any, Callable

from timing import row, timed  # isort: skip

import meptt
import numpy as np
import scipy.io
import scipy.linalg
from plates import LAYERS, plate

POINTS, MODES = 200, 12
FREQUENCIES, WAVENUMBERS = np.linspace(0.2, 60, POINTS), np.linspace(0.05, 20, POINTS)
ZGV_WAVENUMBERS, ZGV_FREQUENCY = np.linspace(0.2, 6, 30), 125.0


def least(work: Callable[[], Any], seconds: float = 3) -> tuple[float, Any]:
    """The shortest of the runs that fit in this time, or of two."""
    runs = [timed(work)]
    while len(runs) < 2 or sum(run[0] for run in runs) < seconds:
        runs.append((timed(work)[0], None))
    return min(run[0] for run in runs), runs[0][1]


class Plate:
    def __init__(self, n: int) -> None:
        self.L2, self.L1, self.L0, self.M = plate(n)
        self._inverse, self._upper = np.linalg.inv(self.L2), np.eye(n, 2 * n, n)

    def at_wavenumber(self, k: float) -> Any:
        return k * k * self.L2 - 1j * k * self.L1 - self.L0, self.M

    def at_frequency(self, omega: float) -> Any:
        return -self.L0 - omega**2 * self.M, [self.L1, self.L2], [(2,)]

    def by_eig(self) -> list[Any]:
        def waves(omega: float) -> Any:
            lower = self._inverse @ np.c_[self.at_frequency(omega)[0], -self.L1]
            z = np.linalg.eig(np.r_[self._upper, lower])[0]
            return z[(abs(z.real) <= 1) & (abs(z.imag) <= 40)]

        return [waves(omega) for omega in FREQUENCIES]

    def by_eigh(self) -> list[Any]:
        return [scipy.linalg.eigh(*self.at_wavenumber(k))[0][:MODES] for k in WAVENUMBERS]


def distance(found: meptt.Scan, lists: list[Any]) -> float:
    """The largest between the two answers, relative to the largest value."""
    gaps = []
    for result, other in zip(found.results, lists):
        assert isinstance(result, meptt.Result) and result.completeness != "searched"
        assert len(result) == len(other)
        gaps.append(abs(result.values - other).min(axis=0).max() / abs(other).max())
    return float(max(gaps))


def speeds() -> None:
    row("scan over", "n", "libmeptt", "loop", "speed", "with slopes", "ratio", "difference")
    row("---", *["--:"] * 7)
    for n in (44, 200):
        own = Plate(n)
        over_omega = partial(meptt.scan, own.at_frequency, FREQUENCIES, region=(-1, 1, -40, 40))
        over_k = partial(meptt.scan, own.at_wavenumber, WAVENUMBERS, count=MODES)
        for name, scan, loop in [("ω", over_omega, own.by_eig), ("k", over_k, own.by_eigh)]:
            ours, found = least(partial(scan, threads=1))
            sloped = least(partial(scan, threads=1, slopes=True))[0]
            theirs, lists = least(loop)
            cells = ours, theirs, theirs / ours, sloped, sloped / ours
            row(name, n, *(f"{x:.3g}" for x in cells), f"{distance(found, lists):.0e}")


def time_limit() -> None:
    at = np.linspace(0.05, 20, 100_000)
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", meptt.IncompleteWarning)
        start = time.perf_counter()
        meptt.scan(Plate(44).at_wavenumber, at, time_limit=1, threads=1)
    seconds = time.perf_counter() - start
    print(f"\nWith `time_limit` 1, a scan of 100,000 points returns after {seconds:.2f} s.\n")


def gewtool(own: Plate, toolbox: str) -> dict[str, Any]:
    with tempfile.TemporaryDirectory() as folder:
        file = Path(folder, "plate.mat")
        matrices = {name: getattr(own, name) for name in ("L2", "L1", "L0", "M")}
        slowest = min(layer.longitudinal for layer in LAYERS)
        scipy.io.savemat(
            file, {**matrices, "ks": ZGV_WAVENUMBERS, "wmax": ZGV_FREQUENCY, "slowest": slowest}
        )
        # Octave's eigs takes its options in a struct.
        source = Path(toolbox, "utilities/ZGV_eigs.m").read_text()
        settings = "'lm',struct('tol',1e-4,'isreal',false)"
        Path(folder, "ZGV_eigs.m").write_text(
            source.replace("'largestabs','Tolerance',1e-4", settings)
        )
        paths = f"'{folder}', '{Path(toolbox, 'utilities')}', '{Path(__file__).parent / 'peer'}'"
        command = f"addpath({paths}); drive_gewtool('{file}');"
        subprocess.run(["octave-cli", "-q", "--eval", command], check=True)
        return dict(scipy.io.loadmat(file))


def zero_group_velocity() -> None:
    own = Plate(44)
    question = {"interval": (0, ZGV_FREQUENCY**2), "events": True, "threads": 1}
    seconds, found = least(partial(meptt.scan, own.at_wavenumber, ZGV_WAVENUMBERS, **question))
    points = np.array([[event.at, np.sqrt(event.value[0])] for event in found.events])
    row("program", "points", "seconds", "difference")
    row("---", *["--:"] * 3)
    row("libmeptt", len(points), f"{seconds:.3g}", "")
    if toolbox := os.environ.get("GEWTOOL"):
        peer = gewtool(own, toolbox)
        for name, key in [
            ("GEWtool's scanning method", "scanned"),
            ("`eig`, and GEWtool's Newton method", "newton"),
        ]:
            gaps = abs(peer[key][:, None] / points - 1).max(axis=2).min(axis=1)
            row(
                name,
                len(gaps),
                f"{peer[key + '_seconds'].item():.3g}",
                f"{gaps.max(initial=0):.0e}",
            )


if __name__ == "__main__":
    speeds()
    time_limit()
    zero_group_velocity()
