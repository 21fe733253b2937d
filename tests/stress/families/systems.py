"""Two polynomials with integer or dyadic coefficients: huge roots, roots at infinity, multiple
roots and homogeneous systems."""

import numpy as np

import exact_trials
import models

WEIGHT = 10


def coefficients(rng, density, is_homogeneous=False):
    degree = int(rng.choice([1, 2, 2, 3, 3]))
    total = np.add.outer(*[np.arange(degree + 1)] * 2)
    kept = total == degree if is_homogeneous else total <= degree
    return kept * models.integers(rng, total.shape, density)


def integer(rng):
    return models.system(*(models.polynomial(coefficients(rng, 0.7)) for _ in range(2)))


def dyadic(rng):
    both = [coefficients(rng, 0.7) for _ in range(2)]
    return models.system(
        *(models.polynomial(c * 2.0 ** rng.integers(-12, 8, c.shape)) for c in both)
    )


def homogeneous(rng):
    return models.system(*(models.polynomial(coefficients(rng, 0.9, True)) for _ in range(2)))


def shared_asymptotes(rng):
    """The leading forms are equal, which puts roots at infinity, or nearly so for huge ones."""
    first = coefficients(rng, 0.9)
    total = np.add.outer(*[np.arange(len(first))] * 2)
    change = models.integers(rng, first.shape, 0.8)
    tiny = rng.choice([0, 2.0 ** -rng.integers(8, 25)]) * (total == len(first) - 1)
    second = first + change * ((total < len(first) - 1) + tiny)
    return models.system(models.polynomial(first), models.polynomial(second))


def draw(rng):
    kinds = [integer, dyadic, homogeneous, shared_asymptotes, models.with_multiple_root]
    kind = rng.choice(kinds, p=[0.25, 0.3, 0.1, 0.15, 0.2])
    equations = kind(rng)
    return f"{kind.__name__} of degrees {[max(map(sum, own)) for own in equations]}", equations


def trial(rng):
    return exact_trials.trial(rng, draw)
