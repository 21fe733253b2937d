"""Models of an engineer's size. Prints Markdown tables of CPU seconds on one thread.

usage: large.py solids | quadratics | choice | families | limits
`solids` needs SLEPC_PYTHON, an interpreter that has slepc4py with real scalars and MUMPS.
`quadratics` adds the .mat files in the folder NLEVP_MATRICES, each with a cell array c.
"""

from __future__ import annotations

import importlib
import os
import subprocess
import sys
import time
from pathlib import Path
from typing import Any, Callable, Iterator

from timing import CLAIMS, in_child, resident_megabytes, row, timed

# isort: split
import applications
import client
import engineering
import judge
import many_parameters
import models
import numpy as np
import scipy.io
import scipy.sparse as sp
from families.polynomials import make_problem

BLOCKS = [(50, 12, 9), (100, 24, 19)]
NLEVP_TARGETS = {"circular_piston": -10.0, "utrecht1331": -1.0}
PATIENCE = 10.0  # seconds
FAMILY_TRIALS = 10
Case = tuple[str, Any, dict[str, Any]]


def header(*titles: str) -> None:
    print()
    row(*titles)
    print("|---" * len(titles) + "|")


def polynomial(matrices: list[Any]) -> Any:
    return make_problem([{(k,): a for k, a in enumerate(matrices)}], lambda a: a)


def least(work: Callable[[], Any]) -> tuple[float, Any]:
    """Of three runs, if they are short."""
    first = timed(work)
    return min([first, *(timed(work) for _ in range(2 * (first[0] < 2)))], key=lambda run: run[0])


def one_solid(*cells: str) -> None:
    k, m = engineering.block((int(cells[0]), int(cells[1]), int(cells[2])))[::2]
    seconds, result = timed(lambda: client.solve([[k, m]], count=10))
    print(seconds, resident_megabytes("VmHWM"), result.values[0, 0].real, result.completeness)


def solids() -> None:
    header("n", "claim", "seconds", "MB", "time / SLEPc's", "memory / SLEPc's", "time / slicing's")
    peer = [os.environ["SLEPC_PYTHON"], "-B", str(Path(__file__).with_name("large_slepc.py"))]
    for cells in BLOCKS:
        seconds, megabytes, lowest, claim = in_child(__file__, "one-solid", *cells)
        plain = [*map(float, subprocess.check_output([*peer, *map(str, cells)]).split())]
        assert abs(plain[2] - lowest) < 1e-8 * lowest
        sliced = subprocess.check_output([*peer, *map(str, cells), str(1.001 * plain[3])]).split()
        ratios = seconds / plain[0], megabytes / plain[1], seconds / float(sliced[0])
        n = 3 * cells[0] * (cells[1] + 1) * (cells[2] + 1)
        own = CLAIMS[int(claim)], f"{seconds:.1f}", f"{megabytes:,.0f}"
        row(f"{n:,}", *own, *(f"{ratio:.2f}" for ratio in ratios))


def quadratic_models() -> Iterator[tuple[str, list[Any], float, int]]:
    yield "damped block", engineering.block((30, 8, 6)), 0.0, 20
    for cells in (36, 18), (112, 56):
        yield (
            "bar",
            engineering.bar(cells, 6e4),
            0.0,
            60,
        )  # The 18 propagating modes are among them.
    yield "duct", engineering.duct(20000), 0.0, 10
    for path in sorted(Path(os.environ.get("NLEVP_MATRICES", os.devnull)).glob("*.mat")):
        matrices = [sp.csc_matrix(a) for a in scipy.io.loadmat(path)["c"].ravel()]
        yield path.stem, matrices, NLEVP_TARGETS.get(path.stem, 0.0), 10


def quadratics() -> None:
    header("model", "n", "values", "SciPy", "uncounted / SciPy", "by default / SciPy", "claim")
    for name, matrices, target, count in quadratic_models():
        peer, _ = least(lambda: engineering.by_scipy(matrices, target, count))
        asked = {"target": target, "count": count}
        bare, _ = least(lambda: client.solve(polynomial(matrices), contour_count=0, **asked))
        full, result = least(lambda: client.solve(polynomial(matrices), **asked))
        figures = (f"{x:.2f}" for x in (peer, bare / peer, full / peer))
        row(name, f"{matrices[0].shape[0]:,}", count, *figures, CLAIMS[result.completeness])


def awkward_cases() -> Iterator[Case]:
    flow = polynomial(engineering.orr_sommerfeld(128))
    yield "Orr-Sommerfeld", flow, {"target": 1.02, "count": 10}
    for seed, target in enumerate((0.0, 0.7)):
        a = engineering.directed_graph(np.random.default_rng(seed), 280)
        yield f"directed graph at {target}", [[a, sp.eye(280)]], {"target": target, "count": 6}
    plate = engineering.fixed_distance(applications.free_plate(13), 1e-3)
    yield "zero group velocity", make_problem(plate), {"interval": (0.5, 6)}
    yield "Kerr", make_problem(models.kerr(0.68, 40)), {"region": (0.2, 1, -0.3, 0)}
    yield "Stokes", [engineering.stokes(23)], {"count": 6}


def beside_quickest(
    problem: Any, asked: dict[str, Any], clock: Callable[..., Any]
) -> tuple[float, Any, float, str]:
    """The seconds and the result of auto, and the quickest method that makes a claim."""
    seconds, result = clock(lambda: client.solve(problem, time_limit=PATIENCE, **asked))
    runs = [(seconds, "auto")]
    for method in "index", "krylov", "dense", "slices", "paths":
        limit = 1.5 * min(runs)[0]
        try:
            own, other = clock(
                lambda: client.solve(problem, method=method, time_limit=limit, **asked)
            )
        except client.Refused:
            continue
        runs += [(own, method)] * (other.completeness != client.SEARCHED)
    return seconds, result, *min(runs)


def choice() -> None:
    header("model", "auto takes", "claim", "seconds", "the quickest with a claim", "auto / that")
    for name, problem, asked in awkward_cases():
        seconds, result, best, method = beside_quickest(problem, asked, least)
        cells = f"{seconds:.2f}", method, f"{seconds / best:.1f}"
        row(name, result.method, CLAIMS[result.completeness], *cells)


def families() -> None:
    """The trials of the stress run that solve matrices, with each method in turn."""
    header(
        "family", "trials", "beyond 3 times the quickest and 10 ms", "the largest ratio of those"
    )
    cases: list[Any] = []
    judge.before_solve = cases.append
    for path in sorted(Path(judge.__file__).with_name("families").glob("*.py")):
        cases.clear()
        for seed in range(FAMILY_TRIALS):
            trial = importlib.import_module("families." + path.stem).trial
            trial(np.random.default_rng(seed))
            if not cases:
                break
        ratios = []
        for case in cases:
            asked = {k: v for k, v in case.asked.items() if k not in ("method", "time_limit")}
            seconds, _, best, _ = beside_quickest(case.problem, asked | {"certify": 0}, timed)
            ratios += [seconds / best] * (seconds > 3 * best + 0.01)
        if cases:
            row(path.stem, len(cases), len(ratios), f"{max(ratios):.1f}" if ratios else "")


def long_cases() -> Iterator[Case]:
    for cells in BLOCKS:
        k, _, m = engineering.block(cells)
        yield f"steel block, n = {k.shape[0]:,}", client.make_problem([[k, m]]), {"count": 10}
    yield "damped block", polynomial(engineering.block((30, 8, 6))), {"count": 20}
    yield "bar", polynomial(engineering.bar((112, 56), 6e4)), {"count": 60}
    yield "Laplacian, 35^3", [[engineering.laplacian(35), sp.eye(35**3)]], {"count": 10}
    gaussian = many_parameters.gaussian(np.random.default_rng(0), [64, 64])
    for method in "auto", "dense":
        yield f"all 4,096, {method}", gaussian, {"all": True, "method": method}
    katsura = make_problem(many_parameters.katsura(7))
    yield "Katsura, 7 unknowns, dense", katsura, {"all": True, "method": "dense"}
    yield from awkward_cases()


def limits() -> None:
    header("model", "wall seconds with time_limit = 1")
    for name, problem, asked in long_cases():
        start = time.perf_counter()
        client.solve(problem, time_limit=1.0, **asked)
        row(name, f"{time.perf_counter() - start:.2f}")


def main(study: str = "", *words: str) -> None:
    studies: dict[str, Callable[..., None]] = {
        "one-solid": one_solid,
        "solids": solids,
        "quadratics": quadratics,
        "choice": choice,
        "families": families,
        "limits": limits,
    }
    if study not in studies:
        sys.exit(__doc__)
    studies[study](*words)


if __name__ == "__main__":
    main(*sys.argv[1:])
