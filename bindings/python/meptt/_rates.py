"""The rates at which the matrices of a problem move, as a problem of their own."""

from __future__ import annotations

from typing import Any

import numpy as np

from . import c
from ._errors import ArgumentError, require
from ._input import listed
from ._matrix import Compressed, as_matrix, is_one_matrix
from ._problem import Problem


def _is_zero(value: Any) -> bool:
    return value is None or (np.isscalar(value) and value == 0)


def _is_row(value: Any) -> bool:
    """Whether it is one equation's list of matrices, any of which may be 0."""
    return isinstance(value, (list, tuple)) and all(_is_zero(x) or is_one_matrix(x) for x in value)


def _rate(value: Any, name: str, shape: tuple[int, int]) -> Any:
    matrix = as_matrix(value, name)
    if matrix is None:
        none = np.zeros(0, np.int64)
        return Compressed(
            shape, c.MEPTT_COL_MAJOR, np.zeros(shape[1] + 1, np.int64), none, np.zeros(0)
        )
    require(matrix.shape == shape, f"{name} has the shape {matrix.shape}, but needs {shape}")
    return matrix


def rates_problem(dA: Any, dB: Any, terms: Any, shapes: list[tuple[int, int]]) -> Problem:
    """`shapes` are those of the equations' matrices."""
    count, further = len(shapes), listed(terms, "terms")
    width = count + shapes[0][0] - shapes[0][1] + len(further)
    if count == 1 and is_one_matrix(dA):
        dA = [dA]
    is_nested = isinstance(dB, (list, tuple)) and len(dB) == 1 and _is_row(dB[0])
    if count == 1 and not is_nested and not _is_zero(dB):
        if is_one_matrix(dB):
            dB = [[dB]]
        elif all(_is_zero(x) or is_one_matrix(x) for x in listed(dB, "dB")):
            dB = [dB]
    lefts = [0] * count if _is_zero(dA) else listed(dA, "dA")
    rows = [0] * count if _is_zero(dB) else listed(dB, "dB")
    for name, given in (("dA", lefts), ("dB", rows)):
        require(len(given) == count, f"{name} must have {count} entries, not {len(given)}")
    A, B = [], []
    for i, shape in enumerate(shapes):
        row = [0] * width if _is_zero(rows[i]) else listed(rows[i], f"dB[{i}]")
        if len(row) != width:
            raise ArgumentError(f"dB[{i}] has {len(row)} matrices, but needs {width}")
        A.append(_rate(lefts[i], f"dA[{i}]", shape))
        B.append([_rate(matrix, f"dB[{i}][{j}]", shape) for j, matrix in enumerate(row)])
    return Problem(A, B, further)
