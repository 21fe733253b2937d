"""Small integer pencils and graded triangular ones, with Jordan blocks and infinite values."""

import numpy as np

import exact_trials
import models

WEIGHT = 10


def blocks(rng, n):
    """Weierstrass's form, hidden by integer row and column operations."""
    a, b = np.zeros((2, n, n))
    edges = np.unique(np.r_[0, rng.integers(n, size=n), n])
    for start, end in zip(edges, edges[1:]):
        one, chain, own = np.eye(end - start), np.eye(end - start, k=1), slice(start, end)
        finite = rng.integers(-3, 4) * one + chain, rng.choice([1, 1, 2, 3]) * one
        a[own, own], b[own, own] = finite if rng.uniform() < 0.75 else (one, chain)
    left, right = models.unimodular(rng, n), models.unimodular(rng, n)
    return left @ a @ right, left @ b @ right


def sparse(rng, n):
    a, b = (models.integers(rng, (n, n), rng.uniform(0.3, 0.9)) for _ in range(2))
    return a, b if rng.uniform() < 0.7 else np.eye(n)


def triangular(rng, n):
    a, b = (np.triu(models.integers(rng, (n, n), 0.8)) for _ in range(2))
    return a, b if rng.uniform() < 0.7 else np.diag(np.diag(b))


def graded_triangular(rng, n):
    return [a * 2.0 ** rng.integers(-15, 16, (n, n)) for a in triangular(rng, n)]


def draw(rng):
    kind, n = rng.choice([blocks, sparse, triangular, graded_triangular]), int(rng.integers(2, 9))
    return f"{kind.__name__} of {n}", [models.linear(*kind(rng, n))]


def trial(rng):
    return exact_trials.trial(rng, draw)
