"""One matrix of a problem, in a form that the library's setters take."""

from __future__ import annotations

from typing import Any, NamedTuple, Union

import numpy as np
from numpy.typing import NDArray

from . import c
from ._errors import ArgumentError, require
from ._handle import Handle
from ._input import is_sparse, numbers


class Compressed(NamedTuple):
    """A private copy of a sparse matrix, by rows or by columns."""

    shape: tuple[int, ...]
    layout: int
    starts: NDArray[np.int64]
    indices: NDArray[np.int64]
    values: NDArray[Any]


Matrix = Union[NDArray[Any], Compressed, None]


def _compressed(matrix: Any, name: str) -> Compressed:
    require(len(matrix.shape) == 2, f"{name} must be a matrix, but has the shape {matrix.shape}")
    by_columns = matrix.format == "csc"
    matrix = matrix if by_columns else matrix.tocsr()
    starts, indices = (np.array(part, np.int64) for part in (matrix.indptr, matrix.indices))
    values = np.array(numbers(matrix.data, name))
    # The library checks the structure, but it cannot see where the arrays end.
    require(
        starts.shape == (matrix.shape[by_columns] + 1,)
        and starts.max() <= min(indices.size, values.size),
        f"{name} is malformed: its indptr does not fit its shape, indices and data",
    )
    layout = c.MEPTT_COL_MAJOR if by_columns else c.MEPTT_ROW_MAJOR
    return Compressed(matrix.shape, layout, starts, indices, values)


def is_one_matrix(value: Any) -> bool:
    """Whether it is a matrix, as opposed to a list of matrices, in which 0 may stand for one."""
    if hasattr(value, "ndim"):
        return bool(value.ndim == 2)
    if not (isinstance(value, (list, tuple)) and value):
        return False
    row = value[0]
    if isinstance(row, (list, tuple)):
        return len(row) > 0 and not np.iterable(row[0])
    return getattr(row, "ndim", None) == 1


def as_matrix(value: Any, name: str) -> Matrix:
    """None stands for a zero matrix of the equation's size."""
    if value is None or isinstance(value, Compressed):
        return value
    if is_sparse(value):
        return _compressed(value, name)
    if hasattr(value, "matvec"):
        raise TypeError(
            f"{name} is a linear operator, but the solvers need the entries of a matrix"
        )
    array = numbers(value, name)
    if array.ndim == 2:
        return array
    if array.ndim == 0 and array == 0:
        return None
    raise ArgumentError(
        f"{name} must be a matrix or 0, but has the shape {array.shape}. A is a list of matrices, "
        "and B a list of lists of matrices; for one equation, A may be its matrix, and B a matrix "
        "or a list of matrices"
    )


def set_matrix(problem: Handle, i: int, j: int, matrix: Matrix, rows: int) -> int:
    if matrix is None:
        return int(c.meptt_problem_set_matrix(problem, i, j, c.MEPTT_COL_MAJOR, None, rows))
    if isinstance(matrix, Compressed):
        _, layout, starts, indices, values = matrix
        is_real = values.dtype == np.float64
        setter = (
            c.meptt_problem_set_matrix_sparse
            if is_real
            else c.meptt_problem_set_matrix_sparse_complex
        )
        return int(setter(problem, i, j, layout, 0, starts, indices, values))
    is_real, by_rows = matrix.dtype == np.float64, matrix.flags.c_contiguous
    setter = c.meptt_problem_set_matrix if is_real else c.meptt_problem_set_matrix_complex
    layout = c.MEPTT_ROW_MAJOR if by_rows else c.MEPTT_COL_MAJOR
    return int(setter(problem, i, j, layout, matrix, matrix.shape[by_rows]))
