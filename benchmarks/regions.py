"""Counted values where nothing is definite. Prints Markdown tables of CPU seconds on one thread.

usage: regions.py gaussian [N...] | radiating [SIDE...]
With MEPTT_BASELINE naming another build of the library, `gaussian` times that one too.
"""

from __future__ import annotations

import os
import sys
from pathlib import Path
from typing import Any

from timing import CLAIMS, in_child, resident_megabytes, row, timed

# isort: split
import client
import numpy as np
import scipy.sparse as sparse
from scipy.sparse.linalg import LinearOperator, eigs, splu

WANTED = 20
TARGET = 0.3
SECTION_TARGET = -380.0


def gaussian_problem(n: int, is_complex: bool) -> Any:
    draw = np.random.default_rng(n).standard_normal((2, 2, 3, n, n))
    return client.make_problem(draw[0] + 1j * draw[1] if is_complex else draw[0])


def solve_only(problem: Any, **asked: Any) -> float:
    options = client.make_options(threads=1, count=WANTED, target=TARGET, **asked)
    return timed(lambda: client.Handle("result", "solve", problem, options))[0]


def gaussian(sizes: list[int]) -> None:
    baseline = os.environ.get("MEPTT_BASELINE")
    print(
        "| n | entries | uncounted | 20 nearest | claim | a region | its values | claim |", end=""
    )
    print(" baseline | 20 nearest / baseline |" * bool(baseline))
    print("|---" * (10 if baseline else 8) + "|")
    for n in sizes:
        for is_complex in (False, True):
            problem = gaussian_problem(n, is_complex)
            uncounted = solve_only(problem, contour_count=0)
            seconds, nearest = timed(lambda: client.solve(problem, count=WANTED, target=TARGET))
            half = 4 / n
            box = TARGET - half, TARGET + half, -half, half
            in_box, region = timed(lambda: client.solve(problem, region=box))
            cells = [n, "complex" if is_complex else "real", f"{uncounted:.2f}", f"{seconds:.2f}"]
            cells += [CLAIMS[nearest.completeness], f"{in_box:.2f}", len(region.values)]
            cells += [CLAIMS[region.completeness]]
            if baseline:
                (before,) = in_child(__file__, "one-gaussian", n, int(is_complex), library=baseline)
                cells += [f"{before:.2f}", f"{seconds / before:.1f}"]
            row(*cells)


def section(side: int) -> list[list[Any]]:
    """Bilinear elements on a square whose wave speed varies, and whose edge radiates into a fluid:
    (xi M - K + omega^2 M_c + g R) u = 0 with g^2 = -(xi + kappa^2). The parameters are g and xi."""
    h, omega, kappa = 1 / (side - 1), 20.0, 25.0
    ends = sparse.diags(np.r_[1.0, np.zeros(side - 2), 1.0])
    stiffness = (sparse.diags([-1, 2, -1], [-1, 0, 1], (side, side)) - ends) / h
    mass = (sparse.diags([1, 4, 1], [-1, 0, 1], (side, side)) - 2 * ends) * h / 6
    m = sparse.kron(mass, mass)
    x = np.linspace(0, 1, side)
    slowness = sparse.diags((1 + 0.1 * np.add.outer(x, x**2 / 2)).ravel())
    k = sparse.kron(stiffness, mass) + sparse.kron(mass, stiffness)
    r = 0.3 * (sparse.kron(ends, mass) + sparse.kron(mass, ends))
    fluid = [np.array([[0, kappa**2], [-1, 0]]), np.eye(2), np.array([[0, -1.0], [0, 0]])]
    return [[k - omega**2 * slowness @ m @ slowness, r, m], fluid]


def by_scipy(equations: list[list[Any]]) -> Any:
    (a, b, c), (p, q, r) = equations
    delta_0 = (sparse.kron(b, r) - sparse.kron(c, q)).tocsr()
    delta_2 = sparse.kron(b, p) - sparse.kron(a, q)
    lu = splu((delta_2 - SECTION_TARGET * delta_0).tocsc())
    inverse = LinearOperator(delta_0.shape, lambda x: lu.solve(delta_0 @ x), dtype=float)
    return SECTION_TARGET + 1 / eigs(inverse, WANTED, v0=np.cos(np.arange(lu.shape[0])))[0]


def one_section(side: int, solver: str) -> None:
    """Prints the seconds, the further megabytes, and what the solver adds."""
    equations = section(side)
    problem = client.make_problem(equations)
    Path("/proc/self/clear_refs").write_text("5")  # Forgets the peak of the assembly.
    before = resident_megabytes("VmRSS")
    if solver == "scipy":
        seconds, values = timed(lambda: by_scipy(equations))
        extra = sorted(abs(values - SECTION_TARGET))
    elif solver == "lu":
        seconds, _ = timed(
            lambda: splu((equations[0][0] + 1j * equations[0][2]).tocsc(), "MMD_AT_PLUS_A")
        )
        extra = []
    else:
        asked = {"count": WANTED, "target": SECTION_TARGET, "contour_count": int(solver)}
        seconds, result = timed(lambda: client.solve(problem, **asked))
        extra = [result.completeness, *sorted(abs(result.values[:, 1] - SECTION_TARGET))]
    print(seconds, resident_megabytes("VmHWM") - before, *extra)


def radiating(sides: list[int]) -> None:
    print("| n | libmeptt | MB | SciPy | MB | SciPy / libmeptt | one LU | MB | with the count |")
    print("|---" * 9 + "|")
    for side in sides:
        own, peer, lu = (
            in_child(__file__, "one-section", side, solver) for solver in (1, "scipy", "lu")
        )
        if not np.allclose(own[3:], peer[2:], rtol=1e-6):
            sys.exit(f"libmeptt and SciPy disagree: {own[3:]} and {peer[2:]}")
        with_count = "not run"
        if side <= 200:
            counted = in_child(__file__, "one-section", side, 2)
            with_count = f"{counted[0]:.2f}, {CLAIMS[int(counted[2])]}"
        cells = [f"{side * side:,}", f"{own[0]:.2f}", f"{own[1]:.0f}", f"{peer[0]:.2f}"]
        cells += [f"{peer[1]:.0f}", f"{peer[0] / own[0]:.1f}", f"{lu[0]:.2f}", f"{lu[1]:.0f}"]
        row(*cells, with_count)


def main(study: str = "", *words: str) -> None:
    if study == "gaussian":
        gaussian([*map(int, words)] or [30, 100, 200])
    elif study == "radiating":
        radiating([*map(int, words)] or [100, 316])
    elif study == "one-gaussian":
        print(solve_only(gaussian_problem(int(words[0]), words[1] == "1")))
    elif study == "one-section":
        one_section(int(words[0]), words[1])
    else:
        sys.exit(__doc__)


if __name__ == "__main__":
    main(*sys.argv[1:])
