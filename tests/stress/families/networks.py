"""Laplacians of directed graphs, and rate matrices. They are real with a diagonal B, as collocation
is, but have multiple, defective and complex values."""

from fractions import Fraction

import mpmath
import numpy as np

import judge
from disguises import disguise
from families.structures import EPS, Pencil, coupled, differences

WEIGHT = 2


def characteristic(a):
    """Faddeev and LeVerrier's recurrence, in integers."""
    a, one = a.astype(object), np.eye(len(a), dtype=int).astype(object)
    power, coefficients = 0 * one, [1]
    for k in range(1, len(a) + 1):
        power = a @ (power + coefficients[-1] * one)
        coefficients.append(-power.trace() // k)
    return np.array([Fraction(c) for c in coefficients])


def divide(p, q):
    quotient, p = [], p.copy()
    while len(p) >= len(q):
        quotient.append(p[0] / q[0])
        p[: len(q)] -= quotient[-1] * q
        p = p[1:]
    return quotient, np.trim_zeros(p, "f")


def exact_roots(p):
    """Each as often as its multiplicity: the simple part first, and then the rest."""
    if len(p) == 1:
        return []
    common, rest = p, np.polyder(p)
    while len(rest):
        common, rest = rest / rest[0], divide(common, rest)[1]
    simple = [int(c) for c in divide(p, common)[0]]
    start = np.roots(np.array(simple, float)) + 1e-9j
    with mpmath.workdps(25):
        roots = mpmath.polyroots(simple, 200, extraprec=100, roots_init=list(start))
    return [complex(root) for root in roots] + exact_roots(common)


def network(rng, n):
    links = (rng.uniform(size=(n, n)) < rng.uniform(1.2, 3) / n) & ~np.eye(n, dtype=bool)
    if not links.any():
        return network(rng, n)
    rates = links * rng.integers(1, rng.choice([2, 5]), (n, n))
    a = np.diag(rates.sum(axis=1)) - rates
    values = np.array(exact_roots(characteristic(a)))
    return Pencil(1.0 * (a.T if rng.uniform() < 0.5 else a), np.eye(n), values, EPS * abs(values))


def trial(rng):
    pencils = [network(rng, int(rng.integers(8, 25)))]
    if rng.uniform() < 0.25:
        pencils.append(rng.choice([differences, network])(rng, int(rng.integers(4, 10))))
    equations, truth = coupled(rng, pencils)
    names = ""
    if rng.uniform() < 0.4:
        names, equations, truth = disguise(rng, equations, truth, may_mix=False)
    truth.copies = (truth.values[:, None] == truth.values).all(axis=2).sum(axis=1)
    asked = judge.draw_question(rng, truth) | judge.draw_method(rng) | {"time_limit": 2.0}
    description = f"networks {[len(p.a) for p in pencils]}; {names}"
    return judge.try_problem(description, equations, truth, asked, claim_expected=False)
