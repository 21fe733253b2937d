"""Eigenvalues and their multiplicities by exact arithmetic, for one or two parameters.

An equation is sum(lambda^exponents matrix) x = 0, as {exponents: matrix}, with real matrices. Their
entries are taken as the binary fractions that they are.
"""

import itertools
from functools import cache, reduce

import numpy as np
from flint import ctx, fmpq, fmpz_mat, fmpz_mpoly_ctx, fmpz_poly
from scipy.optimize import linear_sum_assignment

from judge import ExactTruth

PLANE = fmpz_mpoly_ctx.get(("x", "y"), "lex")
# "Rounding errors of the data" change each entry by a relative 2^-46 at most, which is 64 eps.
ROUNDING_BITS = 46
PERTURBATIONS = 3


def in_integers(terms):
    """The equation with each row multiplied by a power of 2, in arrays of Python's integers."""
    fractions, exponents = np.frexp(np.array([*terms.values()], float))
    digits = np.ldexp(fractions, 53).astype(np.int64)
    zeros = np.maximum(np.frexp(digits & -digits)[1] - 1, 0)
    exponents = exponents + zeros
    least = np.where(digits != 0, exponents, 9999).min(axis=(0, 2), keepdims=True)
    shifts = np.where(digits != 0, exponents - least, 0)
    return dict(zip(terms, (digits >> zeros).astype(object) << shifts.astype(object)))


def perturbed(rng, terms):
    def factors(shape):
        return 2 ** (ROUNDING_BITS + 10) + rng.integers(-1024, 1025, shape).astype(object)

    return {key: matrix * factors(matrix.shape) for key, matrix in terms.items()}


@cache
def interpolation(count):
    """Takes a polynomial's values at 0, 1, ... to a multiple of its coefficients."""
    return fmpz_mat([[t**k for k in range(count)] for t in range(count)]).inv().numer_denom()[0]


def characteristic(terms):
    """A multiple of the determinant, for one parameter."""
    n, degree = len(next(iter(terms.values()))), max(terms)[0]
    if n == 1:
        return fmpz_poly([terms[k,][0, 0] if (k,) in terms else 0 for k in range(degree + 1)])
    matrices = {k: fmpz_mat(matrix.tolist()) for (k,), matrix in terms.items()}
    points = range(n * degree + 1)
    samples = [sum((a * t**k for k, a in matrices.items()), fmpz_mat(n, n)).det() for t in points]
    return fmpz_poly((interpolation(len(points)) * fmpz_mat(len(points), 1, samples)).entries())


def determinant(rows):
    """Up to its sign, by Bareiss's elimination."""
    previous = 1
    while len(rows) > 1:
        pivot, *rest = sorted(rows, key=lambda row: row[0].is_zero())
        if pivot[0].is_zero():
            return pivot[0]
        rows = [
            [(pivot[0] * a - row[0] * b) / previous for a, b in zip(row[1:], pivot[1:])]
            for row in rest
        ]
        previous = pivot[0]
    return rows[0][0]


def minors(terms):
    """Those of the greatest order, for two parameters."""
    height, width = next(iter(terms.values())).shape
    rows = [
        [PLANE.from_dict({k: a[i, j] for k, a in terms.items() if a[i, j]}) for j in range(width)]
        for i in range(height)
    ]
    return [determinant(chosen) for chosen in itertools.combinations(rows, width)]


def eliminant(polynomials, gone):
    """What is left of their common roots when the variable number `gone` is eliminated."""
    parts = []
    for other in polynomials[1:]:
        terms = polynomials[0].resultant(other, "xy"[gone]).to_dict()
        own = {int(key[1 - gone]): value for key, value in terms.items()}
        parts.append(fmpz_poly([own.get(k, 0) for k in range(max(own, default=0) + 1)]))
    return reduce(fmpz_poly.gcd, parts)


def common_roots(polynomials):
    """[(point, multiplicity)], or None if they share a curve. The order of a root of the resultant
    in t = x + shear y is the intersection multiplicity, once t tells the points apart."""
    first, *others = polynomials
    if any(p.is_zero() for p in polynomials) or not all(first.gcd(p).is_constant() for p in others):
        return None
    x, y = PLANE.gens()
    coordinates = eliminant(polynomials, 1), eliminant(polynomials, 0)
    for shear, bits in ((101, 80), (1009, 320), (10007, 1280)):
        sheared = [p.compose(x - shear * y, y) for p in polynomials]
        if sheared[0].degrees()[1] < first.total_degree():
            continue
        with ctx.workprec(bits):
            xs, ys = ([root for root, _ in p.complex_roots()] for p in coordinates)
            sums = [(a + shear * b, a, b) for a in xs for b in ys]
            found = [
                ([(complex(a), complex(b)) for own, a, b in sums if own.overlaps(t)], order)
                for t, order in eliminant(sheared, 1).complex_roots()
            ]
        if all(len(points) == 1 for points, _ in found):
            return [(points[0], order) for points, order in found]
    return None


def roots(equations):
    """[(tuple, multiplicity)] for equations in integers, or None if the problem is singular."""
    if len(next(iter(equations[0]))) == 1:
        if (polynomial := characteristic(equations[0])).is_zero():
            return None
        with ctx.workprec(60):
            return [((complex(root),), order) for root, order in polynomial.complex_roots()]
    if len(equations) == 2:
        return common_roots([minors(terms)[0] for terms in equations])
    # Combinations of a rectangular matrix's minors keep its simple eigenvalues, but may raise the
    # multiplicity of the others.
    own = minors(equations[0])
    found = common_roots([sum(w**k * p for k, p in enumerate(own)) for w in (101, -103, 107)])
    return found if found and all(order == 1 for _, order in found) else None


def nullity(terms, value):
    """At a value that is a binary fraction; 0 at any other."""
    point = fmpq(*value.real.as_integer_ratio())
    parts = [fmpz_mat(matrix.tolist()) * point**k for (k,), matrix in terms.items()]
    return 0 if value.imag else parts[0].ncols() - sum(parts[1:], parts[0]).rank()


def as_arrays(found, m):
    values = np.array([point for point, _ in found], complex).reshape(-1, m)
    return values, np.array([order for _, order in found], int)


def movements(equations, values, multiplicities):
    """How far each tuple moves at most, when the entries are given rounding errors at random."""
    rng, radii = np.random.default_rng(0), np.zeros(values.shape)
    owners = np.repeat(np.arange(len(values)), multiplicities)
    for _ in range(PERTURBATIONS):
        found = roots([perturbed(rng, terms) for terms in equations]) or []
        moved = np.repeat(*as_arrays(found, values.shape[1]), axis=0)
        gaps = abs(values[owners, None] - moved)
        sizes = np.where(values != 0, abs(values), 1) if len(values) else 1
        costs = (gaps / np.median(sizes, axis=0)).sum(axis=2)
        rows, columns = linear_sum_assignment(np.sqrt(costs))
        np.maximum.at(radii, owners[rows], gaps[rows, columns])
    return radii


def solve(equations):
    """The ExactTruth, or None if the problem is singular."""
    equations = [in_integers(terms) for terms in equations]
    if (found := roots(equations)) is None:
        return None
    m = len(next(iter(equations[0])))
    values, multiplicities = as_arrays(found, m)
    vectors = np.where(multiplicities == 1, 1, 0)
    if m == 1:
        for k in np.flatnonzero(multiplicities > 1):
            vectors[k] = nullity(equations[0], values[k, 0])
    return ExactTruth(
        values, multiplicities, vectors, lambda: movements(equations, values, multiplicities)
    )
