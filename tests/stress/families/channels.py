"""Systems of differential equations, which a constant matrix mixes from channels with known values."""

import itertools
import math
from collections.abc import Callable

import numpy as np

import judge
import ode_client
from ode_client import Equation

LEVELS = 60


def trial(rng: np.random.Generator) -> judge.Outcome:
    """Each channel is a string, an oscillator, a hinged beam, or a string as two equations of first
    order. Unitary mixing keeps the system self-adjoint."""
    n, unit = int(rng.integers(2, 4)), 10 ** rng.uniform(-1, 1)
    kind = str(rng.choice(["string", "oscillator", "beam", "first order"]))
    is_unitary = kind != "first order" and rng.uniform() < 0.7
    entries = rng.standard_normal((n, n)) + rng.choice([0, 1j]) * rng.standard_normal((n, n))
    mixing = np.linalg.qr(entries if entries.imag.any() else entries.real)[0]
    mixing = mixing if is_unitary else mixing + 0.3 * np.triu(rng.uniform(-1, 1, (n, n)))
    stiffness, floors = 10 ** rng.uniform(-0.5, 0.5, n), rng.uniform(-20, 20, n)
    if rng.uniform() < 0.3:  # Multiple or nearly multiple values
        stiffness[1], floors[1] = stiffness[0], floors[0] + rng.choice([0, 1e-9, 1e-5])
    terms = []

    def add(diagonal, derivative: int, f: Callable[[float], float] | None = None, first=(0, 0)):
        matrix = mixing @ np.diag(diagonal) @ np.linalg.inv(mixing)
        matrix = (matrix + matrix.conj().T) / 2 if is_unitary else matrix
        for (a, b), value in zip(itertools.product(range(n), repeat=2), matrix.ravel().tolist()):
            own = value if f is None else lambda t, value=value: value * f(t)
            terms.append((first[0] + a, first[1] + b, derivative, -1, own))

    k = np.arange(1.0, LEVELS + 1)[:, None]
    interval, orders = (0.0, math.pi * unit), [0]
    add(floors, 0)
    terms += [(a, a, 0, 0, -1) for a in range(n)]
    if kind == "oscillator":
        terms += [(a, a, 2, -1, -(unit**2)) for a in range(n)]
        add(stiffness**2, 0, lambda t: (t / unit) ** 2)
        interval, orders, levels = (-math.inf, math.inf), [], stiffness * (2 * k - 1)
    elif kind == "beam":
        add(stiffness * unit**4, 4)
        orders, levels = [0, 2], stiffness * k**4
    elif kind == "string":
        add(-stiffness * unit**2, 2)
        levels = stiffness * k**2
    else:
        add(-stiffness * unit, 1, first=(0, n))
        terms += [
            (n + a, u, d, -1, f) for a in range(n) for u, d, f in ((a, 1, unit), (n + a, 0, -1))
        ]
        levels = stiffness * k**2
    places = itertools.product((0, 1), range(n), orders)
    conditions = [(row, *place, -1, 1) for row, place in enumerate(places)]
    equation = Equation(interval, (), ends=(), terms=terms, conditions=conditions)
    values = np.sort(levels + floors, axis=None)[:LEVELS]
    errors = 1e-14 * np.linalg.cond(mixing) ** 2 * (abs(values) + 20)
    description = f"{kind}s {stiffness}, floors {floors}, unit {unit}, mixing {mixing.tolist()}"
    if is_unitary:
        return ode_client.try_equation(rng, description, equation, values, errors, False, 46)
    near = values[rng.integers(0, 8, 2)] + 0j
    return ode_client.try_complex(rng, description, equation, values + 0j, errors, near)
