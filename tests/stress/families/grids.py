"""Sparse polynomial problems on grids, of the sizes at which no Ritz pair gets a factorisation of
its own. Each coefficient is a combination of the differences along the axes, so the values are the
roots of scalar polynomials. A square grid has double values, a drift makes the matrices unsymmetric,
and a ring has a skew term."""

import numpy as np
import scipy.sparse as sp

import judge
from families.polynomials import make_problem


def axis(rng, n, kind):
    """Second and first differences that commute, each with its eigenvalues."""
    if kind == "ring":
        forward = sp.eye(n, k=1) + sp.eye(n, k=1 - n)
        angles = 2 * np.pi * np.arange(n) / n
        second = 2 * sp.eye(n) - forward - forward.T, 4 * np.sin(angles / 2) ** 2
        return second, (forward - forward.T, 2j * np.sin(angles))
    ratio = np.exp(rng.uniform(0, 4) / n) if kind == "drift" else 1.0
    matrix = 2 * sp.eye(n) - ratio * sp.eye(n, k=1) - sp.eye(n, k=-1) / ratio
    values = 4 * np.sin(np.pi * np.arange(1, n + 1) / (2 * n + 2)) ** 2
    return (matrix, values), (0 * matrix, 0 * values)


def trial(rng):
    first = int(rng.integers(12, 25))
    sizes = [[int(rng.integers(140, 400)), 1], [first, first], [first, first + 3]][rng.integers(3)]
    kind = str(rng.choice(["fixed", "drift", "ring"]))
    axes = [axis(rng, sizes[0], kind), axis(rng, sizes[1], "fixed")]
    n = sizes[0] * sizes[1]
    stiffness, skew = (
        (sp.kronsum(a[0], b[0]), np.add.outer(b[1], a[1]).ravel()) for a, b in zip(*axes)
    )
    parts = [(sp.eye(n), np.ones(n)), stiffness, skew]
    mass, damping = rng.uniform(0, 0.1), rng.choice([0, 0.01, 0.3, 0.05j]) * rng.uniform(0.5, 1)
    weights = [[rng.uniform(0.001, 0.1), 1, 0], [damping, damping / 3, rng.uniform(-0.3, 0.3)]]
    weights += [[1, -mass, 0], [rng.uniform(0.1, 1), 0, 0]]
    degree = int(rng.choice([1, 2, 2, 3]))
    weights = [weights[0], [-1, mass, weights[1][2] / 3]] if degree == 1 else weights[: degree + 1]
    matrices, scalars = (
        [sum(w * part[side] for w, part in zip(own, parts)) for own in weights] for side in (0, 1)
    )
    coefficients = np.array(scalars)[::-1].T
    values = np.array([np.roots(c) for c in coefficients])
    slopes = np.array([np.polyval(np.polyder(c), z) for c, z in zip(coefficients, values)])
    errors = 1e-14 * (1 + abs(values)) ** degree / abs(slopes)
    truth = judge.Truth(values.reshape(-1, 1).astype(complex), errors.reshape(-1, 1))

    order = rng.permutation(n) if rng.random() < 0.5 else np.arange(n)
    rows = sp.diags(2.0 ** rng.integers(-8, 9, n)) if rng.random() < 0.3 else sp.eye(n)
    terms = {(k,): rows @ sp.csr_matrix(a)[order][:, order] for k, a in enumerate(matrices)}
    asked = judge.draw_question(rng, truth, ("target",))
    if not np.isfinite(asked["target"]) or rng.random() < 0.3:
        centre = rng.choice(truth.values[:, 0])
        half = np.sort(abs(truth.values[:, 0] - centre))[12] * rng.uniform(0.3, 1, 4) + 1e-6
        asked = {"region": np.repeat([centre.real, centre.imag], 2) + half * [-1, 1, -1, 1]}
    description = f"degree {degree} on a {kind} grid of {sizes}, damping {damping:.3g}"
    problem = make_problem([terms], sp.csc_matrix)
    return judge.try_problem(description, problem, truth, asked | {"time_limit": 5.0})
