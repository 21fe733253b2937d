"""Differential equations that are written with symbols. docs/equations.md has the large ones."""

import math
import pickle
from typing import Any

import meptt
import numpy as np
import pytest
from meptt import ODE, ArgumentError, Bloch, Equation, Robin
from numpy.testing import assert_allclose
from scipy.special import lambertw

t, y, lam = meptt.symbols()


def values(equation: Equation, **asked: Any) -> Any:
    modes = meptt.solve(ODE(equation), **asked)
    assert modes.completeness == "counted", modes.reason
    return modes.values[:, 0]


def test_a_plain_equation_is_still_shot() -> None:
    # Both layers take the same time to cross.
    for p in (
        np.where(t < 1, 1, 4),
        4 - 3 * ((t < 1) & (t > -1) | (t > 9)),
        lambda x: 1 if x < 1 else 4,
    ):
        layers = Equation((0, 3), p * y.d(2) + lam * y, conditions=[y(0), y.d()(3)], flux_form=True)
        modes = meptt.solve(ODE(layers), count=1)
        assert "oscillation" in modes.reason
        assert_allclose(np.tan(np.sqrt(modes.values)) ** 2, 0.5)


def test_bloch_and_complex_robin_ends() -> None:
    wave = Bloch(np.exp(0.6j * np.pi))
    ring = Equation((0, 2 * np.pi), [-1], lower=wave, upper=wave)
    assert_allclose(values(ring, count=2), [0.09, 0.49])
    absorbing = Robin(1 + 2j, -1)  # exp((1 + 2i) t) satisfies it everywhere.
    rod = Equation((0, 1), [1], lower=absorbing, upper=absorbing)
    assert_allclose(values(rod, count=1, target=-2 + 3j), (1 + 2j) ** 2)


def test_terms_that_are_not_monomials() -> None:
    outgoing = [y(0), y.d()(1) == -0.5j * np.sqrt(lam) * y(1)]
    duct = Equation((0, 1), y.d(2) + lam * y, conditions=outgoing)
    assert_allclose(np.tan(np.sqrt(values(duct, count=1, target=20))), 2j)
    delayed = Equation((0, np.pi), y.d(2) - 2 * np.exp(-lam) * y == lam * y)
    assert_allclose(values(delayed, count=1, target=1.7j), lambertw(-2 * np.e) - 1)
    relaxing = Equation((0, np.pi), y.d(2) + lam**2 / (lam + 2) * y)
    assert_allclose(values(relaxing, interval=(1, 6)), [2, 2 + np.sqrt(12)])
    product = Equation((0, np.pi), y.d(2) + lam * np.exp(lam) * y)
    assert_allclose(values(product, region=(0, 1, -1, 1)), lambertw(1))


def test_systems_and_their_modes_can_be_pickled() -> None:
    x, u, v, energy = meptt.symbols(unknowns=2)
    rows = [v.d() == energy * np.exp(x) * u, -u.d() == energy * np.exp(x) * v]
    end = math.log(1 + math.pi)
    ode = pickle.loads(pickle.dumps(ODE(Equation((0, end), rows, conditions=[u(0), u(end)]))))
    modes = pickle.loads(pickle.dumps(meptt.solve(ode, count=1, target=2.1)))
    first, second = modes.eigenfunctions[0][0].unknowns
    assert_allclose(modes.values, 2)
    assert_allclose(first(0.3) / second(0.3), -np.tan(2 * np.expm1(0.3)))


def test_mistakes_are_named() -> None:
    string = y.d(2) + lam * y
    for words, mistake in {
        "linear": lambda: y * y.d(),
        "product rule": lambda: (t * y).d(),
        "no parameter or unknown": lambda: np.cos(lam),
        "hold an unknown": lambda: Equation((0, 1), y.d(2) == 1),
        "at an end": lambda: ODE(Equation((0, 1), string, conditions=[y(0), y(0.5)])),
        "one point": lambda: ODE(Equation((0, 1), string + y(0))),
        "both ends": lambda: ODE(Equation((0, 1), string, lower=Bloch(1j))),
        "parameter 1": lambda: ODE(Equation((0, 1), string + meptt.symbols(1, 2)[3] * y)),
        "too few": lambda: meptt.solve(ODE(Equation((0, 1), string, conditions=[y(0)]))),
    }.items():
        with pytest.raises(ArgumentError, match=words):
            mistake()
    with pytest.raises(KeyError):
        meptt.solve(ODE(Equation((0, 1), y.d(4) + (lambda x: {0: 1}[x]) * lam * y)))
