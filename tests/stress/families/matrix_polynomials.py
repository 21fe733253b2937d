"""Integer matrix polynomials whose leading terms are singular. The terms may be graded, and the
constant one singular too."""

import numpy as np

import exact_trials
import models

WEIGHT = 10


def draw(rng):
    n, degree = int(rng.integers(2, 5)), int(rng.choice([2, 2, 3, 4]))
    matrices = models.integers(rng, (degree + 1, n, n), rng.uniform(0.4, 1))
    for k in [degree] + [k for k in (0, degree - 1) if rng.uniform() < 0.3]:
        rank = rng.integers(1, n)
        if rng.uniform() < 0.5:
            matrices[k] = models.integers(rng, (n, rank), 1) @ models.integers(rng, (rank, n), 1)
        else:
            matrices[k, :, rng.permutation(n)[rank:]] = 0
    bits = rng.choice([0, 0, 8, 16])
    weights = 2.0 ** rng.integers(-bits, bits + 1, degree + 1)
    terms = {(k,): weights[k] * a for k, a in enumerate(matrices)}
    return f"order {n}, degree {degree}, weights {np.log2(weights)}", [terms]


def trial(rng):
    return exact_trials.trial(rng, draw)
