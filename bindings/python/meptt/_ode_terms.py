"""The functions of the parameters in expressions, as the terms of a problem."""

from __future__ import annotations

from functools import partial
from typing import Any, Iterable

import numpy as np
from numpy.polynomial.polynomial import polymul, polypow, polyval

from . import c
from ._errors import check, require
from ._expressions import Expression, Product
from ._handle import Handle
from ._problem import Problem
from ._terms import Term, exp, power, rational


def _named_term(product: Product, j: int) -> Term | None:
    """The library knows the poles and cuts of these, which all hold parameter j alone."""
    functions, degree = product.functions, sum(exponent for _, exponent in product.powers)
    if all(own[0] == "power" and own[3].is_integer() for own in functions):
        below = np.ones(1)
        for _, _, coefficients, exponent in functions:
            below = polymul(below, polypow(coefficients, int(-exponent)))
        return rational([0] * degree + [1], below, parameter=j)
    if degree == 0 and all(own[0] == "exp" for own in functions):
        return exp(sum(own[2] for own in functions), parameter=j)
    if degree == 0 and len(functions) == 1:
        return power(*functions[0][2:], parameter=j)
    return None


def _value(product: Product, point: Any) -> complex:
    value = complex(np.prod([point[j] ** exponent for j, exponent in product.powers]))
    for kind, j, first, *rest in product.functions:
        value *= np.exp(first * point[j]) if kind == "exp" else polyval(point[j], first) ** rest[0]
    return value


class TermTable:
    """Gives each its index j in the library."""

    def __init__(self, m: int, expressions: Iterable[Expression]) -> None:
        self._m = m
        self._indices: dict[Any, int] = {((), ()): c.MEPTT_A}
        self._indices.update({(((j, 1),), ()): j for j in range(m)})
        self._further: list[Any] = []
        for product in (product for own in expressions for product in own.parts):
            if product[:2] not in self._indices:
                self._indices[product[:2]] = m + len(self._further)
                self._further.append(self._term(product))

    def _term(self, product: Product) -> Any:
        used = [j for j, _ in product.powers] + [own[1] for own in product.functions]
        require(
            max(used) < self._m,
            f"an expression has parameter {max(used)}, counting from 0, but there must be one "
            f"equation for each parameter, and there are {self._m}",
        )
        if not product.functions:
            return tuple(dict(product.powers).get(j, 0) for j in range(self._m))
        if len(set(used)) == 1 and (term := _named_term(product, used[0])):
            return term
        return partial(_value, product)

    def index(self, product: Product) -> int:
        return self._indices[product[:2]]

    def set(self, ode: Handle) -> None:
        if self._further:
            zeros = [0] * (self._m + len(self._further))
            problem = Problem([[[1]]] * self._m, [zeros] * self._m, terms=self._further)
            ode.borrowed.append(problem)
            check(c.meptt_ode_set_terms(ode, problem._handle))
