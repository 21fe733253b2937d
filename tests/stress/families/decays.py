"""Decay chains with rates over many decades. They may branch, repeat a rate or end in a stable
nuclide."""

import exact_trials
import models

WEIGHT = 10


def draw(rng):
    n, decades = int(rng.integers(3, 15)), rng.choice([2, 5, 9])
    rates = 10 ** rng.uniform(-decades, decades / 2, n)
    twists = [name for name in ("repeated", "stable", "branched") if rng.uniform() < 0.25]
    if "repeated" in twists:
        rates[rng.integers(n)] = rates[rng.integers(n)]
    if "stable" in twists:
        rates[-1] = 0
    equations = models.decay(rates)
    if "branched" in twists:
        a = equations[0][0,]
        for parent in rng.integers(n - 2, size=2):
            a[parent + 1, parent] /= 2
            a[rng.integers(parent + 2, n), parent] += a[parent + 1, parent]
    return f"chain of {n} over {decades} decades {twists}", equations


def trial(rng):
    return exact_trials.trial(rng, draw)
