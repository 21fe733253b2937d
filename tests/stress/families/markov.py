"""Generators of Markov chains with graded rates. Each closed class gives a copy of 0."""

import numpy as np

import exact_trials
import models

WEIGHT = 10


def draw(rng):
    n, bits = int(rng.integers(3, 13)), rng.choice([2, 10, 20])
    kind = rng.choice(["sparse", "birth and death", "absorbing", "cycle"])
    links = {
        "sparse": rng.uniform(size=(n, n)) < rng.uniform(1, 3) / n,
        "birth and death": np.eye(n, k=1) + np.eye(n, k=-1) * (rng.uniform(size=n) < 0.8),
        "absorbing": np.triu(rng.uniform(size=(n, n)) < 3 / n),
        "cycle": np.roll(np.eye(n), 1, axis=1),
    }[kind]
    (terms,) = models.generator(links * models.graded(rng, (n, n), -bits, bits // 2))
    if rng.uniform() < 0.5:
        terms = {key: a.T for key, a in terms.items()}
    return f"{kind} of {n}, {bits} bits", [terms]


def trial(rng):
    return exact_trials.trial(rng, draw)
