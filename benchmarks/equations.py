"""Differential equations on spectral elements, through the Python package. Prints a Markdown table
of CPU time on one thread. The row for Kerr's modes needs the package qnm."""

from __future__ import annotations

import os
import time
from typing import Any, Callable

os.environ["OPENBLAS_NUM_THREADS"] = "1"

import meptt  # noqa: E402
import numpy as np  # noqa: E402

SPIN, DEPTH = 0.68, 10
BANDS, NUMBERS = 10, np.linspace(0, 1, 100)
# The plane waves are the fewest that have this error.
ACCURACY, REPEATS = 1e-10, 3


def kerr() -> Any:
    """Teukolsky's equations, as in docs/equations.md."""
    (x, y, A, w), a, s, m = meptt.symbols(parameters=2), SPIN, -2, 2
    ax2, ima = (a * x) ** 2, 1j * m * a
    radial = (
        x**2 * (2 * x - 1 - ax2) * y.d(2)
        + 2 * x * ((ima + s + 3) * x - 1 - s - 2 * ax2) * y.d()
        + 2j * w * (1 + ax2 - 8 * x**2 + 4 * ax2 * x) * y.d()
        + (2 * x * (ima + s + 1) - 2 * ax2 + A) * y
        + 2 * w * (m * a + 2j * s + (4 * m * a - 4j * (s + 2) + 1j * a * a) * x + 6j * ax2) * y
        + w**2 * (a * a - 16 + 8 * (a * a - 4) * x + 16 * ax2) * y
    )
    potential = w**2 * ax2 - 2 * a * w * s * x + s + A - (m + s * x) ** 2 / (1 - x**2)
    angular = (1 - x**2) * y.d(2) - 2 * x * y.d() + potential * y
    parts = ((0, 1 / (1 + np.sqrt(1 - a * a))), radial), ((-1, 1), angular)
    ode = meptt.ODE([meptt.Equation(*own, lower="bounded", upper="bounded") for own in parts])
    return meptt.solve(ode, region=(0.2, 1, -0.3, 0), threads=1).values[:, 1]


def kerr_by_qnm() -> Any:
    """It follows each mode from spin 0."""
    from qnm.spinsequence import KerrSpinSeq

    values = []
    for degree in (2, 3, 4):
        for overtone in (0, 1):
            sequence = KerrSpinSeq(s=-2, l=degree, m=2, n=overtone, a_max=SPIN)
            sequence.do_find_sequence()
            values.append(sequence(a=SPIN)[0])
    return np.sort(values)


def lattices() -> Callable[[float], Any]:
    t, y, energy = meptt.symbols()
    row = -y.d(2) + DEPTH * np.cos(2 * t) * y == energy * y

    def lattice(k: float) -> Any:
        end = meptt.Bloch(np.exp(1j * np.pi * k))
        return meptt.ODE(meptt.Equation((0, np.pi), row, lower=end, upper=end))

    return lattice


def bands_by_scan() -> Any:
    found = meptt.scan(lattices(), NUMBERS, count=BANDS, target=-np.inf, threads=1)
    return np.sort([branch.values[:, 0] for branch in found.branches], axis=0).T


def bands_by_solves() -> Any:
    odes = map(lattices(), NUMBERS)
    return [meptt.solve(ode, count=BANDS, target=-np.inf, threads=1).values[:, 0] for ode in odes]


def bands_by_plane_waves(half: int) -> Any:
    waves = 2.0 * np.arange(-half, half + 1)
    coupling = DEPTH / 2 * (np.eye(len(waves), k=1) + np.eye(len(waves), k=-1))
    return [np.linalg.eigh(np.diag((waves + k) ** 2) + coupling)[0][:BANDS] for k in NUMBERS]


def difference(values: Any, reference: Any) -> float:
    return float(np.max(abs(np.subtract(values, reference)) / np.maximum(np.abs(reference), 1)))


def timed(work: Callable[[], Any]) -> tuple[float, Any]:
    """The best run, which leaves out compilation."""
    times = []
    for _ in range(REPEATS):
        start = time.process_time()
        values = work()
        times.append(time.process_time() - start)
    return min(times), values


def compare(name: str, own: Callable[[], Any], peer_name: str, peer: Callable[[], Any]) -> None:
    (seconds, values), (peer_seconds, reference) = timed(own), timed(peer)
    cells = f"{seconds:.3f}", peer_name, f"{peer_seconds:.3f}", f"{seconds / peer_seconds:.2g}"
    print("|", " | ".join([name, *cells, f"{difference(values, reference):.0e}"]), "|", flush=True)


def main() -> None:
    print("| problem | libmeptt, s | beside | s | ratio | difference |\n" + "|---" * 6 + "|")
    try:
        compare("six modes of Kerr", kerr, "`qnm`, without its cache", kerr_by_qnm)
    except ImportError:
        print("qnm is not installed, so the comparison with it is left out.")
    exact = bands_by_plane_waves(40)
    half = next(
        n for n in range(BANDS, 40) if difference(bands_by_plane_waves(n), exact) < ACCURACY
    )
    name, peer = f"{BANDS} bands at {len(NUMBERS)} points", f"`eigh` on {2 * half + 1} plane waves"
    for way, own in ("a scan", bands_by_scan), ("a loop of solves", bands_by_solves):
        compare(f"{name}, by {way}", own, peer, lambda: bands_by_plane_waves(half))


if __name__ == "__main__":
    main()
