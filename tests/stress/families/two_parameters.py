"""Linear two-parameter problems with small integer entries, of which some may be 0 or tiny."""

import numpy as np

import exact_trials
import models

WEIGHT = 10


def draw(rng):
    kind, equations = rng.choice(["full", "sparse", "triangular", "tiny entries"]), []
    sizes = rng.choice([1, 2, 2, 3, 3, 4], 2)
    for n in sizes:
        matrices = models.integers(rng, (3, n, n), 0.5 if kind == "sparse" else 0.95)
        if kind == "triangular" or kind == "tiny entries" and rng.uniform() < 0.5:
            matrices = np.triu(matrices)
        if kind == "tiny entries":
            matrices[rng.integers(1, 3), :, 0] *= 2.0 ** -rng.integers(10, 45)
        equations.append(models.linear(*matrices))
    return f"{kind} of {sizes}", equations


def trial(rng):
    return exact_trials.trial(rng, draw)
