"""The method "paths" in shares, for many processes or machines."""

from __future__ import annotations

import warnings
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import c
from ._errors import IncompleteWarning, check, require
from ._handle import read_numbers
from ._input import kind_of, numbers, parts
from ._options import given, solver_call, warn_of_unused_count
from ._problem import Problem
from ._result import Origin, Result, new_result, shortfall


def path_count(problem: Problem) -> int:
    """The number of paths that the method "paths" follows."""
    if not isinstance(problem, Problem):
        raise TypeError(f"expected a Problem, but got one {kind_of(problem)}")
    return check(c.meptt_path_count(problem._handle))


def follow_paths(problem: Problem, paths: range, **options: Any) -> NDArray[np.complex128]:
    """The tuples at which these paths end, one in each row. All shares need the same ``seed``.

    A row is NaN if the path needs more work, or was not reached before a stop.
    """
    total, m = path_count(problem), problem.parameters
    if not isinstance(paths, range) or paths.step != 1:
        raise TypeError(f"paths must be a range with the step 1, not {paths!r}")
    require(0 <= paths.start and paths.stop <= total, f"{paths} does not lie in range({total})")
    with solver_call(options) as (settings, _):
        share = problem._handle, settings, min(paths.start, total), len(paths)
        return read_numbers(False, len(paths) * m, c.meptt_follow_paths, *share).reshape(-1, m)


def merge_paths(problem: Problem, ends: ArrayLike, **options: Any) -> Result:
    """`solve` from the ends of all paths, in their order. The options are those of `solve`.

    Each end is checked. A path whose end is NaN, wrong or a repeat is followed again.
    """
    shape = path_count(problem), problem.parameters
    rows = numbers(ends, "ends")
    require(rows.shape == shape, f"ends must have the shape {shape}, not {rows.shape}")
    asked = given(options)
    warn_of_unused_count(asked)
    with solver_call(asked) as (settings, _):
        result = new_result(
            Origin.of(problem, asked),
            c.meptt_merge_paths,
            problem._handle,
            settings,
            *parts([rows.T]),
        )
    if message := shortfall(result, asked):
        warnings.warn(message, IncompleteWarning, stacklevel=2)
    return result
