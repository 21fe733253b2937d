"""Many parameters, and nothing definite. Prints Markdown tables of CPU seconds on one thread.

usage: many.py all | nearest | uncounted | systems | shared
With MEPTT_BASELINE naming another build of the library, `all` times its dense method too.
If PHCpack's phc is on the PATH, `systems` times it.
"""

from __future__ import annotations

import ctypes
import os
import re
import shutil
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import Any

from timing import CLAIMS, in_child, resident_megabytes, row, timed

# isort: split
import client
import many_parameters as many
import numpy as np
from families.polynomials import make_problem

WANTED = 20
DRAWS = 5
SAMPLED_PATHS = 400


def header(*titles: str) -> None:
    print()
    row(*titles)
    print("|---" * len(titles) + "|")


def gaussian(m: int, n: int) -> Any:
    return client.make_problem(many.gaussian(np.random.default_rng([m, n]), [n] * m))


def rectangular(m: int, n: int) -> Any:
    return client.make_problem(
        [np.random.default_rng([m, n]).standard_normal((m + 1, n + m - 1, n))]
    )


def solve_only(problem: Any, **asked: Any) -> tuple[float, Any]:
    options = client.make_options(**{"threads": 1, **asked})
    return timed(lambda: client.Handle("result", "solve", problem, options))


def one_all(shape: str, m: int, n: int, method: str) -> None:
    """Prints the seconds, the process's megabytes, the pairs and the claim."""
    problem = (rectangular if shape == "rectangular" else gaussian)(m, n)
    seconds, result = solve_only(problem, all=True, method=method)
    counts = (client.call(name, result) for name in ("result_count", "result_completeness"))
    print(seconds, resident_megabytes("VmHWM"), *counts)


def all_values() -> None:
    header("problem", "m", "n", "values", "claim", "seconds", "MB", "baseline's dense / paths")
    cases = [("Gaussian", 3, 15), ("Gaussian", 3, 20), ("Gaussian", 5, 10), ("rectangular", 3, 30)]
    for case in cases:
        seconds, megabytes, count, claim = in_child(__file__, "one-all", *case, "paths")
        ratio = ""
        if case == cases[0] and (baseline := os.environ.get("MEPTT_BASELINE")):
            before = in_child(__file__, "one-all", *case, "dense", library=baseline)[0]
            ratio = f"{before / seconds:.1f}"
        row(*case, f"{count:,.0f}", CLAIMS[int(claim)], f"{seconds:.1f}", f"{megabytes:.0f}", ratio)


def hidden_blocks(m: int, n: int, draw: int, orders: list[int]) -> tuple[Any, Any]:
    """The problem, and the last parameter of all its eigenvalues."""
    rng = np.random.default_rng([m, n, draw])
    blocks = many.diagonal_blocks(rng, m, n, orders)
    return client.make_problem([many.hide(rng, own) for own in blocks]), many.last_parameter(blocks)


def targets(exact: Any) -> dict[str, float]:
    return {"inside": 0.3, "outside": 1.1 * float(exact.real.min())}


def recall(found: Any, exact: Any, target: float) -> int:
    """A conjugate of the last wanted value ties with it."""
    nearest = exact[np.argpartition(abs(exact - target), WANTED + 1)[: WANTED + 1]]
    reach = np.sort(abs(nearest - target))[WANTED - 1]
    wanted = nearest[abs(nearest - target) <= reach * (1 + 1e-9)]
    tolerance = min(1e-6 * abs(target), 1e-2 * reach)  # Among 1e8 values, neighbours are close.
    return min(WANTED, sum((abs(found - value) < tolerance).any() for value in wanted))


def all_paths_seconds(problem: Any, m: int, n: int) -> float:
    """Scaled from a sample of the paths."""
    ends = np.empty((2, SAMPLED_PATHS // 4 * m))
    options = client.make_options(threads=1)
    firsts = [n**m * k // 4 for k in range(4)]
    share = SAMPLED_PATHS // 4
    seconds, _ = timed(
        lambda: [
            client.call("follow_paths", problem, options, k, share, *ends, ends.shape[1])
            for k in firsts
        ]
    )
    return seconds * n**m / SAMPLED_PATHS


def nearest(cases: list[tuple[int, int]], draws: int) -> None:
    titles = ["least of 20", "counted", "mean seconds", "all paths", "most, times n / all paths"]
    header("m", "n", "target", *titles, "of 20 by tt")
    for m, n in cases:
        runs: dict[str, list[tuple[int, bool, float, int]]] = {"inside": [], "outside": []}
        full = 0.0
        for draw in range(draws):
            # The answer takes an eigenproblem whose order is the product of m blocks' orders.
            problem, exact = hidden_blocks(m, n, draw, [k for k in (2, 3, 4, 5) if k**m < 300])
            full += all_paths_seconds(problem, m, n) / draws
            for name, target in targets(exact).items():
                asked = {"count": WANTED, "target": target}
                seconds, result = timed(lambda: client.solve(problem, **asked, time_limit=3600.0))
                searched = client.solve(problem, **asked, method="tt")
                found, by_tt = (recall(r.values[:, -1], exact, target) for r in (result, searched))
                runs[name].append((found, result.completeness > 0, seconds, by_tt))
        for name, own in runs.items():
            least, counted, times, by_search = zip(*own)
            cells = [min(least), f"{sum(counted)} of {draws}", f"{np.mean(times):.0f}"]
            cells += [f"{full:,.0f}", f"{max(times) / full * n:.1f}"]
            row(m, n, name, *cells, f"{min(by_search)} to {max(by_search)}")


def uncounted(cases: list[tuple[int, int]], draws: int) -> None:
    """Blocks of order 1 above which the matrices are full: only then are 1e8 values at hand."""
    header("m", "n", "target", "draw", "share found", "estimate", "seconds")
    for m, n in cases:
        for draw in range(draws):
            problem, exact = hidden_blocks(m, n, draw, [1])
            for name, target in targets(exact).items():
                seconds, handle = solve_only(problem, count=WANTED, target=target)
                estimate = ctypes.c_double()
                client.call("result_statistic", handle, "estimated_share", ctypes.byref(estimate))
                found = client.read_result(handle, handle.status).values[:, -1]
                share = recall(found, exact, target) / WANTED
                row(m, n, name, draw, f"{share:.2f}", f"{estimate.value:.2f}", f"{seconds:.0f}")


def by_phc(equations: Any) -> tuple[float, int]:
    """The seconds of its blackbox solver, and its regular solutions."""
    lines = [str(len(equations))]
    for terms in equations:
        powers = {key: "".join(f"*x{j}^{e}" for j, e in enumerate(key) if e) for key in terms}
        lines.append("".join(f"{c.item():+.17g}{powers[key]}" for key, c in terms.items()) + ";")
    with tempfile.TemporaryDirectory() as folder:
        (Path(folder) / "in").write_text("\n".join(lines) + "\n")
        before = os.times().children_user
        subprocess.run(["phc", "-b", "in", "out"], cwd=folder, check=True, stdin=subprocess.DEVNULL)
        counts = re.findall(r"regular solutions\s*: (\d+)", (Path(folder) / "out").read_text())
        return os.times().children_user - before, int(counts[-1])


def systems() -> None:
    header("system", "roots", "claim", "seconds", "PHCpack's roots", "PHCpack / libmeptt")
    for name, system in (("Katsura, 11 unknowns", many.katsura(11)), ("cyclic-6", many.cyclic(6))):
        seconds, result = timed(lambda: client.solve(make_problem(system), all=True))
        peer = ["", ""]
        if shutil.which("phc"):
            own, roots = by_phc(system)
            peer = [str(roots), f"{own / seconds:.1f}"]
        row(name, len(result.values), CLAIMS[result.completeness], f"{seconds:.2f}", *peer)


def shared() -> None:
    header("m", "n", "one thread / two", "same bits", "with certify / without", "proved")
    for m, n in ((3, 15), (4, 8)):
        problem, runs = gaussian(m, n), []
        for asked in ({"threads": 1}, {"threads": 2}, {"certify": 1}):
            start = time.perf_counter()
            _, handle = solve_only(problem, all=True, **asked)
            runs.append((time.perf_counter() - start, client.read_result(handle, handle.status)))
        (one, first), (two, second), (proving, proved) = runs
        same = np.array_equal(first.values, second.values) and np.array_equal(
            first.vectors, second.vectors
        )
        row(
            m,
            n,
            f"{one / two:.2f}",
            "yes" if same else "no",
            f"{proving / one:.2f}",
            f"{sum(proved.certified):,} of {n**m:,}",
        )


def main(study: str = "", *words: str) -> None:
    if study == "one-all":
        one_all(words[0], int(words[1]), int(words[2]), words[3])
    elif study == "all":
        all_values()
    elif study == "nearest":
        nearest([(3, 50), (4, 20), (5, 10)], DRAWS)
    elif study == "uncounted":
        uncounted([(8, 10)], DRAWS)
    elif study == "systems":
        systems()
    elif study == "shared":
        shared()
    else:
        sys.exit(__doc__)


if __name__ == "__main__":
    main(*sys.argv[1:])
