"""Linear, polynomial and rectangular problems, against closed forms."""

import doctest
import pickle
from fractions import Fraction
from typing import Any

import meptt
import numpy as np
import pytest
import scipy.sparse
from numpy.testing import assert_allclose

I2, I3 = np.eye(2), np.eye(3)
A = [np.array([[1, 2, 4], [0, 3, 5], [0, 0, 7]]), np.array([[4, 1], [2, 3]])]
B = [[I3, I3], [I2, -I2]]
# Each tuple is ((a + b) / 2, (a - b) / 2) for eigenvalues a and b; here by ascending mu.
TUPLES = np.array([[3, -2], [4, -1], [1.5, -0.5], [2.5, 0.5], [6, 1], [4.5, 2.5]])
ASCENDING: dict[str, Any] = {"count": 6, "target": -np.inf}


def in_order(values: Any) -> Any:
    return values[np.lexsort(values.round(6).T[::-1])]


def test_values_and_vectors() -> None:
    result = meptt.solve(A, B, **ASCENDING)
    assert_allclose(result.values, TUPLES)
    assert result.values.dtype == np.float64 and result.completeness != "searched"
    assert result.backward_errors.max() < 1e-13 and result.error_estimates.shape == (6, 2)
    for i, shifts in enumerate([TUPLES @ [1, 1], TUPLES @ [1, -1]]):
        x, y = result.vectors[i], result.left_vectors[i]
        assert_allclose(A[i] @ x, x * shifts, atol=1e-12)
        assert_allclose(A[i].T @ y, y * shifts, atol=1e-12)
        assert_allclose(np.linalg.norm([x, y], axis=1), 1)
    assert repr(result).startswith("Result: 6 pairs") and "-0.5" in repr(result)


@pytest.mark.parametrize(
    "kind",
    [
        np.ndarray.tolist,
        np.asfortranarray,
        lambda a: np.kron(a, np.ones((2, 2)))[::2, ::2],
        lambda a: [[Fraction(x) for x in row] for row in a.tolist()],
        *(lambda a, t=t: a.astype(t) for t in ("u1", "f2", ">f8", "g", "c8")),
        *(getattr(scipy.sparse, f"{f}_matrix") for f in "bsr coo csc csr dia dok lil".split()),
        scipy.sparse.csc_array,
    ],
)
def test_kinds_of_matrix(kind: Any) -> None:
    result = meptt.solve([kind(a) for a in A], B, **ASCENDING)
    assert_allclose(result.values, TUPLES)
    x = result.vectors[0]  # A transposed matrix would have the same values.
    assert_allclose(A[0] @ x, x * (TUPLES @ [1, 1]), atol=1e-12)


@pytest.mark.parametrize("kind", [np.array, np.ndarray.tolist, list, scipy.sparse.csr_matrix])
def test_one_equation_needs_no_lists(kind: Any) -> None:
    a, b = kind(A[0]), kind(2 * I3)
    assert_allclose(meptt.solve(a, b).values[:, 0], [0.5, 1.5, 3.5])
    squares = meptt.solve(a, [0, b], monomials=[(2,)], interval=(0, 9)).values[:, 0] ** 2
    assert_allclose(squares, [0.5, 1.5, 3.5])


def test_count() -> None:
    assert_allclose(meptt.solve(A, B, count=np.array(2), target=-3).values, TUPLES[:2])
    with pytest.warns(UserWarning, match="count is ignored beside interval") as caught:
        assert_allclose(meptt.solve(A, B, count=1, interval=(-1.5, 0.75)).values, TUPLES[1:4])
    assert caught[0].filename == __file__
    with pytest.warns(UserWarning, match="count is ignored beside all"):
        assert len(meptt.scan(lambda t: (t * A[0], I3), [1], count=1, all=True).branches) == 3


def test_complex_matrices() -> None:
    turned = [1j * A[0], scipy.sparse.csr_matrix(1j * A[1])]
    assert_allclose(meptt.solve(turned, B, count=6, target=-100j).values, 1j * TUPLES)


def test_a_large_matrix_stays_sparse_in_a_pickle() -> None:
    n = 2000
    T = scipy.sparse.diags([-1.0, 2.0, -1.0], [-1, 0, 1], (n, n))
    data = pickle.dumps(meptt.Problem([T], [[scipy.sparse.identity(n)]]))
    assert len(data) < n * n / 10
    expected = 4 * np.sin(np.array([1, 2]) * np.pi / (2 * n + 2)) ** 2
    assert_allclose(meptt.solve(pickle.loads(data), count=2).values[:, 0], expected)


def test_questions() -> None:
    problem = meptt.Problem(A, B)
    assert_allclose(meptt.solve(problem, interval=(-1.5, 0.75)).values, TUPLES[1:4])
    assert_allclose(meptt.solve(problem, region=(-1.5, 0.75, -1, np.inf)).values, TUPLES[1:4])
    assert meptt.solve(problem, interval=(50, 60)).values.shape == (0, 2)
    assert_allclose(meptt.solve(problem, count=1, target=(5.9, 0)).values, TUPLES[4:5])
    assert_allclose(meptt.solve(problem, count=1, parameter=0).values, TUPLES[2:3])
    everything = meptt.solve(problem, all=True)
    assert_allclose(in_order(everything.values), in_order(TUPLES))
    assert everything.completeness == "exhaustive"
    with pytest.warns(meptt.IncompleteWarning, match="6 pairs, fewer"):
        assert meptt.solve(problem, count=7).status == "fewer_found"
    one = meptt.solve([np.diag([1, 3, 7]), [[5]]], [[I3, 0], [0, [[1]]]], multi_index=(1, 0))
    assert_allclose(one.values, [[3, 5]])
    assert np.array_equal(one.multi_indices, [[1, 0]])  # type: ignore[arg-type]


def test_warm_starts_and_guesses() -> None:
    first = meptt.solve(A, B, count=1, target=-3)
    moved = meptt.solve([A[0], A[1] + 0.1 * I2], B, count=1, target=-3, warm_start=first)
    assert_allclose(moved.values, [[3.05, -2.05]])
    assert_allclose(meptt.refine(A, B, value=(4.4, 2.6)).values, TUPLES[5:])
    assert_allclose(meptt.refine(A, B, vectors=[[1, 0.01, 0], [1, 1.01]]).values, TUPLES[:1])


def test_multiplicities_and_curves() -> None:
    jordan = meptt.solve([[[3, 1], [0, 3]]], [[I2]], all=True)
    assert_allclose([jordan.values[0, 0], *jordan.multiplicities], [3, 2])
    singular = meptt.solve([np.diag([2, 0])], [[np.diag([1, 0])]], all=True)
    assert_allclose(singular.values, [[2]])
    assert singular.singular and not jordan.singular


def test_a_polynomial_problem() -> None:
    one = [[1]]  # 5 = lambda^2 + mu^2 and 2 = lambda mu
    terms = [[0, 0, one, one, 0], [0, 0, 0, 0, one]]
    problem = meptt.Problem([[[5]], [[2]]], terms, monomials=[(2, 0), (0, 2), (1, 1)])
    found = meptt.solve(pickle.loads(pickle.dumps(problem)), all=True).values
    assert_allclose(in_order(found), [[-2, -1], [-1, -2], [1, 2], [2, 1]])


def test_a_rectangular_problem() -> None:
    # W = [1 - lambda, 0; 2 - mu, 4 - lambda; 0, 5 - mu]
    a, b, c = np.array([[1, 0], [2, 4], [0, 5]]), np.eye(3, 2), np.eye(3, 2, -1)
    result = meptt.solve([a], [[b, c]], all=True)
    assert_allclose(in_order(result.values), [[1, 2], [1, 5], [4, 5]])
    for (lam, mu), x, y in zip(result.values, result.vectors[0].T, result.left_vectors[0].T):
        W = a - lam * b - mu * c
        assert_allclose([*(W @ x), *(y @ W)], 0, atol=1e-12)


@pytest.mark.parametrize(
    ("kind", "pattern", "a", "b", "options"),
    [
        (meptt.ArgumentError, "count", A, B, {"cuont": 3}),
        (meptt.ArgumentError, "count", A, B, {"count": 2.5}),
        (meptt.ArgumentError, "64 bits", A, B, {"count": 2**64 + 1}),
        (meptt.ArgumentError, "different questions", A, B, {"target": 1, "all": True}),
        (meptt.ArgumentError, r"A\[1\].*NaN", [A[0], np.nan * A[1]], B, {}),
        (meptt.ArgumentError, r"B\[0\]\[1\] has the shape", A, [[I3, I2], B[1]], {}),
        (meptt.ArgumentError, "list of lists", [I2], [I2], {}),
        (meptt.UnsuitableError, "index", [[[0, 1], [-1, 0]]], [[I2]], {"method": "index"}),
        (TypeError, "must hold numbers", [[["1"]]], [[[[1]]]], {}),
    ],
)
def test_errors(kind: Any, pattern: str, a: Any, b: Any, options: dict[str, Any]) -> None:
    with pytest.raises(kind, match=pattern):
        meptt.solve(a, b, **options)


def test_pickles_of_results() -> None:
    copy = pickle.loads(pickle.dumps(meptt.solve(A, B, **ASCENDING)))
    assert_allclose(copy.values, TUPLES)
    with pytest.raises(meptt.ArgumentError, match="pickled"):
        meptt.solve(A, B, warm_start=copy)
    restore, (name, version, state) = copy.__reduce__()
    with pytest.raises(pickle.UnpicklingError, match="version"):
        restore(name, version + 1, state)


@pytest.mark.parametrize("function", [meptt.solve, meptt.scan])
def test_examples_in_docstrings(function: Any) -> None:
    (example,) = doctest.DocTestFinder().find(function, globs={"meptt": meptt, "np": np})
    outcome = doctest.DocTestRunner().run(example)
    assert outcome.attempted and not outcome.failed


def test_concentric_circles_do_not_meet() -> None:
    squares = [0, 0, [[1]], [[1]]]
    result = meptt.solve([[[1]], [[4]]], [squares, squares], monomials=[(2, 0), (0, 2)], all=True)
    assert len(result) == 0 and result.completeness == "exhaustive" and not result.singular
