"""Scans, on branches that are known in closed form."""

import pickle
from typing import Any

import meptt
import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy.linalg import block_diag


def two_lines(t: float) -> Any:
    if t == 100:
        raise KeyError("no model")
    return [np.diag([t, -t])], [[np.eye(2)]]


def test_crossing_branches_and_their_plot() -> None:
    t = np.linspace(-1, 1, 30)
    found = pickle.loads(pickle.dumps(meptt.scan(two_lines, t, count=2, target=-5, threads=2)))
    assert_allclose([branch.values[:, 0] for branch in found.branches], [t, -t])
    assert found.status == "ok" and found.branches[0].pairs[[0, -1]].tolist() == [0, 1]
    assert_allclose(found.plot().lines[1].get_data(), [t, -t])


def test_a_failing_point() -> None:
    with pytest.warns(meptt.IncompleteWarning, match="At 100.*no model"):
        found = meptt.scan(two_lines, [1, 100, 3], count=2)
    assert found.status == "fewer_found" and isinstance(found.results[1], KeyError)
    with pytest.raises(KeyError):
        meptt.scan(two_lines, [100, 1])
    with pytest.raises(TypeError, match="must return"):
        meptt.scan(lambda t: t, [1, 2])


def test_a_scan_of_equations() -> None:
    widths = np.array([1, 2, 3])
    found = meptt.scan(lambda w: meptt.ODE(meptt.Equation((0, w), [lambda t: -1])), widths, count=2)
    expected = (np.pi * np.outer([1, 2], 1 / widths)) ** 2
    assert_allclose([branch.values[:, 0] for branch in found.branches], expected)


def test_the_progress_bar(capsys: Any) -> None:
    meptt.scan(two_lines, [1, 2, 3], count=2, progress=True)
    assert "3/3" in capsys.readouterr().err


@pytest.mark.parametrize("points", [9, 49])
def test_bands_that_cross_just_at_a_point(points) -> None:
    n, phases = 6, np.linspace(-np.pi, np.pi, points)

    def ring(phase):
        hop = np.roll(np.eye(n), 1, axis=1) * np.exp(1j * phase / 3)
        return [hop + hop.conj().T], [[np.eye(n)]]

    branches = meptt.scan(ring, phases + np.pi / 4, count=n).branches
    bands = 2 * np.cos(2 * np.pi * np.arange(n)[:, None] / n + (phases + np.pi / 4) / 3)
    assert len(branches) == n
    for band in bands:
        assert min(abs(branch.values[:, 0] - band).max() for branch in branches) < 1e-12


def bars(omega: float, coupling: complex, seed: int) -> tuple[Any, Any]:
    """Ten pairs of unknowns with (z^2 - a)(z^2 - b) = (coupling z)^2, mixed within their classes."""
    rng = np.random.default_rng(seed)
    a, b = rng.uniform(-4, 4, (2, 10)) + omega
    order = rng.permutation(20)
    left, right = (block_diag(*(rng.normal(size=(2, 10, 10)) + 4 * np.eye(10))) for _ in "lr")
    left, right = left[order], right[:, order]
    link = coupling * np.kron([[0, 1], [1, 0]], np.eye(10))
    A, B1, B2 = (left @ x @ right for x in (np.diag(np.r_[a, b]), link, np.eye(20)))
    roots = [np.roots([1, 0, -p - q - coupling**2, 0, p * q]) for p, q in zip(a, b)]
    return (A, [B1, B2], [(2,)]), np.concatenate(roots)


@pytest.mark.parametrize("coupling", [0, 1, 1j, 0.6 + 0.8j])
@pytest.mark.parametrize(
    "question", [{"all": True}, {"count": 7}, {"interval": (0.5, 2)}, {"region": (-0.3, 1.5, 0, 2)}]
)
def test_the_symmetry_of_a_waveguide(coupling: complex, question: Any) -> None:
    found = meptt.scan(lambda w: bars(w, coupling, 1)[0], [0, 0.5, 1], **question)
    for omega, result in zip(found.at, found.results):
        (A, B, _), roots = bars(omega, coupling, 1)
        assert "symmetry" in result.reason and result.completeness != "searched"
        box = [*question.get("region", question.get("interval", [-9, 9, -9, 9])), 0, 0]
        inside = (box[0] <= roots.real) & (roots.real <= box[1])
        inside &= (box[2] - 1e-9 <= roots.imag) & (roots.imag <= box[3] + 1e-9)
        z = result.values[:, 0]
        assert_allclose(np.sort(abs(z)), np.sort(abs(roots[inside]))[: question.get("count")], 1e-9)
        assert abs(z[:, None] - roots).min(axis=1).max(initial=0) < 1e-9
        for value, x, y in zip(z, result.vectors[0].T, result.left_vectors[0].T):
            W = A - value * B[0] - value**2 * B[1]
            assert abs(np.r_[W @ x, y.conj() @ W]).max() < 1e-10


def test_a_point_just_at_a_cut_off() -> None:
    mixed = np.eye(20) + 1 / 32

    def guide(square: float) -> Any:
        return mixed * (square - np.arange(20)), [0, mixed], [(2,)]

    results = meptt.scan(guide, [0.75, 1, 1.25], interval=(-0.1, 9)).results
    assert [result.multiplicities.tolist() for result in results] == [[1], [2, 1], [1, 1]]


@pytest.mark.parametrize(
    "question", [{"count": 9}, {"count": 5, "target": 2}, {"interval": (1, 3)}]
)
@pytest.mark.parametrize("phase", [1, 1j, np.exp(1j)])
def test_a_dense_hermitian_pencil(question: Any, phase: complex) -> None:
    rng = np.random.default_rng(2)
    basis = (rng.normal(size=(40, 40)) + 9 * np.eye(40)) * phase ** rng.integers(2, size=40)
    values = np.repeat(np.arange(20) ** 2 / 37 + 0.01, 2)
    A, B = (basis.conj().T @ np.diag(d) @ basis for d in (values, np.ones(40)))
    result = meptt.solve(A, B, **question)
    nearest = values[np.argsort(abs(values - question.get("target", 0)))]
    expected = nearest[: question["count"]] if "count" in question else values[14:22]
    assert_allclose(result.values[:, 0], expected, rtol=1e-10)
    assert result.completeness == "counted" and (result.multiplicities == 2).all()


def test_no_branch_ends_where_all_values_are_asked_for() -> None:
    at = np.linspace(-1, 1, 9)
    for seed in range(20):
        A, B = np.random.default_rng(seed).normal(size=(2, 5, 5))
        found = meptt.scan(lambda t, A=A, B=B: (A + 2 * t * B, np.eye(5)), at, all=True)
        assert [len(branch) for branch in found.branches] == [9] * 5
