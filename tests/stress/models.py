"""Small problems as lists of {exponents: matrix}, and their parts."""

import itertools

import numpy as np
from scipy.signal import convolve2d


def graded(rng, shape, lowest, highest):
    """Positive numbers of four bits between these powers of 2, so that their sums are exact."""
    return rng.integers(8, 16, shape) / 8 * 2.0 ** rng.integers(lowest, highest, shape)


def integers(rng, shape, density):
    """Entries from -4 to 4, of which about this share is not 0."""
    return rng.choice([-4.0, -3, -2, -1, -1, 1, 1, 2, 3, 4], shape) * (rng.random(shape) < density)


def unimodular(rng, n):
    matrix = np.eye(n)
    for i, j in rng.integers(n, size=(rng.integers(2 * n), 2)):
        matrix[i] += (i != j) * rng.choice([-1, 1]) * matrix[j]
    return matrix


def linear(a, *bs):
    """The equation A x = sum(lambda_j B_j) x."""
    keys = map(tuple, np.eye(len(bs) + 1, dtype=int)[:, 1:].tolist())
    return dict(zip(keys, [1.0 * a, *(-1.0 * b for b in bs)]))


def standard(a):
    return [linear(a, np.eye(len(a)))]


def decay(rates):
    return standard(np.diag(rates[:-1], -1) - np.diag(rates))


def generator(rates):
    """Of the Markov chain that goes from i to j at rates[i, j]."""
    rates = rates - np.diag(np.diag(rates))
    return standard(rates - np.diag(rates.sum(axis=1)))


def laplacian(weights):
    """The weights of the edges stand above the diagonal."""
    weights = np.triu(weights, 1) + np.triu(weights, 1).T
    return standard(np.diag(weights.sum(axis=1)) - weights)


def system(*polynomials):
    """From {exponents: coefficient}."""
    return [{key: np.full((1, 1), float(c)) for key, c in own.items()} for own in polynomials]


def scalar(coefficients):
    """From the constant term upward."""
    return system({(k,): c for k, c in enumerate(coefficients)})


def polynomial(coefficients):
    """{exponents: coefficient}, from the coefficients [i, j] of x^i y^j."""
    return {key: c for key, c in np.ndenumerate(coefficients) if c or not any(key)}


def multiply_lines(lines):
    """The coefficients [i, j] of the product of the a + b x + c y."""
    product = np.ones((1, 1))
    for a, b, c in lines:
        product = convolve2d(product, [[a, c], [b, 0]])
    return product


def product_of_lines(lines):
    return polynomial(multiply_lines(lines))


def as_determinant(coefficients):
    """A linear equation with this determinant. Its vector holds the monomials of lower degree."""
    degree = max(map(sum, coefficients))
    basis = [(i, total - i) for total in range(degree) for i in range(total + 1)]
    terms = {key: np.zeros((len(basis),) * 2) for key in ((0, 0), (1, 0), (0, 1))}

    def split(i, j):
        return ((1, 0), basis.index((i - 1, j))) if i else ((0, 1), basis.index((i, j - 1)))

    for key, c in coefficients.items():
        factor, column = ((0, 0), basis.index(key)) if key in basis else split(*key)
        terms[factor][0, column] = c
    for k, key in enumerate(basis[1:], 1):
        factor, column = split(*key)
        terms[0, 0][k, k], terms[factor][k, column] = 1, -1
    return terms


def with_multiple_root(rng):
    """Two integer polynomials that vanish at an integer point, the first one to second order."""
    x, y = rng.integers(-2, 3, 2)
    polynomials = []
    for lowest in (2, rng.integers(1, 3)):
        degree = int(rng.integers(2, 4))
        total = np.zeros((degree + 1,) * 2)
        for i, j in itertools.product(range(degree + 1), repeat=2):
            if lowest <= i + j <= degree and rng.uniform() < 0.6:
                term = multiply_lines([(-x, 1, 0)] * i + [(-y, 0, 1)] * j)
                total[: len(term), : len(term)] += rng.integers(-3, 4) * term
        polynomials.append(polynomial(total))
    return system(*polynomials)


def frame(rng):
    """The stiffness and mass of a free plane frame, whose beams of length 1 run along the axes. The
    mass is consistent, or lumped and without rotary inertia."""
    nodes = [(0, 0), (0, 1), (1, 1), (1, 0), (2, 0)][: rng.integers(3, 6)]
    beams = [(k, k + 1) for k in range(len(nodes) - 1)]
    beams += [(0, 3)] * int(len(nodes) > 3 and rng.uniform() < 0.5)
    bending = [[12, 6, -12, 6], [6, 4, -6, 2], [-12, -6, 12, -6], [6, 2, -6, 4]]
    inertia = [[156, 22, 54, -13], [22, 4, 13, -3], [54, 13, 156, -22], [-13, -3, -22, 4]]
    along, across = np.ix_([0, 3], [0, 3]), np.ix_([1, 2, 4, 5], [1, 2, 4, 5])
    own = np.zeros((2, 6, 6))
    own[0][along] = 10 ** rng.integers(4, 11) * np.array([[1, -1], [-1, 1]])
    own[0][across], own[1][along], own[1][across] = bending, [[140, 70], [70, 140]], inertia
    if rng.uniform() < 0.5:
        own[1] = np.diag([210, 210, 0] * 2)
    whole = np.zeros((2, 3 * len(nodes), 3 * len(nodes)))
    for a, b in beams:
        c, s = np.subtract(nodes[b], nodes[a])
        ends = np.eye(len(nodes))[[a, b]]
        turn = np.kron(ends, [[c, s, 0], [-s, c, 0], [0, 0, 1]])
        whole += rng.integers(1, 4, (2, 1, 1)) * (turn.T @ own @ turn)
    return whole


def kerr(a, points, harmonics=8, s=-2, m=2):
    """Teukolsky's equations in Lambda and omega, as in examples/ringdown.c."""
    k = np.arange(points)
    r = (1 - np.cos(np.pi * k / (points - 1))) / (2 + 2 * np.sqrt(1 - a * a))
    w = (-1.0) ** k * np.where(k % (points - 1), 1, 2)
    d = np.outer(w, 1 / w) / (r[:, None] - r + np.eye(points))
    d -= np.diag(d.sum(axis=1))
    ar = a * a * r * r
    radial = [
        np.diag(-r * r * (1 - 2 * r + ar)) @ d @ d
        + np.diag(2 * r * (-1 - s + (1j * m * a + s + 3) * r - 2 * ar)) @ d
        + np.diag(2 * (1j * m * a + s + 1) * r - 2 * ar),
        np.diag(2j * (1 + ar - 8 * r * r + 4 * ar * r)) @ d
        + np.diag(2 * m * a * (1 + 4 * r) + 2j * (2 * s + (a * a - 4 * (s + 2)) * r + 6 * ar)),
        np.diag(a * a - 16 + 8 * (a * a - 4) * r + 16 * ar),
        np.eye(points),
    ]
    n = np.arange(harmonics) + 2.0
    beside = (np.sqrt((n * n - m * m) * (n * n - s * s) / (4 * n * n - 1)) / n)[1:]
    c = np.diag(-m * s / (n * (n + 1))) + np.diag(beside, 1) + np.diag(beside, -1)
    angular = [np.diag(-(n - s) * (n + s + 1)), -2 * a * s * c, a * a * c @ c, np.eye(harmonics)]
    return [dict(zip([(0, 0), (0, 1), (0, 2), (1, 0)], own)) for own in (radial, angular)]
