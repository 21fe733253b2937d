"""Differential equations and the gallery, against closed forms and published values."""

import math
import pickle
from typing import Any

import meptt
import numpy as np
import pytest
from meptt import ODE, Equation
from numpy.testing import assert_allclose


def rectangle(s: Any = -1) -> ODE:
    """(0, pi) x (0, pi/2) with y' = 0 on top: lambda = k^2, and mu = k^2 + l^2 for odd l."""
    return ODE(Equation((0, np.pi), [s, 0]), Equation((0, np.pi / 2), [1, -1], upper="neumann"))


def lowest(equation: Equation, count: int) -> meptt.Modes:
    return meptt.solve(ODE(equation), count=count, target=-np.inf)


@pytest.mark.parametrize("pickled", [False, True])
def test_modes_of_a_rectangle(pickled: bool) -> None:
    modes = meptt.solve(rectangle(lambda t: -1), count=2)
    if pickled:
        modes = pickle.loads(pickle.dumps(modes))
    assert_allclose(modes.values, [[1, 2], [4, 5]])
    assert modes.resolved.all() and modes.completeness == "counted" and modes.continuum is None
    assert [y.zeros for y in modes.eigenfunctions[1]] == [1, 0]
    y, t = modes.eigenfunctions[1][0], np.array([[0.3, 1.1], [2, 3]])
    assert_allclose(y(t), np.sin(2 * t), rtol=0.02)
    assert_allclose(y(t, derivative=1) / y(t), 2 / np.tan(2 * t), rtol=1e-6)
    with pytest.raises(meptt.ArgumentError, match="not in the interval"):
        y(4)


def test_other_ends() -> None:
    well = lowest(Equation((-np.inf, np.inf), [-1], r=lambda t: 6 / np.cosh(t) ** 2), 2)
    assert_allclose(well.values[:, 0], [-4, -1])
    assert well.continuum == pytest.approx(0, abs=1e-7)
    ring = Equation((0, 2 * np.pi), [-1], lower="periodic", upper="periodic")
    assert_allclose(lowest(ring, 3).values[:, 0], [0, 1, 1], atol=1e-8)
    hydrogen = Equation(meptt.HalfLine(0, 2), [-1], r=lambda t: 2 / t)
    assert_allclose(lowest(hydrogen, 2).values[:, 0], [-1, -1 / 4])
    slope = meptt.Robin(1, -1)  # exp(t) has y - y' = 0 everywhere.
    assert_allclose(lowest(Equation((0, 1), [-1], lower=slope, upper=slope), 1).values, [[-1]])


@pytest.mark.parametrize("r", [2j, lambda t: 2j])
def test_complex_coefficients(r: Any) -> None:
    modes = meptt.solve(ODE(Equation((0, np.pi), [-1], r=r)), count=2)
    assert_allclose(modes.values[:, 0], [1 - 2j, 4 - 2j])


def test_a_jump_in_flux_form() -> None:
    # With y = sin(k t) on the left and a multiple of sin(k (3 - t) / 2) on the right, y and p y' are
    # continuous if sin(k) cos(k) = 0.
    rod = Equation((0, 3), [-1], p=lambda t: 1 + 3 * (t > 1), flux_form=True, breakpoints=[1])
    assert_allclose(lowest(rod, 3).values[:, 0], (np.arange(1, 4) * np.pi / 2) ** 2)


def test_fixed_points() -> None:
    assert meptt.solve(rectangle(), count=1, points=[20, 22]).points == (20, 22)
    problem = rectangle().discretize(20)
    assert problem.sizes == (18, 18)
    assert_allclose(meptt.solve(problem, count=1).values, [[1, 2]])


def test_the_gallery() -> None:
    def least(problem: Any) -> Any:
        return meptt.solve(pickle.loads(pickle.dumps(problem)), count=1, target=-2).values[0, 1]

    assert_allclose(least(meptt.gallery.h2plus(2)), -1.1026342145, rtol=1e-9)
    assert_allclose(2 * math.sqrt(least(meptt.gallery.mathieu(2, 1)) / 3), 1.88857793, rtol=1e-8)
    assert_allclose(least(meptt.gallery.random(2, 4, seed=3)), 1)


def test_a_coefficient_may_return_a_bool() -> None:
    def lowest(step: Any) -> Any:
        return meptt.solve(ODE(Equation((0, 2), [-1], r=step, breakpoints=[1])), count=1).values

    assert_allclose(lowest(lambda t: t > 1), lowest(lambda t: float(t > 1)))


def test_errors() -> None:
    with pytest.raises(ZeroDivisionError):
        meptt.solve(rectangle(lambda t: 1 // 0))
    with pytest.raises(TypeError, match=r"s\[0\] of equation 0 must return one number"):
        meptt.solve(rectangle(lambda t: [t, t]))
    with pytest.raises(meptt.ArgumentError, match="equation 0"):
        ODE(Equation((1, 0), [1]))
    with pytest.raises(meptt.ArgumentError, match="has 2 entries"):
        ODE(Equation((0, 1), [1, 1]))


def test_the_plot() -> None:
    across, _ = meptt.solve(rectangle(), count=2).plot()
    t, y = across.lines[1].get_data()
    assert_allclose(y, np.sin(2 * t), atol=0.02)


def test_math_may_overflow_far_out() -> None:
    well = meptt.Equation((-math.inf, math.inf), s=[-1], r=lambda t: 6 / math.cosh(t) ** 2)
    assert_allclose(meptt.solve(meptt.ODE(well), all=True).values[:, 0], [-4, -1], rtol=1e-10)
