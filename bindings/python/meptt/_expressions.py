"""Differential equations as they are written: sums of derivatives, times functions."""

from __future__ import annotations

from collections import Counter
from numbers import Number
from typing import Any, Iterable, NamedTuple

import numpy as np

from ._errors import ArgumentError, require
from ._formulas import Formula, applied
from ._input import kind_of, real, whole
from ._pickling import Versioned


class Product(NamedTuple):
    """What a coefficient multiplies."""

    powers: tuple[tuple[int, int], ...] = ()  # the parameters that occur, with their exponents
    functions: tuple[Any, ...] = ()  # of one parameter, as (kind, parameter, arguments...)
    unknown: int | None = None
    derivative: int = 0
    at: float | None = None


_ONE = Product()
_OPERATORS = {
    np.add: "add",
    np.subtract: "sub",
    np.multiply: "mul",
    np.true_divide: "truediv",
    np.power: "pow",
}


def _times(a: Product, b: Product) -> Product:
    require(a.unknown is None or b.unknown is None, "the equation must be linear in its unknowns")
    powers = Counter(dict(a.powers)) + Counter(dict(b.powers))
    functions = tuple(sorted(a.functions + b.functions, key=repr))
    own = b if a.unknown is None else a
    return own._replace(powers=tuple(sorted(powers.items())), functions=functions)


def expression(value: Any) -> Expression:
    """Also of a number, or of a function of one number t."""
    if isinstance(value, Expression):
        return value
    if isinstance(value, np.ndarray) and value.ndim == 0:
        value = value[()]
    if isinstance(value, (Number, np.bool_)):
        number = complex(value)  # type: ignore[arg-type]
        return Expression([(_ONE, number if number.imag else number.real)])
    if callable(value):
        return Expression([(_ONE, Formula(value, (Formula(),)))])
    raise TypeError(f"an expression takes numbers and functions of t, not {kind_of(value)}")


class Expression(Versioned):
    """A linear expression in the unknowns, made from `symbols`.

    It takes arithmetic, NumPy's functions, and Python functions of t as factors. ``y.d(2)`` is a
    derivative, ``y(0)`` the value at an end, and ``a == b`` the row or condition ``a - b``.
    """

    def __init__(self, parts: Iterable[tuple[Product, Any]]) -> None:
        sums: dict[Product, Any] = {}
        for product, value in parts:
            sums[product] = applied(np.add, sums[product], value) if product in sums else value
        self.parts = {product: value for product, value in sums.items() if value != 0}

    def d(self, order: int = 1) -> Expression:
        """The derivative by t. The coefficients must be constant."""
        require(whole(order, "order") >= 0, f"the order of a derivative is {order}")
        require(
            not any(isinstance(x, Formula) for x in self.parts.values()),
            "d() needs constant coefficients; apply the product rule, or use flux_form",
        )
        return Expression(
            (product._replace(derivative=product.derivative + order), value)
            for product, value in self.parts.items()
            if product.unknown is not None or order == 0
        )

    def __call__(self, t: float) -> Expression:
        """The value at an end of the domain."""
        at = real(t, "the end")
        return Expression(
            (
                product._replace(at=None if product.unknown is None else at),
                value.at(at) if isinstance(value, Formula) else value,
            )
            for product, value in self.parts.items()
        )

    def __add__(self, other: Any) -> Expression:
        return Expression([*self.parts.items(), *expression(other).parts.items()])

    def __mul__(self, other: Any) -> Expression:
        return Expression(
            (_times(a, b), applied(np.multiply, x, y))
            for a, x in self.parts.items()
            for b, y in expression(other).parts.items()
        )

    __radd__, __rmul__ = __add__, __mul__

    def __neg__(self) -> Expression:
        return self * -1

    def __pos__(self) -> Expression:
        return self

    def __sub__(self, other: Any) -> Expression:
        return self + -expression(other)

    def __rsub__(self, other: Any) -> Expression:
        return -self + other

    def __eq__(self, other: Any) -> Expression:  # type: ignore[override]
        return self - other

    def __bool__(self) -> bool:
        raise TypeError("an expression has no truth value; use numpy.where, or a function of t")

    def __truediv__(self, other: Any) -> Expression:
        below = expression(other)
        require(below.parts, "an expression is divided by 0")
        if not below._is_coefficient():
            return self * below**-1
        by = below.parts[_ONE]
        return Expression((a, applied(np.true_divide, x, by)) for a, x in self.parts.items())

    def __rtruediv__(self, other: Any) -> Expression:
        return expression(other) / self

    def __pow__(self, other: Any) -> Expression:
        if self._is_coefficient():
            return _function_of_t(np.power, self, other)
        exponent = real(other, "the exponent of a parameter")
        if exponent < 0 or not exponent.is_integer():
            j, coefficients = self._polynomial(f"the power {exponent}")
            return Expression([(Product(functions=(("power", j, coefficients, exponent),)), 1.0)])
        result = expression(1)
        for _ in range(int(exponent)):
            result = result * self
        return result

    def __rpow__(self, other: Any) -> Expression:
        return _function_of_t(np.power, other, self)

    def __abs__(self) -> Expression:
        return _function_of_t(np.absolute, self)

    def __lt__(self, other: Any) -> Expression:
        return _function_of_t(np.less, self, other)

    def __le__(self, other: Any) -> Expression:
        return _function_of_t(np.less_equal, self, other)

    def __gt__(self, other: Any) -> Expression:
        return _function_of_t(np.greater, self, other)

    def __ge__(self, other: Any) -> Expression:
        return _function_of_t(np.greater_equal, self, other)

    def __and__(self, other: Any) -> Expression:
        return _function_of_t(np.minimum, self, other)

    def __or__(self, other: Any) -> Expression:
        return _function_of_t(np.maximum, self, other)

    def __array_ufunc__(self, ufunc: Any, method: str, *inputs: Any, **options: Any) -> Any:
        if method != "__call__" or options:
            return NotImplemented
        if name := _OPERATORS.get(ufunc):
            return getattr(expression(inputs[0]), f"__{name}__")(inputs[1])
        if ufunc is np.equal:
            return expression(inputs[0]) - inputs[1]
        if ufunc is np.sqrt and not self._is_coefficient():
            return self**0.5
        if ufunc is np.exp and not self._is_coefficient():
            j, (constant, rate, *higher) = self._polynomial("exp")
            require(not higher, "exp takes a parameter only to the first power")
            return Expression([(Product(functions=(("exp", j, rate),)), np.exp(constant))])
        return _function_of_t(ufunc, *inputs)

    def __array_function__(self, function: Any, _: Any, inputs: Any, options: Any) -> Any:
        is_where = function is np.where and len(inputs) == 3
        return _function_of_t(function, *inputs) if is_where else NotImplemented

    def _is_coefficient(self) -> bool:
        return all(product == _ONE for product in self.parts)

    def _polynomial(self, use: str) -> tuple[int, tuple[complex, ...]]:
        """Its one parameter, and the coefficients from the constant term upward."""
        parameters = {j for product in self.parts for j, _ in product.powers}
        if len(parameters) != 1 or any(
            product._replace(powers=()) != _ONE or isinstance(value, Formula)
            for product, value in self.parts.items()
        ):
            raise ArgumentError(f"{use} needs a function of t, or a polynomial in one parameter")
        by_degree = {sum(dict(a.powers).values()): value for a, value in self.parts.items()}
        return parameters.pop(), tuple(by_degree.get(k, 0.0) for k in range(max(by_degree) + 1))

    def _state(self) -> dict[str, Any]:
        return {"parts": [(tuple(product), value) for product, value in self.parts.items()]}

    @classmethod
    def _from_state(cls, state: dict[str, Any]) -> Expression:
        return cls((Product(*product), value) for product, value in state["parts"])

    def __repr__(self) -> str:
        return f"<Expression with {len(self.parts)} terms>"


def _function_of_t(operation: Any, *inputs: Any) -> Expression:
    arguments = [expression(x) for x in inputs]
    require(
        all(x._is_coefficient() for x in arguments),
        f"{operation.__name__} takes functions of t, but no parameter or unknown",
    )
    return Expression([(_ONE, applied(operation, *(x.parts.get(_ONE, 0.0) for x in arguments)))])


def symbols(unknowns: int = 1, parameters: int = 1) -> tuple[Expression, ...]:
    """The variable t, then the unknowns, then the parameters, from which to write an `Equation`.

    >>> t, y, lam = meptt.symbols()
    >>> clamped = [y(0), y.d()(0), y(1), y.d()(1)]
    >>> beam = meptt.Equation((0, 1), y.d(4) == lam * y, conditions=clamped)
    >>> (meptt.solve(meptt.ODE(beam), count=2).values[:, 0] ** 0.25).round(8)
    array([4.73004074, 7.85320462])
    """
    return (
        Expression([(_ONE, Formula())]),
        *(Expression([(Product(unknown=u), 1.0)]) for u in range(whole(unknowns, "unknowns"))),
        *(Expression([(Product(((j, 1),)), 1.0)]) for j in range(whole(parameters, "parameters"))),
    )
