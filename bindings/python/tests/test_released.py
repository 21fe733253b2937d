"""The pickles that released versions wrote still open, and hold what they held.

To add a version, run this file with it: ``python test_released.py released/0.3.pickle``.
"""

import pickle
import sys
import warnings
from pathlib import Path
from typing import Any

import meptt
import numpy as np
import pytest
import scipy.sparse
from numpy.testing import assert_allclose

A = [np.array([[1, 2], [0, 3]]), np.array([[4, 1], [2, 3]])]
B = [[np.eye(2), np.eye(2)], [np.eye(2), -np.eye(2)]]
TUPLES = [[3, -2], [4, -1], [1.5, -0.5], [2.5, 0.5]]
ASCENDING: dict[str, Any] = {"count": 4, "target": -np.inf}
T = 2 * np.eye(3) - np.eye(3, k=1) - np.eye(3, k=-1)
ARRAY = np.arange(24).reshape(2, 3, 4) + 1j


def two_lines(t: float) -> Any:
    if t == 3:
        raise KeyError("no model")
    return [np.diag([t, -t])], [[np.eye(2)]]


def write(path: Path) -> None:
    string = meptt.ODE(meptt.Equation((0, np.pi), [-1], lower=meptt.Robin(1, 0)))
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        scan = meptt.scan(two_lines, [1, 2, 3], count=2, target=-5)
    laplacian = meptt.TrainOperator.from_kronecker([[T, np.eye(3)], [np.eye(3), T]])
    samples = {
        "result": meptt.solve(A, B, **ASCENDING),
        "complex result": meptt.solve([[[1j, 1], [0, 1j]]], [[np.eye(2)]], all=True),
        "problem": meptt.Problem([scipy.sparse.csr_matrix(a) for a in A], B),
        "polynomial": meptt.Problem([[[4]]], [[0, [[1]]]], monomials=[(2,)]),
        "ode": string,
        "half line": meptt.Equation(meptt.HalfLine(0, 2), [-1]),
        "gallery": meptt.gallery.h2plus(2),
        "modes": meptt.solve(string, count=2),
        "scan": scan,
        "train": meptt.Train.from_array(ARRAY),
        "spectrum": laplacian.eigenpairs(1),
    }
    path.write_bytes(pickle.dumps(samples, protocol=4))


@pytest.fixture(params=["0.2", "0.2-proofs"])
def samples(request: Any) -> Any:
    return pickle.loads((Path(__file__).parent / f"released/{request.param}.pickle").read_bytes())


def test_results(samples: Any) -> None:
    result, defective = samples["result"], samples["complex result"]
    assert_allclose(result.values, TUPLES)
    x, y = result.vectors[0], result.left_vectors[0]
    assert_allclose(A[0] @ x, x * result.values.sum(axis=1), atol=1e-12)
    assert_allclose(A[0].T @ y, y * result.values.sum(axis=1), atol=1e-12)
    assert result.status == "ok" and result.completeness != "searched" and not result.singular
    assert result.is_real.all() and result.error_estimates.max() < 1e-12
    assert_allclose(defective.values, [[1j]])
    assert defective.multiplicities.tolist() == [2]
    assert result.certified.tolist() == [False] * len(result) and not result.warning
    assert result.has_real_value.all() and defective.has_real_value.tolist() == [False]


def test_problems(samples: Any) -> None:
    assert_allclose(meptt.solve(samples["problem"], **ASCENDING).values, TUPLES)
    assert_allclose(meptt.solve(samples["polynomial"], count=2, target=-3).values, [[-2], [2]])
    assert_allclose(meptt.solve(samples["ode"], count=2).values, [[1], [4]])
    assert samples["half line"].domain == meptt.HalfLine(0, 2)
    energy = meptt.solve(samples["gallery"], count=1, target=-2).values[0, 1]
    assert_allclose(energy, -1.1026342145, rtol=1e-9)


def test_modes(samples: Any) -> None:
    modes, t = samples["modes"], np.array([0.3, 1.1])
    assert_allclose(modes.values, [[1], [4]])
    assert modes.resolved.all() and modes.completeness == "counted" and modes.continuum is None
    y = modes.eigenfunctions[1][0]
    assert y.zeros == 1
    assert_allclose(y(t, derivative=1) / y(t), 2 / np.tan(2 * t), rtol=1e-6)


def test_scans(samples: Any) -> None:
    scan = samples["scan"]
    assert_allclose([branch.values[:, 0] for branch in scan.branches], [[-1, -2], [1, 2]])
    assert scan.events == [] and scan.branches[0].slopes is None
    assert scan.status == "fewer_found" and isinstance(scan.results[2], KeyError)
    assert_allclose(scan.results[1].values, [[-2], [2]])


def test_trains(samples: Any) -> None:
    assert_allclose(samples["train"].toarray(), ARRAY)
    spectrum, lowest = samples["spectrum"], np.array([1, np.sqrt(2), 1]) / 2
    assert_allclose(spectrum.values, [4 - 2 * np.sqrt(2)])
    assert_allclose(abs(spectrum.vectors[0].toarray()), np.outer(lowest, lowest))


def test_they_print_and_pickle_again(samples: Any) -> None:
    for name, copy in pickle.loads(pickle.dumps(samples)).items():
        assert repr(copy) == repr(samples[name])


if __name__ == "__main__":
    write(Path(sys.argv[1]))
