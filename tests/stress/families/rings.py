"""Lattices with narrow bands, on a ring or with Bloch ends, against plane waves."""

import cmath
import math

import numpy as np
from scipy.linalg import toeplitz

import judge
import ode_client
from ode_client import PERIODIC, Equation

LEVELS, SPARE, WAVES = 20, 4, 60


def bands(harmonics: np.ndarray, cells: int, phase: float) -> np.ndarray:
    """Of the potential 2 Re sum_n harmonics[n - 1] exp(i n x), on so many periods."""
    column = np.zeros(2 * WAVES + 1, complex)
    column[1 : len(harmonics) + 1] = harmonics
    numbers = (phase / (2 * np.pi) + np.arange(cells)[:, None]) / cells + np.arange(
        -WAVES, WAVES + 1
    )
    matrices = [toeplitz(column) + np.diag(own**2) for own in numbers]
    return np.sort(np.linalg.eigvalsh(matrices), axis=None)[:LEVELS]


def trial(rng: np.random.Generator) -> judge.Outcome:
    cells, unit = int(rng.integers(1, 5)), 10 ** rng.uniform(-3, 3)
    count = int(rng.choice([1, 1, 2, 3]))
    harmonics = 10 ** rng.uniform(-3, 2.2, count) * np.exp(2j * np.pi * rng.uniform(size=count))
    phase = float(rng.choice([0, 0, np.pi, rng.uniform(-np.pi, np.pi), 10 ** rng.uniform(-9, -1)]))
    is_gauged = rng.uniform() < 0.2  # y is the periodic part of the Bloch wave.
    k = phase / (2 * np.pi * cells) if is_gauged else 0
    terms = list(enumerate(harmonics.tolist(), 1))

    def r(t: float) -> float:
        potential = sum(2 * (h * cmath.exp(1j * n * t / unit)).real for n, h in terms)
        return -(potential + k * k) / unit**2

    multiplier = -1 if phase == math.pi else cmath.exp(1j * phase)
    equation = Equation((0, 2 * np.pi * cells * unit), q=2j * k / unit if k else None, r=r)
    equation.ends, equation.bloch = (PERIODIC, PERIODIC), 1 if is_gauged else multiplier
    values = bands(harmonics, cells, phase) / unit**2
    errors = np.full(LEVELS, 1e-14 * (WAVES**2 + abs(harmonics).sum()) / unit**2)
    description = f"harmonics {harmonics}, {cells} cells of {unit}, phase {phase}, {is_gauged=}"
    return ode_client.try_equation(rng, description, equation, values, errors, False, SPARE)
