"""Equations of order 1 to 4 with drift on a ring, whose modes are plane waves in disguise."""

import cmath
import math

import numpy as np

import judge
import ode_client
from ode_client import PERIODIC, Equation


def trial(rng: np.random.Generator) -> judge.Outcome:
    """sum_d c[d] u^(d) = lambda u has the values sum_d c[d] (ik)^d. For second order, y is u times
    exp(bump sin t), which makes the coefficients vary."""
    order, length = int(rng.choice([1, 2, 2, 2, 3, 4])), 10 ** rng.uniform(-2, 2)
    rate = 2 * np.pi / length
    is_complex = rng.uniform() < 0.3
    sizes = 10 ** rng.uniform(-1, 1.3 if order == 2 else 0.5, order)
    turns = (
        np.exp(2j * np.pi * rng.uniform(size=order)) if is_complex else rng.choice([-1, 1], order)
    )
    c = [*(sizes * turns * rate ** np.arange(order, 0.0, -1)).tolist(), -1 if order == 2 else 1]
    logarithm = rng.choice([0, 0, 1]) * complex(rng.choice([0, 1]) * rng.normal(), rng.normal())
    rates = (logarithm + 2j * np.pi * np.arange(-300, 301)) / length
    values = np.polyval(c[::-1], rates)
    errors = 1e-15 * np.polyval(np.abs(c[::-1]), abs(rates))
    equation = Equation((0, length), ends=(PERIODIC, PERIODIC), bloch=cmath.exp(logarithm))
    bump = float(rng.choice([0, rng.uniform(0, 2)])) if order == 2 else 0
    if order == 2:

        def slope(t: float) -> float:
            return bump * rate * math.cos(rate * t)

        def r(t: float) -> complex:
            bend = bump * rate**2 * math.sin(rate * t)
            return slope(t) ** 2 + bend + c[1] * slope(t) - c[0]

        equation.q, equation.r = lambda t: -c[1] - 2 * slope(t), r
    else:
        equation.s = ()
        equation.terms = [(0, 0, d, -1, own) for d, own in enumerate(c)] + [(0, 0, 0, 0, -1)]
    description = f"coefficients {c}, length {length}, multiplier exp({logarithm}), bump {bump}"
    near = values[300 + rng.integers(-4, 5, 2)]
    return ode_client.try_complex(rng, description, equation, values, errors, near)
