"""Delays and square roots beside SLEPc's NLEIGS. Prints a table of CPU seconds on one thread.

usage: nonlinear.py [CASE...]
SLEPC_PYTHON names an interpreter with SciPy and a complex slepc4py that has MUMPS. Without it, the
peer's column stays empty.
"""

from __future__ import annotations

import os
import subprocess
import sys
from typing import Any, NamedTuple

from timing import CLAIMS, row, timed

# isort: split
import numpy as np
import scipy.sparse as sparse

TOLERANCE = 1e-10


class Case(NamedTuple):
    """A x = z B_0 x + sum(f_k(z) B_k x), with terms as the stress run's client takes them."""

    matrices: list[Any]
    terms: list[tuple[Any, ...]]
    region: tuple[float, float, float, float]


def second_difference(n: int, length: float) -> Any:
    return sparse.diags([1.0, -2, 1], [-1, 0, 1], (n, n)) * ((n + 1) / length) ** 2


def delayed_line() -> Case:
    """u_t = u_xx + 20 u + b(x) u(t - 0.2) on (0, pi)."""
    n = 10_000
    x = np.linspace(0, np.pi, n + 2)[1:-1]
    delayed = sparse.diags(4.1 - x * (1 - np.exp(x - np.pi)))
    one = sparse.identity(n)
    matrices = [second_difference(n, np.pi) + 20 * one, one, delayed]
    return Case(matrices, [("exp", -0.2)], (-14, 25, -30, 30))


def delayed_square() -> Case:
    """u_t = u_xx + u_yy + a(x, y) u + b(x, y) u(t - 1) on (0, pi) x (0, 3)."""
    side = 100
    x, y = (axis.ravel() for axis in np.meshgrid(*[np.linspace(0, np.pi, side + 2)[1:-1]] * 2))
    laplacian = sparse.kronsum(second_difference(side, np.pi), second_difference(side, 3))
    own, delayed = 3 * (np.sin(x) * np.sin(y)) ** 2, np.sin(x + y) + 1.3
    matrices = [laplacian + sparse.diags(own), sparse.identity(side**2), sparse.diags(delayed)]
    return Case(matrices, [("exp", -1.0)], (-2, 3, -6, 6))


def cavity() -> Case:
    """Helmholtz's equation in a box, with z = k^2. Two ports in its ends radiate through
    i sqrt(z - s), where s is their cut-off."""
    shape, lengths = (28, 20, 18), (1.5, 1.1, 1.0)
    x, y, z = (-second_difference(n, length) for n, length in zip(shape, lengths))
    stiffness = sparse.kronsum(z, sparse.kronsum(y, x))
    ports = []
    for end in (0, -1):
        port = np.zeros(shape)
        port[end, 4 - end : 13, 5 : 12 - end] = (shape[0] + 1) / lengths[0]
        ports.append(sparse.diags(1j * port.ravel()))
    terms = [("power", [-cut_off, 1.0], 0.5, np.pi) for cut_off in (0.0, 10.0)]
    return Case([stiffness, sparse.identity(np.prod(shape)), *ports], terms, (15, 150, -20, 20))


CASES = {"line": delayed_line, "square": delayed_square, "cavity": cavity}


def nleigs(case: Case, count: int, factorization: str) -> tuple[float, list[complex]]:
    """It is told how many values the region holds."""
    from petsc4py import PETSc
    from slepc4py import SLEPc

    def rational(*coefficients: float) -> Any:
        f = SLEPc.FN().create()
        f.setType("rational")
        f.setRationalNumerator(coefficients)
        return f

    def function(kind: str, first: Any, *_: float) -> Any:
        f = SLEPc.FN().create()
        f.setType("exp" if kind == "exp" else "sqrt")
        f.setScale(first if kind == "exp" else 1, -1)
        if kind == "exp":
            return f
        whole = SLEPc.FN().create()
        whole.setType("combine")
        whole.setCombineChildren(SLEPc.FN.CombineType.COMPOSE, rational(*first[::-1]), f)
        return whole

    matrices = []
    for matrix in case.matrices:
        a = sparse.csr_matrix(matrix, dtype=complex)
        matrices.append(PETSc.Mat().createAIJ(a.shape, csr=(a.indptr, a.indices, a.data)))
    functions = [rational(1), rational(-1, 0), *(function(*term) for term in case.terms)]
    solver = SLEPc.NEP().create()
    solver.setSplitOperator(matrices, functions, PETSc.Mat.Structure.DIFFERENT)
    solver.setType("nleigs")
    solver.getRG().setType("interval")
    solver.getRG().setIntervalEndpoints(*case.region)
    solver.setTarget(complex(np.mean(case.region[:2]), np.mean(case.region[2:])))
    solver.setDimensions(count)
    solver.setTolerances(TOLERANCE)
    (linear,) = solver.getNLEIGSKSPs()
    linear.setType("preonly")
    linear.getPC().setType("cholesky" if factorization == "ldl" else "lu")
    linear.getPC().setFactorSolverType("petsc" if factorization == "own" else "mumps")
    seconds = timed(solver.solve)[0]
    return seconds, [solver.getEigenpair(k) for k in range(solver.getConverged())]


def peer(name: str, values: Any) -> tuple[float, int]:
    """The best of three factorisations, and how many of the values it has to 6 digits."""
    runs = []
    for factorization in ("own", "lu", "ldl")[name == "cavity" :]:
        words = [__file__, "--peer", name, str(len(values)), factorization]
        environment = {k: v for k, v in os.environ.items() if k != "PYTHONPATH"}
        printed = subprocess.check_output(
            [os.environ["SLEPC_PYTHON"], "-B", *words], env=environment
        )
        seconds, *found = map(complex, printed.decode().split())
        gaps = abs(values[:, None] - np.array(found)).min(axis=1, initial=np.inf)
        runs.append((seconds.real, int(np.sum(gaps <= 1e-6 * abs(values)))))
    return min(runs, key=lambda run: (-run[1], run[0]))


def main(names: list[str]) -> None:
    import client

    row("problem", "n", "values", "uncounted", "counted", "claim", "NLEIGS", "its values", "ratios")
    row(*["---"] + ["--:"] * 8)
    for name in names:
        case = CASES[name]()
        problem = client.make_problem([case.matrices], case.terms)
        (plain, listed), (counted, result) = (
            timed(lambda: client.solve(problem, region=case.region, contour_count=wish))
            for wish in (0, 1)
        )
        cells = [name, case.matrices[0].shape[0], f"{len(listed.values)}, {len(result.values)}"]
        cells += [f"{plain:.2f}", f"{counted:.2f}", CLAIMS[result.completeness]]
        if "SLEPC_PYTHON" not in os.environ:
            row(*cells, "", "", "")
            continue
        seconds, found = peer(name, result.values[:, 0])
        row(*cells, f"{seconds:.2f}", found, f"{plain / seconds:.2f}, {counted / seconds:.1f}")


if __name__ == "__main__":
    if sys.argv[1:2] == ["--peer"]:
        seconds, values = nleigs(CASES[sys.argv[2]](), int(sys.argv[3]), sys.argv[4])
        print(seconds, *values)
    else:
        main(sys.argv[1:] or list(CASES))
