"""Paths in shares, proofs, and the warning of an uncounted search."""

import pickle

import meptt
import numpy as np
import pytest
from numpy.testing import assert_allclose
from test_matrices import ASCENDING, TUPLES, A, B


def test_shares_merge_into_a_proved_result() -> None:
    problem = meptt.Problem(A, B)
    assert meptt.path_count(problem) == 6
    ends = np.vstack([meptt.follow_paths(problem, share) for share in (range(2), range(2, 6))])
    assert_allclose(ends[np.argsort(ends[:, 1].real)], TUPLES, atol=1e-8)
    ends[1] = np.nan
    result = meptt.merge_paths(problem, ends, certify=True, **ASCENDING)
    assert_allclose(result.values, TUPLES)
    assert result.completeness == "exhaustive" and not result.warning
    assert pickle.loads(pickle.dumps(result)).certified.tolist() == [True] * 6
    assert meptt.solve(problem, **ASCENDING).certified.tolist() == [False] * 6
    with pytest.raises(meptt.ArgumentError, match="does not lie"):
        meptt.follow_paths(problem, range(4, 7))
    with pytest.raises(meptt.ArgumentError, match="shape"):
        meptt.merge_paths(problem, ends[1:])


def test_an_uncounted_search_warns() -> None:
    matrices = np.random.default_rng(0).standard_normal((6, 7, 6, 6))
    with pytest.warns(meptt.IncompleteWarning, match="a complete answer would take"):
        result = meptt.solve(matrices[:, 0], matrices[:, 1:], count=3, contour_count=0)
    assert result.status == "ok" and result.completeness == "searched"
