"""The solvers for matrices and for differential equations."""

from __future__ import annotations

import warnings
from typing import Any, Iterable, Sequence, overload

from numpy.typing import ArrayLike

from . import c
from ._errors import IncompleteWarning, require
from ._input import Parts, kind_of, listed, numbers, parts
from ._modes import Modes, solve_ode
from ._ode import ODE
from ._options import Progress, given, solver_call, warn_of_unused_count
from ._problem import Problem, Terms
from ._result import Origin, Result, counted, new_result, shortfall


def _problem(A: Any, B: Any, monomials: Terms | None, terms: Terms | None) -> Problem:
    if not isinstance(A, Problem):
        if B is None:
            raise TypeError(f"expected A and B, a Problem or ODE(...), but got one {kind_of(A)}")
        return Problem(A, B, () if monomials is None else monomials, terms=terms)
    _require_alone(A, B, monomials, terms)
    return A


def _require_alone(A: object, B: object, monomials: object, terms: object) -> None:
    if B is not None or monomials is not None or terms is not None:
        raise TypeError(f"terms, B and monomials go with a list A, not with a {kind_of(A)}")


@overload
def solve(A: ODE, **options: Any) -> Modes: ...
@overload
def solve(A: Problem | Iterable[Any], B: Iterable[Any] | None = None, **options: Any) -> Result: ...
def solve(
    A: ODE | Problem | Iterable[Any],
    B: Iterable[Any] | None = None,
    *,
    count: int | None = None,
    target: ArrayLike | None = None,
    interval: Sequence[float] | None = None,
    region: Sequence[float] | None = None,
    all: bool = False,
    multi_index: Sequence[int] | None = None,
    terms: Terms | None = None,
    monomials: Terms | None = None,
    warm_start: Result | None = None,
    progress: Progress = False,
    **options: Any,
) -> Result:
    """Finds eigenpairs of ``A[i] x_i = sum_j lambda_j B[i][j] x_i``, or the modes of an `ODE`.

    At most one of `target`, `interval`, `region`, `all` and `multi_index` asks the question. It is
    about the parameter that the option ``parameter`` selects, the last by default.

    Parameters
    ----------
    A, B, terms, monomials
        As for `Problem`. Or `A` alone is a `Problem` or an `ODE`.
    count : int, default 10
        How many pairs nearest to the target are wanted. The other questions ignore it, with a
        UserWarning.
    target : number or tuple, default 0
        ``-inf`` and ``inf`` ask for the lowest and the highest, such as the rightmost roots of a
        delay equation. A tuple is a target for all parameters at once.
    interval : (lower, upper)
        All pairs whose selected parameter is real and lies there.
    region : (re_min, re_max, im_min, im_max)
        All pairs whose selected parameter lies there.
    all : bool
        Every finite eigenvalue.
    multi_index : tuple of int
        The one pair of a definite problem with these numbers of zeros.
    warm_start : Result
        The result of a nearby problem.
    progress : bool or callable
        True shows a tqdm bar. A function is called as ``progress(step, found, seconds)`` after each
        step, and stops the solve by returning True.
    **options
        ``method``, ``tolerance``, ``threads``, ``time_limit`` and the rest of `options`.

    Returns
    -------
    Result, or Modes for an ODE

    Warns
    -----
    IncompleteWarning
        If the list is not all that was asked for, or not known to be.

    Examples
    --------
    >>> I = np.eye(2)
    >>> A = [[[1, 2], [0, 3]], [[4, 1], [2, 3]]]
    >>> meptt.solve(A, [[I, I], [I, -I]], count=1, target=-3).values.round(8)
    array([[ 3., -2.]])
    """
    options.update(count=count, target=target, interval=interval, region=region, all=all)
    asked = given(dict(options, multi_index=multi_index, warm_start=warm_start, progress=progress))
    warn_of_unused_count(asked)
    result: Result
    if isinstance(A, ODE):
        _require_alone(A, B, monomials, terms)
        result = solve_ode(A, asked)
    else:
        problem = _problem(A, B, monomials, terms)
        with solver_call(asked) as (settings, _):
            result = new_result(Origin.of(problem, asked), c.meptt_solve, problem._handle, settings)
    message = shortfall(result, asked)
    if isinstance(result, Modes) and (unresolved := int((~result.resolved).sum())):
        message = f"{counted(unresolved, 'pair')} may be no mode of the equations; see `resolved`"
    if message:
        warnings.warn(message, IncompleteWarning, stacklevel=2)
    return result


def _guess(arrays: list[Any], sizes: Sequence[int], name: str) -> Parts:
    converted = [numbers(array, name) for array in arrays]
    require(
        [array.shape for array in converted] == [(n,) for n in sizes],
        f"{name} must have {' and '.join(map(str, sizes))} entries",
    )
    return parts(converted)


def refine(
    A: Problem | Iterable[Any],
    B: Iterable[Any] | None = None,
    *,
    value: ArrayLike | None = None,
    vectors: Iterable[ArrayLike] | None = None,
    terms: Terms | None = None,
    monomials: Terms | None = None,
    **options: Any,
) -> Result:
    """Refines a guess into one pair, by tensor Rayleigh quotient iteration.

    The guess is a tuple `value`, a list of right `vectors`, or both. The other arguments are those
    of `solve`. It raises `NumericalError` if the iteration does not converge.
    """
    problem = _problem(A, B, monomials, terms)
    unknown = (None, None, 0)
    guess = (
        *(unknown if value is None else _guess([value], [problem.parameters], "value")),
        *(
            unknown
            if vectors is None
            else _guess(listed(vectors, "vectors"), problem.sizes, "vectors")
        ),
    )
    with solver_call(options) as (settings, _):
        result = new_result(
            Origin.of(problem, {}), c.meptt_refine, problem._handle, settings, *guess
        )
    if message := shortfall(result, {}):
        warnings.warn(message, IncompleteWarning, stacklevel=2)
    return result
