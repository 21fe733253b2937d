"""a = s z + b exp(-tau z), whose roots are values of Lambert's function."""

import numpy as np
from scipy.special import lambertw

import terms

BRANCHES = np.arange(-80, 81)


def kind(rng, term):
    tau = 10 ** rng.uniform(-1, 0.3)

    def roots(a, s, b):
        (b,) = b
        branches = (
            lambertw(-b * tau / s * np.exp(-a / s * tau + 0j), BRANCHES) if b else np.zeros(1)
        )
        z = a / s + branches / tau
        z = np.where(abs(z.imag) < 1e-15 * abs(z), z.real, z)
        delayed = b * np.exp(-tau * z)
        return z, s - tau * delayed, abs(a) + abs(s * z) + abs(np.exp(-tau * z))

    return terms.Kind(f"tau = {tau}", lambda unit: [term(-tau / unit)], roots, reach=60 / tau)


def trial(rng):
    delay = kind(rng, lambda rate: ("exp", rate))
    delay.has_rightmost = True
    return terms.trial(rng, delay, lambda n, is_complex: terms.normal(rng, is_complex, 1, n))
