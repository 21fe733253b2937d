"""The delays again, with the exponential as the caller's own function."""

import cmath

import terms
from families import delays


def exponential(rate):
    return lambda value: cmath.exp(rate * value[-1]) if (rate * value[-1]).real < 700 else cmath.inf


def trial(rng):
    delay = delays.kind(rng, exponential)
    return terms.trial(rng, delay, lambda n, is_complex: terms.normal(rng, is_complex, 1, n))
