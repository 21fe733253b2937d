"""a = s z + sum(b_k p_k(z) / q_k(z)), against the roots with the denominators cleared."""

import numpy as np
from numpy.polynomial import Polynomial

import terms


def draw_quotient(rng, number):
    """A relaxation, a resonance or a double pole. No two numbers share a pole."""
    pole = rng.integers(1, 64) / 8 * rng.choice([-1, 1]) + (3 * rng.integers(1, 20) + number) / 1024
    q = [[-pole, 1], [pole**2, rng.uniform(0, 1), 1], [pole**2, -2 * pole, 1]][rng.integers(3)]
    return Polynomial(rng.standard_normal(rng.integers(1, len(q) + 1))), Polynomial(q)


def kind(rng, count, term):
    quotients = [draw_quotient(rng, k) for k in range(count)]

    def roots(a, s, b):
        own = [(weight * p, q) for weight, (p, q) in zip(b, quotients) if weight]
        above, below = Polynomial([-a, s]), Polynomial([1])
        for p, q in own:
            above, below = above * q + p * below, below * q

        def slope(z):
            return s + sum((p.deriv() * q - p * q.deriv())(z) / q(z) ** 2 for p, q in own)

        z = terms.polished(
            above.roots(), lambda z: s * z - a + sum(p(z) / q(z) for p, q in own), slope
        )
        return z, slope(z), abs(a) + abs(s * z) + sum(abs(p(z) / q(z)) for p, q in quotients)

    def in_units(unit):
        return [term(*(f.coef / unit ** np.arange(len(f)) for f in own)) for own in quotients]

    return terms.Kind(f"denominators {[q.coef for _, q in quotients]}", in_units, roots)


def trial(rng):
    count = rng.integers(1, 4)
    own = kind(rng, count, lambda p, q: ("rational", p, q))
    if rng.uniform() < 0.5:
        own.questions, own.is_finite = (*own.questions, "all"), True
    else:
        own.method = "contour"
    return terms.trial(rng, own, lambda n, is_complex: terms.normal(rng, is_complex, count, n))
