"""Real values, derivatives, slopes and events, against closed forms."""

import pickle
from typing import Any

import meptt
import numpy as np
import pytest
import scipy.sparse as sp
from numpy.testing import assert_allclose
from scipy.special import lambertw

EYE = np.eye(2)
STIFFNESS, FLOW = np.pi**4 * np.diag([1.0, 16]), np.array([[0, -8 / 3], [8 / 3, 0]])


def hidden(*diagonals: Any, seed: int = 0) -> list[Any]:
    """Diagonal matrices, behind one pair of complex bases."""
    n = len(diagonals[0])
    left, right = np.random.default_rng(seed).normal(size=(2, n, n, 2)) @ [1, 1j] + 3 * np.eye(n)
    return [left @ np.diag(d) @ right for d in diagonals]


def of_kind(found: meptt.Scan, kind: str) -> list[meptt.Event]:
    return [event for event in found.events if event.kind == kind]


def test_real_values_of_complex_matrices() -> None:
    values = np.r_[np.arange(1, 13) * 0.1 * (1 + 1e-6j), 2, 3, 5]
    A, B = hidden(values, np.ones(15))
    result = meptt.solve(A, B, all=True)
    assert not result.is_real.any() and result.has_real_value.tolist() == [False] * 12 + [True] * 3
    for question, expected in [({"all": True}, [2, 3, 5]), ({"count": 2}, [2, 3])]:
        real = meptt.solve(A, B, real_only=True, **question)
        assert_allclose(real.values[:, 0], expected)
        assert real.status == "ok" and real.completeness != "searched"
        assert_allclose(real.derivative(A, 0), real.values)
    with pytest.warns(meptt.IncompleteWarning, match="3 pairs, fewer"):
        meptt.solve(A, B, real_only=True, count=4)
    with pytest.raises(meptt.ArgumentError, match="real_only"):
        meptt.refine(A, B, value=[2], real_only=True)


def test_every_parameter_must_be_real() -> None:
    # x^2 = y and y^2 = 1
    one = np.ones((1, 1))
    problem = meptt.Problem([0 * one, one], [[0, -one, one, 0], [0, 0, 0, one]], [(2, 0), (0, 2)])
    assert len(meptt.solve(problem, interval=(-2, 2))) == 4
    real = meptt.solve(problem, interval=(-2, 2), real_only=True)
    assert_allclose(sorted(real.values.tolist()), [[-1, 1], [1, 1]])


def test_real_modes_of_an_equation() -> None:
    ring = meptt.Equation((0, 2 * np.pi), s=[-1], q=-1.0, lower="periodic", upper="periodic")
    modes = meptt.solve(meptt.ODE(ring), region=(-1, 5, -3, 3), real_only=True)
    assert_allclose(modes.values, [[0]], atol=1e-9)
    assert len(modes.eigenfunctions) == 1
    with pytest.raises(meptt.UnsuitableError, match="slopes"):
        modes.derivative(0, 0)


def test_the_derivative_of_two_parameters() -> None:
    # lambda + mu = a and lambda - mu = b, where b is double: its copies part at the rates 7 and 9.
    first, second = hidden([1, 2], [1, 1], [3, 5]), hidden([4, 4, 8], [1, 1, 1], [7, 9, 0], seed=1)
    B = [[first[1], first[1]], [second[1], -second[1]]]
    result = meptt.solve([first[0], second[0]], B, all=True)
    slopes = result.derivative([first[2], second[2]], 0)
    found = np.c_[result.values, slopes] @ np.kron(EYE, [[1, 1], [1, -1]])
    expected = [[a, b, da, db] for a, da in [(1, 3), (2, 5)] for b, db in [(4, 7), (4, 9), (8, 0)]]
    assert_allclose(sorted(found.real.round(9).tolist()), expected, atol=1e-9)
    assert_allclose(result.derivative(0, B), -result.values)


def test_multiple_and_defective_values() -> None:
    rates = np.array([[0, 1, 0], [1, 0, 0], [0, 0, 5]])
    assert_allclose(meptt.solve(np.eye(3), np.eye(3), count=2).derivative(rates), [[-1], [1]])
    result = meptt.solve([[1, 1, 0], [0, 1, 0], [0, 0, 2]], np.eye(3), all=True)
    assert_allclose(result.derivative(rates), [[np.nan], [5]])


def test_the_derivative_of_a_rectangular_problem() -> None:
    # W = [1 - x, 0; 2 - y, 4 - x; 0, 5 - y] has (1, 2), (1, 5) and (4, 5).
    A, B = np.array([[1.0, 0], [2, 4], [0, 5]]), [np.eye(3, 2), np.eye(3, 2, -1)]
    result = meptt.solve(A, B, all=True)
    assert_allclose(result.derivative(A * A, 0), result.values**2)


def test_bad_rates() -> None:
    result = meptt.solve(np.diag([1.0, 2]), [0, EYE], monomials=[(2,)], all=True)
    assert_allclose(result.derivative(sp.eye(2), [0, 0]), 0.5 / result.values)
    with pytest.raises(meptt.ArgumentError, match=r"dA\[0\] has the shape \(3, 3\)"):
        result.derivative(np.eye(3), 0)
    with pytest.raises(meptt.ArgumentError, match="has 1 matrices, but needs 2"):
        result.derivative(0, EYE)
    with pytest.raises(meptt.ArgumentError, match="pickled"):
        pickle.loads(pickle.dumps(result)).derivative(EYE, 0)


@pytest.mark.parametrize("damping", [0, 0.01, 1])
@pytest.mark.parametrize("points", [5, 31])
def test_flutter(damping: float, points: int) -> None:
    def panel(speed: float) -> Any:
        return -STIFFNESS - speed**2 * FLOW, [damping * EYE, EYE], [(2,)]

    found = meptt.scan(panel, np.linspace(0, 30, points), all=True, events=True)
    half_gap, mean = 7.5 * np.pi**4, 8.5 * np.pi**4
    assert [len(branch) for branch in found.branches] == [points] * 4
    merges, onsets = of_kind(found, "merge"), of_kind(found, "zero_real")
    assert len(found.events) == len(merges) + len(onsets) == (4 if damping else 2)
    for event in merges:
        assert_allclose(event.at, np.sqrt(3 / 8 * half_gap), rtol=1e-13)
        assert_allclose(event.value**2 + damping * event.value, -mean, rtol=1e-12)
        assert len(event.branches) == 2
    for event in onsets:
        assert_allclose(event.at**4, (3 / 8) ** 2 * (half_gap**2 + damping**2 * mean), rtol=1e-13)
        assert_allclose(event.value**2, -mean, rtol=1e-10)


def test_the_conjugate_equation_of_undamped_flutter_warns() -> None:
    def recipe(damping: float) -> Any:
        rows = [[sign * 1j * damping * EYE, 0, EYE, -FLOW] for sign in (-1, 1)]
        terms = [(2, 0), (0, 2)]
        return meptt.solve([STIFFNESS] * 2, rows, monomials=terms, interval=(1, 30), real_only=True)

    with pytest.warns(meptt.IncompleteWarning, match="conjugate.*events"):
        assert recipe(0).singular
    assert_allclose(recipe(1).values[:, 1], [16.55824526282811] * 2)


@pytest.mark.parametrize("own_function", [False, True])
def test_a_critical_delay(own_function: bool) -> None:
    a, b, one = -1.0, -2.0, np.ones((1, 1))

    def delayed(tau: float) -> Any:
        term = (lambda s: np.exp(-tau * s[0])) if own_function else meptt.exp(-tau)
        return a * one, [one, -b * one], [term]

    found = meptt.scan(delayed, np.linspace(0.8, 2, 7), region=(-0.6, 1, 0.1, 3), events=True)
    (branch,) = found.branches
    root = a + lambertw(b * branch.at * np.exp(-a * branch.at)) / branch.at
    assert_allclose(branch.values[:, 0], root, rtol=1e-12)
    assert_allclose(branch.slopes[:, 0], -root * (root - a) / (1 + branch.at * (root - a)), 1e-9)
    (event,) = found.events
    assert event.kind == "zero_real"
    assert_allclose([event.at, event.value[0]], [2 * np.pi / 3**1.5, 3**0.5 * 1j], rtol=1e-12)
    by_gain = (root[2] - a) / b / (1 + branch.at[2] * (root[2] - a))
    assert_allclose(found.results[2].derivative(0, [0, -one]), [[by_gain]], rtol=1e-10)


def test_the_branch_point_of_lamberts_function() -> None:
    def delayed(b: float) -> Any:
        return np.zeros((1, 1)), [np.ones((1, 1)), [[-b]]], [meptt.exp(-1)]

    (event,) = meptt.scan(delayed, [-0.6, -0.45, -0.3], region=(-3, 1, -2, 2), events=True).events
    assert event.kind == "merge"
    assert_allclose([event.at, event.value[0]], [-1 / np.e, -1], rtol=1e-12)


@pytest.mark.parametrize("at", [np.linspace(-1, 7, 60), np.linspace(7, -1, 9)])
def test_each_kind_in_the_order_of_the_scan(at: Any) -> None:
    def curves(t: float) -> Any:
        return tuple(hidden([np.sin(t), 5 + 1j * np.expm1(t - 2) / 100, 9], [1, 1, 1]))

    found = meptt.scan(curves, at, all=True, events=True, threads=2)
    expected = [("zero_real", 0), ("extremum", np.pi / 2), ("zero_imag", 2), ("zero_real", np.pi)]
    expected += [("extremum", 1.5 * np.pi), ("zero_real", 2 * np.pi)]
    expected = expected if at[0] < at[1] else expected[::-1]
    assert [event.kind for event in found.events] == [kind for kind, _ in expected]
    assert_allclose([event.at for event in found.events], [t for _, t in expected], atol=1e-10)
    assert_allclose(found.branches[0].slopes[:, 0], np.cos(at), atol=1e-10)
    copied = pickle.loads(pickle.dumps(found))
    assert repr(copied.events) == repr(found.events) and copied.branches[0].slopes is not None


@pytest.mark.parametrize("points", [4, 20, 21])
def test_branches_run_through_a_fold(points: int) -> None:
    found = meptt.scan(lambda t: ([[0, 1], [t, 0]], EYE), np.linspace(-1, 1, points), events=True)
    assert [branch.at[[0, -1]].tolist() for branch in found.branches] == [[-1, 1]] * 2
    assert [(event.kind, event.branches) for event in found.events] == [("merge", (0, 1))]
    assert abs(found.events[0].at) < 1e-14


def test_a_cut_off_with_one_branch_in_the_question() -> None:
    def guide(omega: float) -> Any:
        return np.diag([omega**2 - 2, omega**2 - 5]), [0, EYE], [(2,)]

    found = meptt.scan(guide, np.linspace(1, 3, 12), interval=(0, 9), events=True)
    assert_allclose([event.at**2 for event in of_kind(found, "merge")], [2, 5], rtol=1e-13)


@pytest.mark.parametrize(
    ("upper", "lower", "kinds"), [(0, 0, []), (1, 0, ["merge"]), (1e-3, 1e-3, ["extremum"] * 2)]
)
def test_lines_that_cross_or_repel(upper: float, lower: float, kinds: list[str]) -> None:
    def lines(t: float) -> Any:
        return [[1 + t, upper], [lower, 1 - t]], EYE

    found = meptt.scan(lines, np.linspace(-0.5, 0.7, 10), all=True, events=True)
    assert [event.kind for event in found.events] == kinds
    assert_allclose([event.at for event in found.events], 0, atol=1e-13)


def test_slopes_at_a_crossing_belong_to_their_branches() -> None:
    at = np.linspace(-1, 1, 5)
    found = meptt.scan(lambda t: tuple(hidden([2 * t, -t], [1, 1])), at, all=True, slopes=True)
    for branch in found.branches:
        assert_allclose(branch.slopes[:, 0], branch.values[-1, 0], rtol=1e-10)


def test_slopes_of_differential_equations() -> None:
    def string(t: float) -> Any:
        return meptt.ODE(meptt.Equation((0, 2 + np.sin(t)), [-1]))

    found = meptt.scan(string, [1.2, 1.4, 1.7], count=1, events=True)
    t = found.at
    expected = -2 * np.pi**2 * np.cos(t) / (2 + np.sin(t)) ** 3
    assert_allclose(found.branches[0].slopes[:, 0], expected, rtol=1e-6)
    assert_allclose([event.at for event in found.events], [np.pi / 2], rtol=1e-8)


def test_where_the_function_is_called() -> None:
    at, calls = np.linspace(1, 2, 100), []

    def model(t: float) -> Any:
        calls.append(t)
        return np.diag([t * t, -t]), EYE

    assert meptt.scan(model, at).branches[0].slopes is None and sorted(calls) == at.tolist()
    calls.clear()
    meptt.scan(model, at, slopes=True)
    assert min(calls) == 1 and max(calls) == 2 and len(calls) <= 120


def test_a_table_with_kinks_and_noisy_matrices() -> None:
    at = np.linspace(0.05, 1.95, 20)
    found = meptt.scan(lambda t: ([[np.interp(t, [0, 1, 2], [1, 3, 2])]], [[1]]), at, events=True)
    assert_allclose(found.branches[0].slopes[:, 0], np.where(at < 1, 2, -1))
    assert not found.events
    found = meptt.scan(lambda t: ([[round(np.exp(t), 10)]], [[1]]), at, slopes=True)
    assert_allclose(found.branches[0].slopes[:, 0], np.exp(at), rtol=1e-6)


def test_a_function_that_knows_only_the_given_values() -> None:
    table = {1.0: 3.0, 2.0: 5.0}
    with pytest.warns(meptt.IncompleteWarning, match="no slopes at 1.*KeyError"):
        found = meptt.scan(lambda t: ([[table[t]]], [[1]]), [1, 2], events=True)
    assert found.status == "fewer_found" and np.isnan(found.branches[0].slopes).all()
    assert_allclose(found.branches[0].values, [[3], [5]])


def test_dispersion_diagrams() -> None:
    omega = np.linspace(1.1, 3, 8)
    found = meptt.scan(lambda w: ([[1 - w * w]], [0, [[1]]], [(2,)]), omega, slopes=True)
    k = np.sqrt(omega**2 - 1)
    for show, expected in [("phase_velocity", omega / k), ("group_velocity", k / omega)]:
        axes = found.plot(show=show, eigenvalue="ik")
        (drawn,) = (line for line in axes.lines if np.isfinite(line.get_ydata()).all())
        assert_allclose(drawn.get_data(), [omega, expected])
        assert show.replace("_", " ") in axes.get_ylabel()
    assert found.plot(color="attenuation").collections[0].colorbar is not None
    with pytest.raises(meptt.ArgumentError, match="show is 'speed'"):
        found.plot(show="speed")


def test_events_and_regions_are_drawn() -> None:
    found = meptt.scan(lambda t: ([[(t - 1) ** 2 + 2]], [[1]]), [0, 0.7, 2], events=True)
    assert_allclose(found.plot().lines[-1].get_xydata(), [[1, 2]])
    axes = meptt.solve(np.diag([1j, 2, 9]), np.eye(3), region=(-1, 3, -2, 2)).plot()
    assert_allclose(axes.lines[0].get_xydata(), [[0, 1], [2, 0]], atol=1e-14)
    assert axes.patches[0].get_xy()[:4].tolist() == [[-1, -2], [3, -2], [3, 2], [-1, 2]]
