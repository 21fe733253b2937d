"""Values that are apart by anything from nothing to a million rounding errors, at any size: where
copies end and neighbours begin."""

import numpy as np
import scipy.linalg as la

import judge
from disguises import disguise
from families.structures import EPS, Pencil, band, cosines, coupled, differences, elements

WEIGHT = 2


def gaps(rng, count):
    sizes = 10.0 ** rng.uniform(-16.5, -10, count)
    return sizes * rng.choice([-1, 0, 1], count, p=[0.45, 0.1, 0.45])


def bunches(rng, n):
    """Triangular. A gap is relative to its value, or to the typical one."""
    digits = rng.choice([1, 1, 6, 12])
    values = rng.choice([-1, 1], n) * 10.0 ** rng.uniform(-digits, digits, n)
    if rng.uniform() < 0.3:
        values = values * np.exp(1j * rng.uniform(0, np.pi, n))
    for k, gap in zip(rng.integers(n, size=3), gaps(rng, 3)):
        values[k] = values[k - 1] + gap * rng.choice([abs(values[k - 1]), 1])
    values = rng.permutation(values)
    mixer = np.eye(n) + rng.choice([0, 1, 1]) * np.triu(rng.uniform(-0.5, 0.5, (n, n)), 1) / n
    b = np.minimum(1 / abs(values), 1)
    return Pencil(mixer * values * b, mixer * b, values, 4 * EPS * abs(values), may_mix=digits == 1)


def twins(rng, n):
    """Equal chains that are weakly tied, as in a double well."""
    copies = int(rng.choice([2, 2, 3]))
    h, tie = max(n // copies, 1), gaps(rng, 1)[0]
    a = np.kron(np.eye(copies), band(h, -1, 2, -1)) + np.kron(band(copies, tie, 0, tie), np.eye(h))
    values = np.add.outer(2 * tie * cosines(copies), 2 - 2 * cosines(h)).ravel()
    return Pencil(a, np.eye(copies * h), values)


def meeting(rng, n):
    """Two values about to become a Jordan block, as at the onset of flutter."""
    h, value, gap = max(n - 2, 1), rng.uniform(0, 4), gaps(rng, 1)[0]
    a = la.block_diag(band(h, -1, 2, -1), [[value, 1], [gap, value]])
    values = np.r_[2 - 2 * cosines(h), value + np.sqrt(complex(gap)) * np.array([1, -1])]
    return Pencil(a, np.eye(h + 2), values, well_conditioned=False)


def trial(rng):
    m = int(rng.choice([1, 1, 2, 2, 3]))
    largest = ([250, 24, 8] if rng.uniform() < 0.08 else [24, 7, 4])[m - 1]
    own = [bunches, bunches, twins, meeting]
    kinds = [rng.choice(own + [differences, elements] * 3 * (i > 0)) for i in range(m)]
    pencils = [kind(rng, int(rng.integers(2, largest + 1))) for kind in kinds]
    names, equations, truth = disguise(rng, *coupled(rng, pencils), all(p.may_mix for p in pencils))
    description = ", ".join(f"{k.__name__} {len(p.a)}" for k, p in zip(kinds, pencils))
    asked = judge.draw_question(rng, truth) | judge.draw_method(rng) | {"time_limit": 2.0}
    is_tame = all(p.well_conditioned for p in pencils)
    return judge.try_problem(f"{description}; {names}", equations, truth, asked, is_tame)
