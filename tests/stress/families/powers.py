"""a = s z + b p(z)^(k/d). The roots are those of (a - s z)^d = b^d p^k that lie on the sheet."""

import numpy as np
from numpy.polynomial import Polynomial

import terms


def trial(rng):
    is_complex = rng.uniform() < 0.3
    p = Polynomial(terms.normal(rng, is_complex, rng.integers(2, 4)))
    k, d = [(1, 2), (1, 2), (-1, 2), (1, 3), (2, 3), (3, 2)][rng.integers(6)]
    cut = rng.choice([np.pi, np.pi, 3 * np.pi, rng.uniform(-4, 4)])

    def power(z):
        base = p(z) + 0j
        turns = np.floor((cut + 1e-14 - np.angle(base)) / (2 * np.pi))
        return abs(base) ** (k / d) * np.exp(1j * k / d * (np.angle(base) + 2 * np.pi * turns))

    def roots(a, s, b):
        (b,) = b
        line = Polynomial([a, -s])
        cleared = line**d * p ** max(-k, 0) - b**d * p ** max(k, 0) if b else line
        z = terms.polished(cleared.roots() + 0j, cleared, cleared.deriv())
        z = np.where(abs(z.imag) < 1e-12 * abs(z), z.real, z)  # It may lie on the cut.
        z = z[abs(line(z) - b * power(z)) <= 0.1 * abs(line(z)) + (b == 0)]

        def slope(z):
            return s + b * k / d * power(z) * p.deriv()(z) / p(z)

        for _ in range(3):
            step = (b * power(z) - line(z)) / slope(z)
            z = z - np.where(z.imag == 0, step.real, step)
        return z, slope(z), abs(a) + abs(s * z) + abs(power(z))

    def in_units(unit):
        return [("power", p.coef / unit ** np.arange(len(p)), k / d, cut)]

    kind = terms.Kind(f"{p.coef} to the {k}/{d}, cut {cut}", in_units, roots)
    return terms.trial(rng, kind, lambda n, is_complex: terms.normal(rng, is_complex, 1, n))
