"""Laplacians of graphs with several components and graded weights, with unit or graded masses."""

import numpy as np

import exact_trials
import models

WEIGHT = 10


def draw(rng):
    n = int(rng.integers(4, 31 if rng.uniform() < 0.1 else 15))
    decades, parts = rng.choice([0, 3, 6, 9]), rng.integers(rng.integers(1, 5), size=n)
    links = (parts[:, None] == parts) & (rng.uniform(size=(n, n)) < rng.uniform(2, 7) / n)
    (terms,) = models.laplacian(links * np.round(10 ** rng.uniform(0, decades, (n, n))))
    if has_masses := rng.uniform() < 0.3:
        terms[1,] *= models.graded(rng, n, -8, 8)
    return f"graph of {n} over {decades} decades" + ", masses" * has_masses, [terms]


def trial(rng):
    return exact_trials.trial(rng, draw)
