"""States that cling to Robin ends and to layers, by both routes, against transfer matrices."""

import numpy as np

import judge
import ode_client
from families.layers import NARROWEST, Stack


def trial(rng: np.random.Generator) -> judge.Outcome:
    """With round numbers a shot hits a value exactly. An imaginary part i shift w of the potential
    moves every value by -i shift, and takes the equation off shooting."""
    is_round = rng.uniform() < 0.5
    length = 2.0 ** rng.integers(-3, 4) if is_round else 10 ** rng.uniform(-2, 2)
    rates = 2.0 ** rng.integers(0, 9, 2) if is_round else 10 ** rng.uniform(0, 2.5, 2)
    if rng.uniform() < 0.6:
        rates[1] = rates[0] * (1 + rng.choice([0, 0, 10 ** rng.uniform(-14, -3)]))
    n = int(rng.choice([1, 1, 3]))
    edges = [0, *np.sort(rng.uniform(0.1, 0.9, n - 1) * length).tolist(), length]
    r = [0.0, *[rng.uniform(-300, 300) / length**2, 0.0] * (n // 2)]
    stack = Stack(edges, [1.0] * n, r, [1.0] * n, (-length / rates).tolist())
    values = np.array(stack.eigenvalues())
    errors = 1e-13 * (abs(values) + 300 / length**2)
    equation = stack.equation(False)
    if np.diff(edges).min() < NARROWEST * length:
        equation.breakpoints = edges[1:-1]
    if rng.uniform() < 0.5:
        return ode_client.try_equation(rng, str(stack), equation, values, errors, False)
    shift = float(rng.normal()) / length**2
    equation.r = stack.steps([own + 1j * shift for own in r])
    near = values[rng.integers(0, 6, 2)] - 1j * shift
    description = f"{stack}, shift {shift}"
    return ode_client.try_complex(
        rng, description, equation, values - 1j * shift, errors, near, values[15:17].mean()
    )
