"""Scalar polynomials in monomials, whose roots or coefficients are graded."""

import numpy as np

import exact_trials
import models

WEIGHT = 10


def graded_roots(rng, degree):
    bits = rng.choice([3, 12, 25])
    return np.poly(rng.choice([-1, 1], degree) * models.graded(rng, degree, -bits, bits))[::-1]


def graded_coefficients(rng, degree):
    bits = rng.choice([3, 20, 40])
    signs = np.r_[rng.choice([-1, 0, 1], degree, p=[0.4, 0.2, 0.4]), 1]
    return signs * models.graded(rng, degree + 1, -bits, bits)


def multiple_roots(rng, degree):
    return np.poly(rng.integers(-4, 5, min(degree, 8)) / rng.choice([1, 2, 4]))[::-1]


def chebyshev(rng, degree):
    return np.polynomial.chebyshev.cheb2poly([0] * (degree + rng.integers(degree + 1)) + [1])


def wilkinson(rng, degree):
    return np.poly(rng.integers(-3, 4) + np.arange(degree + 2.0))[::-1]


def draw(rng):
    kinds = [graded_roots, graded_coefficients, multiple_roots, chebyshev, wilkinson]
    kind = rng.choice(kinds, p=[0.3, 0.4, 0.2, 0.05, 0.05])
    coefficients = kind(rng, int(rng.integers(2, 13)))
    return f"{kind.__name__} of degree {len(coefficients) - 1}", models.scalar(coefficients)


def trial(rng):
    return exact_trials.trial(rng, draw)
