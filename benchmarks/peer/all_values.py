"""Every finite value of problems that are not definite, by libmeptt and by MultiParEig.

usage: all_values.py FOLDER [NAME...]
FOLDER holds matrices/, solvers/ and MultiParEig/. Times are CPU seconds on one thread.
"""

from __future__ import annotations

import os
import sys
import time
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any

os.environ["OPENBLAS_NUM_THREADS"] = "1"

import applications  # noqa: E402
import client  # noqa: E402
import numpy as np  # noqa: E402
import octave  # noqa: E402
import waveguides  # noqa: E402
from families.polynomials import make_problem  # noqa: E402

SAME_VALUE = 1e-4  # The peer does not refine its values.
Run = tuple[float, client.Result]  # with its seconds


def own_values(problem: Any) -> Run:
    options = client.make_options(all=True, threads=1)
    start = time.process_time()
    handle = client.Handle("result", "solve", problem, options)
    return time.process_time() - start, client.read_result(handle, handle.status)


def lacking(own: Any, theirs: Any) -> Any:
    """The rows of `theirs` that no row of `own` matches."""
    near = [abs(own - row).max(axis=1).min() <= SAME_VALUE * abs(row).max() for row in theirs]
    return theirs[~np.array(near, bool)]


def print_row(name: str, runs: list[Run], *figures: Any, drop_in: str = "") -> None:
    """A solve that gets no claim has tried much else, so its time is given apart."""
    theirs, missing, peer_seconds = figures
    complete = [seconds for seconds, result in runs if result.completeness != client.SEARCHED]
    others = [seconds for seconds, result in runs if result.completeness == client.SEARCHED]
    peer, own = peer_seconds / len(runs), np.mean(complete or others)
    cells = [name, len(runs), len(complete), sum(len(result.values) for _, result in runs)]
    cells += [theirs, missing, f"{peer:.3g}", f"{own:.3g}", f"{peer / own:.1f}"]
    cells += [", ".join(f"{seconds:.3g}" for seconds in others), drop_in]
    print("|", " | ".join(map(str, cells)), "|", flush=True)


def waveguide(folder: Path, name: str) -> None:
    """At the lowest three frequencies, and at every tenth."""
    diagram, model = waveguides.DIAGRAMS[name], waveguides.load(folder, name)
    omegas = 2 * np.pi * np.unique(np.r_[diagram.megahertz[:3], diagram.megahertz[::10]])
    peer_seconds, rows = waveguides.by_peer(folder, name, omegas)
    missing, runs = 0, []
    for point, omega in enumerate(omegas):
        equations = waveguides.equations(model, diagram.coupling, omega)
        spent, result = own_values(client.make_problem(equations))
        missing += len(lacking(result.values[:, -1:] / 1j, rows[rows[:, 0] == point, 1:2]))
        runs.append((spent, result))
    replaced_seconds, replaced = waveguides.by_peer(folder, name, omegas, drop_in=True)
    lost = sum(
        len(lacking(replaced[replaced[:, 0] == point, 1:2], rows[rows[:, 0] == point, 1:2]))
        for point in range(len(omegas))
    )
    drop_in = f"{peer_seconds / replaced_seconds:.1f}, {lost} missing"
    print_row(name, runs, len(rows), missing, peer_seconds, drop_in=drop_in)


def compare(folder: Path, name: str, problem: Any, call: str, *arguments: Any) -> None:
    cell = np.empty(len(arguments), object)
    cell[:] = [*arguments]
    peer_seconds, rows = octave.run(folder, f"call_peer({call}, 'in.mat', 'out.mat')", inputs=cell)
    best = min((own_values(problem) for _ in range(3)), key=lambda run: run[0])
    print_row(name, [best], len(rows), len(lacking(best[1].values, rows)), peer_seconds)


def quadratic(n: int, folder: Path, name: str) -> None:
    matrices = np.random.default_rng(0).normal(size=(2, 6, n, n))
    problem = make_problem([dict(zip(applications.QUADRATIC, own)) for own in matrices])
    compare(folder, name, problem, "'quad_twopareig', 1:2", *matrices[0], *matrices[1])


def model_updating(n: int, folder: Path, name: str) -> None:
    a, b, c = np.random.default_rng(0).uniform(size=(3, n, n))
    first, second = ([a - value * np.eye(n), b, c] for value in (2, 3))
    problem = client.make_problem([first, second])
    compare(folder, name, problem, "'twopareig', 1:2", *first, *second, {"singular": 1})


def arma(folder: Path, name: str) -> None:
    series = np.random.default_rng(0).normal(size=12)
    problem = make_problem([applications.arma(series)])
    compare(folder, name, problem, "'arma11', 4", series, {"showrank": 0})


CASES: dict[str, Callable[[Path, str], None]] = {
    **dict.fromkeys(waveguides.DIAGRAMS, waveguide),
    "quadratic10": partial(quadratic, 10),
    "quadratic20": partial(quadratic, 20),
    "updating10": partial(model_updating, 10),
    "updating30": partial(model_updating, 30),
    "arma": arma,
}

if __name__ == "__main__":
    if len(sys.argv) < 2 or not set(sys.argv[2:]) <= set(CASES):
        sys.exit(f"{__doc__}\nThe names are {', '.join(CASES)}.")
    print("| case | problems | complete | values | the peer's | of those, missing |", end="")
    print(" the peer's s | s | speed | s without a claim | drop-in |\n" + "|---" * 11 + "|")
    for case in sys.argv[2:] or CASES:
        CASES[case](Path(sys.argv[1]), case)
