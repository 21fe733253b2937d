"""Rectangular two-parameter problems in which a column of A, or of one B or both, is tiny."""

import exact_trials
import models

WEIGHT = 10


def draw(rng):
    n, is_integer = int(rng.choice([1, 2, 2, 3, 3])), rng.uniform() < 0.5
    shape = 3, n + 1, n
    matrices = models.integers(rng, shape, 0.9) if is_integer else rng.standard_normal(shape)
    chosen, bits = [[1, 2], [1, 2], [1], [0], []][rng.integers(5)], rng.integers(8, 41)
    matrices[chosen, :, rng.integers(n)] *= 2.0**-bits
    description = f"{n + 1} x {n}, a column of matrices {chosen} times 2^-{bits}"
    return description + ", integer" * is_integer, [models.linear(*matrices)]


def trial(rng):
    return exact_trials.trial(rng, draw)
