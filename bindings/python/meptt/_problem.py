"""The matrices of a linear, polynomial or rectangular problem."""

from __future__ import annotations

from typing import Any, Iterable

import numpy as np
from numpy.typing import NDArray

from . import c
from ._errors import ArgumentError, check, require
from ._handle import Function, Handle, joined
from ._input import kind_of, listed, wholes
from ._matrix import Compressed, Matrix, as_matrix, is_one_matrix, set_matrix
from ._pickling import Versioned
from ._terms import AnyTerm, Term, add_function

Terms = Iterable[AnyTerm]


def _label(i: int, j: int) -> str:
    return f"A[{i}]" if j == c.MEPTT_A else f"B[{i}][{j}]"


def _equations(A: Any, B: Any) -> list[dict[int, Matrix]]:
    """For each equation, its matrices by the library's index j."""
    if is_one_matrix(A):
        A, B = [A], [[B] if is_one_matrix(B) else listed(B, "B")]
    lefts = [as_matrix(a, f"A[{i}]") for i, a in enumerate(listed(A, "A"))]
    rows = listed(B, "B")
    require(lefts, "A is empty; a problem needs at least one equation")
    require(len(rows) == len(lefts), f"B must have {len(lefts)} lists, as A has, not {len(rows)}")
    return [
        {
            c.MEPTT_A: left,
            **{j: as_matrix(b, _label(i, j)) for j, b in enumerate(listed(row, f"B[{i}]"))},
        }
        for i, (left, row) in enumerate(zip(lefts, rows))
    ]


def _shape(equation: dict[int, Matrix], i: int) -> tuple[int, ...]:
    shapes = [(j, matrix.shape) for j, matrix in equation.items() if matrix is not None]
    require(shapes, f"equation {i} needs one matrix that has a size")
    first, shape = shapes[0]
    for j, other in shapes:
        if other != shape:
            raise ArgumentError(
                f"{_label(i, j)} has the shape {other}, but {_label(i, first)} has {shape}"
            )
    return shape


def _create(shapes: list[tuple[int, ...]], linear_terms: int) -> Handle:
    rows, columns = shapes[0]
    if len(shapes) == 1 and rows > columns:
        m = rows - columns + 1
        require(
            not 0 < linear_terms < m,
            f"the equation has more rows than a rectangular problem has: with m = {linear_terms} "
            f"and {columns} columns that is {columns + linear_terms - 1}, but the matrices have "
            f"the shape {shapes[0]}. Such an equation has no solution in general. If yours has, "
            f"multiply it by a random matrix with {columns + linear_terms - 1} rows, and keep the "
            "pairs that solve the whole equation",
        )
        return Handle(c.meptt_problem_destroy, c.meptt_problem_create_rectangular, m, columns)
    for i, shape in enumerate(shapes):
        require(
            shape[0] == shape[1],
            f"the matrices of equation {i} have the shape {shape}. They must be square, unless "
            "there is one equation, with m - 1 more rows than columns",
        )
    sizes = np.array([shape[0] for shape in shapes], np.int64)
    return Handle(c.meptt_problem_destroy, c.meptt_problem_create, len(sizes), sizes)


class Problem(Versioned):
    """The problem ``A[i] x_i = sum_j lambda_j B[i][j] x_i``, copied once for many solves.

    Parameters
    ----------
    A : list of m matrices
    B : list of m lists of m matrices
        A matrix is an array of any numeric dtype and order, a nested list, one of SciPy's sparse
        formats, or 0. One equation whose matrices have m - 1 more rows than columns is a
        rectangular problem with m parameters. For one equation, `A` may be its matrix, and `B` is
        then a matrix or one list of matrices.
    terms : list, optional
        Further terms, each of which makes each list of `B` one longer. An entry is the m exponents
        of a monomial, such as ``(2, 0)`` for ``lambda_0**2``; what `exp`, `rational` or `power`
        returns; or a function of the tuple, which must be analytic wherever a question reaches.
    monomials : list, optional
        Another name for `terms`.
    """

    def __init__(
        self,
        A: Iterable[Any],
        B: Iterable[Any],
        monomials: Terms = (),
        *,
        terms: Terms | None = None,
    ) -> None:
        name, given = "monomials", listed(monomials, "monomials")
        if terms is not None:
            require(not given, "terms and monomials are two names for one list; give one of them")
            name, given = "terms", listed(terms, "terms")
        elif any(isinstance(term, Term) or callable(term) for term in given):
            name = "terms"
        equations = _equations(A, B)
        shapes = [_shape(equation, i) for i, equation in enumerate(equations)]
        self._adopt(_create(shapes, len(equations[0]) - 1 - len(given)))
        for k, term in enumerate(given):
            self._add_term(term, f"{name}[{k}]")
        m, further = self.parameters, len(given)
        for i, equation in enumerate(equations):
            if len(equation) - 1 != m + further:
                raise ArgumentError(
                    f"B[{i}] has {len(equation) - 1} matrices, but needs {m + further}: there are "
                    f"{m} parameters and {further} {name}"
                    + (f", as the matrices have the shape {shapes[0]}" if m > len(shapes) else "")
                )
            for j, matrix in equation.items():
                check(set_matrix(self._handle, i, j, matrix, shapes[i][0]), _label(i, j))
                if matrix is None or isinstance(matrix, Compressed):
                    self._sparse[i, j] = matrix

    def _adopt(self, handle: Handle) -> None:
        self._handle = handle
        self._terms: list[AnyTerm] = []
        # The library gives matrices back only in full, which would not do for a pickle.
        self._sparse: dict[tuple[int, int], Compressed | None] = {}

    @classmethod
    def _made_by(cls, construct: Function, *arguments: Any) -> Problem:
        problem = cls.__new__(cls)
        problem._adopt(Handle(c.meptt_problem_destroy, construct, *arguments))
        return problem

    def _add_term(self, term: Any, name: str) -> None:
        m = self.parameters
        if isinstance(term, Term):
            term._add_to(self._handle, m, name)
        elif callable(term):
            add_function(self._handle, term, name)
        elif np.iterable(term):
            exponents = wholes(term, name)
            require(len(exponents) == m, f"{name} must have {m} exponents")
            check(c.meptt_problem_add_monomial(self._handle, exponents, None), name)
            term = tuple(exponents.tolist())
        else:
            raise TypeError(
                f"{name} must be a list of exponents, exp(...), rational(...), power(...) or a "
                f"function, not {kind_of(term)}"
            )
        self._terms.append(term)

    @property
    def parameters(self) -> int:
        """m, the length of a tuple."""
        return int(c.meptt_problem_parameters(self._handle))

    @property
    def sizes(self) -> tuple[int, ...]:
        """The columns of each equation."""
        equations = range(c.meptt_problem_equations(self._handle))
        return tuple(c.meptt_problem_size(self._handle, i) for i in equations)

    @property
    def terms(self) -> list[AnyTerm]:
        """The terms that follow the m linear ones."""
        return list(self._terms)

    @property
    def monomials(self) -> list[tuple[int, ...]]:
        """The exponents of those that are monomials."""
        return [term for term in self._terms if isinstance(term, tuple)]

    def matrices(self) -> tuple[list[NDArray[Any]], list[list[NDArray[Any]]]]:
        """`A` and `B` as full arrays."""
        return self._arranged(self._full)

    def _full(self, i: int, j: int) -> NDArray[Any]:
        sizes = self.sizes
        re, im = np.empty((2, sizes[i] + self.parameters - len(sizes), sizes[i]))
        check(c.meptt_problem_get_matrix(self._handle, i, j, c.MEPTT_ROW_MAJOR, re, im, sizes[i]))
        return joined(re, im) if im.any() else np.array(re)

    def _arranged(self, matrix: Function) -> tuple[list[Any], list[list[Any]]]:
        equations, terms = range(len(self.sizes)), range(self.parameters + len(self._terms))
        lefts = [matrix(i, c.MEPTT_A) for i in equations]
        return lefts, [[matrix(i, j) for j in terms] for i in equations]

    def _state(self) -> dict[str, Any]:
        def stored(i: int, j: int) -> Any:
            if (i, j) not in self._sparse:
                return self._full(i, j)
            matrix = self._sparse[i, j]
            return None if matrix is None else matrix._asdict()

        A, B = self._arranged(stored)
        return {"A": A, "B": B, "monomials": self._terms}

    @classmethod
    def _from_state(cls, state: dict[str, Any]) -> Problem:
        def restored(matrices: list[Any]) -> list[Any]:
            return [Compressed(**x) if isinstance(x, dict) else x for x in matrices]

        return cls(restored(state["A"]), map(restored, state["B"]), state["monomials"])

    def __repr__(self) -> str:
        name = "monomials" if self.monomials == self._terms else "terms"
        further = f", {name} {self._terms}" if self._terms else ""
        return f"<Problem with m = {self.parameters}, sizes {self.sizes}{further}>"
