"""Problems with any terms, made of scalar equations a = s z + sum(b_k f_k(z)) with known roots."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
import scipy.sparse

import client
import judge
from disguises import orthogonal, units


@dataclass
class Kind:
    """What a family draws. Its scalar equations differ in a, s and b."""

    description: str
    terms: Callable  # for client.make_problem, given the unit of z
    roots: Callable  # of (a, s, b), each with the derivative of its equation and its terms' size
    questions: tuple = ("target", "target", "tuple", "interval", "region", "region")
    reach: float = np.inf  # no question goes further from 0, and all roots within it are known
    method: str = "auto"
    has_rightmost: bool = False
    is_finite: bool = False  # then any question has an answer


def normal(rng, is_complex, *shape):
    return rng.standard_normal(shape) + (1j * rng.standard_normal(shape) if is_complex else 0)


def polished(z, equation, slope):
    for _ in range(3):
        z = z - equation(z) / slope(z)
    return z


def hidden(rng, diagonals):
    """The matrices with these diagonals, in a disguise that keeps the determinant's zeros."""
    n = len(diagonals[0])
    names = [name for name in ("mixing", "rows", "columns") if rng.uniform() < 0.45]
    names += ["sparse"] * (rng.uniform() < 0.3)
    v = orthogonal(rng, n) if "mixing" in names else np.eye(n)
    u = orthogonal(rng, n) if "mixing" in names and rng.uniform() < 0.6 else v.T
    rows, columns = (units(rng, n) if name in names else np.ones(n) for name in ("rows", "columns"))
    matrices = [(u * diagonal) @ v * np.outer(rows, columns) for diagonal in diagonals]
    return names, [scipy.sparse.csc_matrix(a) if "sparse" in names else a for a in matrices]


def question(rng, kind, truth, unit):
    """One that the kind can answer, about the last parameter."""
    near = abs(truth.values[:, -1]) < kind.reach * unit / 3
    known = judge.Truth(truth.values[near], truth.errors[near])
    m = truth.values.shape[1]
    while True:
        asked = judge.draw_question(rng, known, kind.questions)
        if kind.is_finite:
            return asked
        ends = np.hstack([asked.get(name, []) for name in ("target", "interval", "region")])
        if "count" in asked:
            asked["count"] = min(asked["count"], 10, max(near.sum(), 1))
        if asked.get("parameter", m - 1) != m - 1:
            continue
        if np.isfinite(ends).all() or kind.has_rightmost and m == 1 and ends[0] == np.inf:
            return asked


def trial(rng, kind, weights):
    """`weights` draws the b of n equations. With two parameters, the second equation is linear."""
    is_complex, m = rng.uniform() < 0.3, 1 + int(rng.uniform() < 0.25)
    n = int(rng.choice([1, 2, 3, 5, 8, 140], p=[0.2, 0.2, 0.2, 0.2, 0.19, 0.01]))
    n = n if m == 1 else min(n, 3)
    a, b = normal(rng, is_complex, n) * np.sqrt(n), weights(n, is_complex)
    if n > 2 and rng.uniform() < 0.3:  # copies
        a[1], b[:, 1] = a[0], b[:, 0]
    if n > 1 and rng.uniform() < 0.4:  # a term of low rank
        b[-1, n - rng.integers(1, n) :] = 0
    unit = 2.0 ** rng.integers(-20, 21) if rng.uniform() < 0.4 else 1.0
    # The lines lambda = alpha - c z
    alpha, c = rng.standard_normal((2, 2)) * [[1], [0.3]] if m == 2 else np.zeros((2, 1))
    beta = np.full(n, rng.uniform(0.3, 0.8))
    tuples, errors = [], []
    for own_alpha, own_c in zip(alpha, c):
        for k in range(n):
            z, slope, size = kind.roots(a[k] - beta[k] * own_alpha, 1 - beta[k] * own_c, b[:, k])
            tuples += [np.transpose([own_alpha - own_c * z, z * unit])[:, -m:]]
            errors += [np.outer(1e-13 * n * (size / abs(slope) + abs(z)), [1, unit])[:, -m:]]
    truth = judge.Truth(np.vstack(tuples).astype(complex), np.vstack(errors))
    names, first = hidden(rng, [a, *[beta] * (m - 1), np.ones(n) / unit, *b])
    equations = [first]
    if m == 2:
        equations.append(hidden(rng, [alpha, np.ones(2), c / unit, *np.zeros((len(b), 2))])[1])
    asked = question(rng, kind, truth, unit) | {"method": kind.method}
    if np.ndim(asked.get("target")) == 1 and m == 2 and not kind.is_finite:
        asked["target"] = asked["target"][-1]
    description = f"{kind.description}, n = {n}, m = {m}, unit {unit}, {'+'.join(names)}"
    problem = client.make_problem(equations, kind.terms(unit))
    has_enough = kind.is_finite or len(truth.values) >= asked.get("count", 0)
    return judge.try_case(judge.Case(description, problem, truth, asked, None), has_enough)
