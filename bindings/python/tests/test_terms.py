"""Exponentials, quotients, powers and functions, against Lambert's function and polynomials."""

import cmath
import pickle
import threading
from typing import Any

import meptt
import numpy as np
import pytest
import scipy.sparse
from numpy.polynomial import Polynomial
from numpy.testing import assert_allclose
from scipy.optimize import linear_sum_assignment
from scipy.special import lambertw

ONE = np.ones((1, 1))


def assert_same(result: meptt.Result, expected: Any, tolerance: float = 1e-9) -> None:
    """The last parameter has these values, in any order, and the list has a claim."""
    assert result.completeness != "searched", result.reason
    gaps = abs(result.values[:, -1:] - np.asarray(expected))
    assert gaps.shape[0] == gaps.shape[1]
    assert gaps[linear_sum_assignment(gaps)].max(initial=0) <= tolerance


def inside(values: Any, region: tuple[float, ...]) -> Any:
    left, right, low, high = region
    re, im = np.real(values), np.imag(values)
    return values[(left <= re) & (re <= right) & (low <= im) & (im <= high)]


def delay_roots(a: Any, b: Any, tau: float) -> Any:
    """Those of z = a + b exp(-tau z)."""
    branches = np.arange(-30, 31)[:, None]
    return (a + lambertw(b * tau * np.exp(-a * tau), branches) / tau).ravel()


def mixed(*diagonals: Any) -> list[Any]:
    u, v = np.random.default_rng(1).standard_normal((2, len(diagonals[0]), len(diagonals[0])))
    return [(u * diagonal) @ v for diagonal in diagonals]


def scalar(a: complex, term: Any, **asked: Any) -> meptt.Result:
    """a = z + f(z)"""
    return meptt.solve(a * ONE, [ONE, ONE], terms=[term], **asked)


@pytest.mark.parametrize("term", [meptt.exp(-0.7), lambda value: cmath.exp(-0.7 * value[0])])
def test_delays_in_a_region_an_interval_and_near_a_target(term: Any) -> None:
    a, b = np.array([-1, 0.5, 2, -3]), np.array([-2, 1, -0.3, 4])
    A, *B = mixed(a, np.ones(4), -b)
    problem, roots = meptt.Problem(A, B, terms=[term]), delay_roots(a, b, 0.7)
    region = -4, 3, 0, 25
    assert_same(meptt.solve(problem, region=region), inside(roots, region))
    assert_same(meptt.solve(problem, interval=(-9, 9)), inside(roots, (-9, 9, 0, 0)))
    nearest = roots[np.argsort(abs(roots - 20j))[:7]]
    assert_same(meptt.solve(problem, target=20j, count=7), nearest)


def test_far_to_the_left_the_exponential_overflows() -> None:
    roots, region = delay_roots(np.zeros(1), 1, 1), (-1000, 1, -20, 20)
    result = meptt.solve(0 * ONE, [ONE, -ONE], terms=[meptt.exp(-1)], region=region)
    assert_same(result, inside(roots, region))
    with pytest.warns(meptt.IncompleteWarning):  # 0 = exp(z), which underflows
        assert len(meptt.solve(0 * ONE, [0, ONE], terms=[meptt.exp(1)], count=1)) == 0


def test_rightmost_roots() -> None:
    a, b = np.array([-1, 0.5, -200]), np.array([-2, -1, 90])
    A, *B = mixed(a, np.ones(3), -b)
    problem, roots = meptt.Problem(A, B, terms=[meptt.exp(-1)]), delay_roots(a, b, 1)
    result = meptt.solve(problem, target=np.inf, count=7)
    assert_same(result, roots[np.argsort(-roots.real)[:7]])
    unstable = meptt.solve(problem, region=(-0.5, np.inf, -np.inf, np.inf))
    assert_same(unstable, roots[roots.real > -0.5])


@pytest.mark.parametrize("has_mass", [False, True])
def test_a_large_delayed_heat_equation(has_mass: bool) -> None:
    n = 600
    second = scipy.sparse.diags([1.0, -2, 1], [-1, 0, 1], (n, n))
    mass = scipy.sparse.identity(n) + has_mass * second / 6
    bends = -4 * np.sin(np.arange(1, 30) * np.pi / (2 * n + 2)) ** 2
    roots = delay_roots((n + 1) ** 2 * bends[:8] / (1 + has_mass * bends[:8] / 6), -30, 0.1)
    problem = meptt.Problem((n + 1) ** 2 * second, [mass, 30 * mass], terms=[meptt.exp(-0.1)])
    region = -25, 10, -100, 100
    assert_same(meptt.solve(problem, region=region), inside(roots, region), 1e-7)
    assert_same(meptt.solve(problem, count=4), roots[np.argsort(abs(roots))[:4]], 1e-7)
    rightmost = roots[np.argsort(-roots.real)[:4]]
    assert_same(meptt.solve(problem, target=np.inf, count=4), rightmost, 1e-7)


def test_a_double_root_and_copies() -> None:
    result = meptt.solve(0 * ONE, [ONE, ONE / np.e], terms=[meptt.exp(-1)], region=(-2, 0, -1, 1))
    assert_same(result, [-1], 1e-7)
    assert result.multiplicities.tolist() == [2]
    A, *B = mixed([0, 0, 5], np.ones(3), -np.ones(3))
    result = meptt.solve(A, B, terms=[meptt.exp(-1)], interval=(0, 1))
    assert_same(result, [lambertw(1)] * 2)
    # A chain of three integrators, whose root 0 no rounding error moves
    B = [np.eye(3), np.eye(3, k=2)]
    result = meptt.solve(np.eye(3, k=1), B, terms=[meptt.exp(-1)], region=(-2, 2, -2, 2))
    assert_same(result, [0], 0)
    assert result.multiplicities.tolist() == [3]


@pytest.mark.parametrize("method", ["auto", "contour"])
def test_several_relaxation_times(method: str) -> None:
    stiffness, times = np.array([1.0, 4, 9]), [0.1, 1, 7]
    shares = np.array([[0.1, 0.3, 0], [0.2, 0.1, 0.2], [0, 0, 0.4]]) * stiffness
    roots = []
    for k, own in zip(stiffness, shares.T):
        above, below = Polynomial([k, 0, 1]), Polynomial([1])
        for share, tau in zip(own[own > 0], np.array(times)[own > 0]):
            q = Polynomial([1, tau])
            above, below = above * q + share * Polynomial([0, tau]) * below, below * q
        roots += list(above.roots())
    A, *B = mixed(-stiffness, np.zeros(3), np.ones(3), *shares)
    terms = [(2,), *(meptt.rational([0, tau], [1, tau]) for tau in times)]
    asked: Any = {"all": True} if method == "auto" else {"region": (-20, 1, -5, 5)}
    assert_same(meptt.solve(A, B, terms=terms, method=method, **asked), roots)


@pytest.mark.parametrize("method", ["auto", "contour"])
def test_a_pole_is_never_an_eigenvalue(method: str) -> None:
    # diag(1 - z, 1 + 1 / (z - 1)), and a value that is 1e-9 from the pole
    B = [np.diag([1, 0]), np.diag([0, -1])]
    asked: Any = {"region": (-2, 2, -1, 1), "method": method}
    assert_same(meptt.solve(np.eye(2), B, terms=[meptt.rational([1], [-1, 1])], **asked), [0])
    assert_same(scalar(5, meptt.rational([4e-9], [-1, 1]), **asked), [1 + 1e-9], 1e-15)


def test_each_sheet_has_its_own_values() -> None:
    a = np.array([6, -3 + 1j, -2 - 0.5j, -4])
    A, *B = mixed(a, np.ones(4), np.ones(4))
    w = np.concatenate([np.roots([1, 1, -entry]) for entry in a])
    region = -12, 12, -9, 9
    for cut, is_on_sheet in (np.pi, w.real > 0), (3 * np.pi, w.real < 0), (2 * np.pi, w.imag > 0):
        expected = w[is_on_sheet | (cut == 2 * np.pi) & (w.imag == 0) & (w.real < 0)] ** 2
        result = meptt.solve(A, B, terms=[meptt.power([0, 1], 0.5, cut)], region=region)
        assert_same(result, expected)


def test_a_value_on_the_cut_belongs_to_the_upper_side() -> None:
    root = meptt.power([0, 1], 0.5)
    assert_same(scalar(-4 + 2j, root, interval=(-9, 9)), [-4])
    assert_same(scalar(-4 - 2j, root, region=(-9, 9, -1, 1)), [])


def test_two_square_roots() -> None:
    # z = 3 + sqrt(z^2 + 1) / 2 + sqrt(z - 1), with both roots cleared
    z = Polynomial([0, 1])
    cleared = ((z - 3) ** 2 - (z**2 + 1) / 4 - (z - 1)) ** 2 - (z**2 + 1) * (z - 1)
    roots = cleared.roots() + 0j
    roots = roots[abs(roots - 3 - np.sqrt(roots**2 + 1) / 2 - np.sqrt(roots - 1)) < 1e-9]
    terms = [meptt.power([1, 0, 1], 0.5), meptt.power([-1, 1], 0.5)]
    result = meptt.solve(3 * ONE, [ONE, -ONE / 2, -ONE], terms=terms, region=(-30, 30, -30, 30))
    assert len(roots) > 0
    assert_same(result, roots)


@pytest.mark.parametrize("selected", [0, 1])
def test_two_parameters(selected: int) -> None:
    # z + lambda / 2 = a + b exp(-z), and lambda = alpha
    a, b, alpha = np.array([-1, 0.5]), np.array([-2, 1]), np.array([1, -3])
    first, second = mixed(a, [0.5] * 2, [1] * 2, -b), mixed(alpha, [1] * 2, [0] * 2, [0] * 2)
    problem = meptt.Problem([first[0], second[0]], [first[1:], second[1:]], terms=[meptt.exp(-1)])
    if selected == 0:
        with pytest.raises(meptt.UnsuitableError, match="Select the parameter"):
            meptt.solve(problem, region=(-4, 4, -1, 1), parameter=0)
        return
    roots = np.concatenate([delay_roots(a - own / 2, b, 1) for own in alpha])
    assert_same(meptt.solve(problem, region=(-3, 3, -9, 9)), inside(roots, (-3, 3, -9, 9)))


def test_a_term_in_another_parameter() -> None:
    # lambda = 1 + 2 mu, and mu = exp(-lambda) or mu = 3 / lambda
    A, B = [ONE, 0 * ONE], [[ONE, -2 * ONE, 0], [0, ONE, -ONE]]
    result = meptt.solve(A, B, terms=[meptt.exp(-1, parameter=0)], region=(-2, 2, -7, 7))
    assert_same(result, inside(delay_roots(np.zeros(1), np.exp(-1), 2), (-2, 2, -7, 7)))
    result = meptt.solve(A, B, terms=[meptt.rational([3], [0, 1], parameter=0)], all=True)
    assert_same(result, [1, -1.5])


def test_questions_without_a_finite_answer() -> None:
    for asked in {"all": True}, {"target": -np.inf}, {"interval": (-np.inf, 0)}:
        with pytest.raises(meptt.UnsuitableError, match=r"terms\[0\] \(exp.*infinitely many"):
            scalar(1, meptt.exp(-1), **asked)
    with pytest.raises(meptt.UnsuitableError, match="tau >= 0"):
        scalar(1, meptt.exp(1), target=np.inf)
    with pytest.raises(meptt.UnsuitableError, match="neutral"):
        B = [np.diag([1, 0]), np.ones((2, 2))]
        meptt.solve(np.eye(2), B, terms=[meptt.exp(-1)], target=np.inf)
    with pytest.raises(meptt.UnsuitableError, match="use contour or auto"):
        scalar(1, meptt.exp(-1), method="dense")
    with pytest.raises(meptt.UnsuitableError, match="monomials"):
        meptt.path_count(meptt.Problem(ONE, [ONE, ONE], terms=[meptt.exp(1)]))
    with pytest.raises(meptt.ArgumentError, match="singular"):
        meptt.solve(np.ones((2, 2)), [np.ones((2, 2))] * 2, terms=[meptt.exp(1)])


def test_a_function_that_fails() -> None:
    with pytest.raises(meptt.ArgumentError, match=r"terms\[0\].*NaN"):
        scalar(1, lambda _: np.nan, region=(0, 1, 0, 1))
    with pytest.raises(meptt.ArgumentError, match=r"terms\[0\].*ZeroDivision") as failure:
        scalar(1, lambda _: 1 // 0)
    assert isinstance(failure.value.__cause__, ZeroDivisionError)

    def interrupted(_: Any) -> complex:
        raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        scalar(1, interrupted)


def test_a_function_with_a_pole_or_a_cut_has_no_claim() -> None:
    # In the first, one pole cancels one of the two roots in the count.
    for a, function, roots in (3, lambda z: 2 / z[0], [1, 2]), (6, lambda z: np.sqrt(z[0]), [4]):
        with pytest.warns(meptt.IncompleteWarning, match=r"terms\[0\].*pole or a cut"):
            result = scalar(a, function, region=(-1, 5, -1, 1))
        assert_allclose(result.values[:, 0], roots)
        assert_same(scalar(a, function, region=(0.01, 5, -1, 1)), roots)


def test_a_scan_calls_a_function_on_its_own_thread() -> None:
    threads = set()

    def at(t: float) -> Any:
        def cube(value: Any) -> Any:
            threads.add(threading.get_ident())
            return value[0] ** 3 / t

        return ONE, [0, ONE], [cube]

    found = meptt.scan(at, np.arange(1, 61), interval=(0.5, 5), threads=2)
    assert_allclose(found.branches[0].values[:, 0], np.cbrt(np.arange(1, 61)))
    assert threads == {threading.get_ident()}


def test_terms_survive_a_pickle_and_serve_refine() -> None:
    terms = [meptt.exp(-1), (2,), meptt.power([1, 1], 0.5, 3 * np.pi), meptt.rational(1, [2, 1j])]
    problem = pickle.loads(pickle.dumps(meptt.Problem(0 * ONE, [ONE, -ONE, 0, 0, 0], terms=terms)))
    assert problem.terms == terms and problem.monomials == [(2,)]
    assert_allclose(meptt.refine(problem, value=[0.5]).values[0], lambertw(1))
    assert not meptt.solve(problem, count=1, certify=True).certified.any()


def test_bad_terms() -> None:
    for term, message in [
        (meptt.rational([1], [0]), "denominator is zero"),
        (meptt.exp(np.nan), "NaN"),
        (meptt.power([1, np.inf], 0.5), "terms"),
    ]:
        with pytest.raises(meptt.ArgumentError, match=message):
            scalar(1, term)
    with pytest.raises(IndexError, match="parameter of terms"):
        scalar(1, meptt.exp(1, parameter=1))
    with pytest.raises(TypeError, match="or a function"):
        scalar(1, 2.5)
    with pytest.raises(meptt.ArgumentError, match="more rows than a rectangular problem has"):
        meptt.solve(np.ones((21, 16)), [np.ones((21, 16))] * 2, monomials=[(2,)])
